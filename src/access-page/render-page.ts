import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { compose } from '../compose/compose'
import type { Settings } from '../compose/options'
import type { Caller } from '../dialects/appsync/reach/callers'
import { escapeCharacter } from '../util/text'
import { pageDataOf } from './build-page-data'
import type { PageData } from './page-data'

/** One file that needs no network, for sources that are known to compose. */
export function accessPage(
  { fragments, settings }: { fragments: readonly unknown[]; settings: Settings },
  chosen: Caller | undefined,
): string {
  // The job's own style may have dropped the descriptions, or mixed them with the comments.
  const { definitions } = compose([fragments], { ...settings, style: 'descriptions' })
  const [script, styles] = [built('main.js'), built('main.css')]
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(styles)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ]
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Who can read what</title>
<link rel="icon" href="data:,">
<style>${styles}</style>
</head>
<body>
<noscript>This page needs JavaScript. Save it, and open it in a browser.</noscript>
<script id="data" type="application/json">${embed(pageDataOf(definitions, settings.appsync, chosen))}</script>
<script>${script}</script>
</body>
</html>
`
}

/** This code runs from the bundle in `dist/cli`. */
function built(name: string): string {
  return `\n${readFileSync(join(__dirname, '../page', name), 'utf8')}`
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`
}

/** A line for each item, so that `--check` can show a change. With no `<`, no text can end the element. */
function embed(data: PageData): string {
  const entries = Object.entries(data).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined) return []
    const items = Array.isArray(value) && value.map((item) => `\n${JSON.stringify(item)}`)
    return `\n"${key}":${items ? `[${items.join()}\n]` : JSON.stringify(value)}`
  })
  return `{${entries.join()}\n}`.replaceAll('<', escapeCharacter)
}
