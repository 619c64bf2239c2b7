// Writes the page of `schemax access --html`: one HTML file that contains its data, its script and
// its styles, and so works without a network.

import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { compose } from '../compose/compose'
import type { Settings } from '../compose/options'
import { AccessModel } from '../dialects/appsync/access-model'
import type { Caller } from '../dialects/appsync/reach/callers'
import { escapeCharacter } from '../util/text'
import { buildPageData } from './build-page-data'
import type { PageData } from './page-data'

/** Returns the page's HTML. Call this only with fragments that have composed without errors. */
export function renderAccessPage(
  { fragments, settings }: { fragments: readonly unknown[]; settings: Settings },
  selectedCaller: Caller | undefined,
): string {
  // We compose again because the user's `style` may drop descriptions, or turn them into comments.
  const composition = compose([fragments], { ...settings, style: 'descriptions' })
  const data = buildPageData(
    new AccessModel(composition.definitions, composition.settings),
    selectedCaller,
  )
  const script = readBuiltAsset('main.js')
  const styles = readBuiltAsset('main.css')
  const securityPolicy = [
    "default-src 'none'",
    `script-src ${getPolicyHash(script)}`,
    `style-src ${getPolicyHash(styles)}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ]
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${securityPolicy.join('; ')}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Who can read what</title>
<link rel="icon" href="data:,">
<style>${styles}</style>
</head>
<body>
<noscript>This page needs JavaScript. Save it, and open it in a browser.</noscript>
<script id="data" type="application/json">${serializePageData(data)}</script>
<script>${script}</script>
</body>
</html>
`
}

/** Reads a file from `dist/page`. This code is bundled into `dist/chunks`, so `__dirname` is that folder. */
function readBuiltAsset(name: string): string {
  return `\n${readFileSync(join(__dirname, '../page', name), 'utf8')}`
}

/** Returns the hash that lets an inline script or style pass the Content Security Policy. */
function getPolicyHash(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`
}

/**
 * Prints the data as JSON with each array element on its own line, so that `--check` and Git can show
 * which field changed. Every `<` is escaped, so that no text can close the `<script>` element.
 */
function serializePageData(data: PageData): string {
  const entries = Object.entries(data).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined) return []
    if (!Array.isArray(value)) return `\n"${key}":${JSON.stringify(value)}`
    const lines = value.map((element) => `\n${JSON.stringify(element)}`)
    return `\n"${key}":[${lines.join(',')}\n]`
  })
  return `{${entries.join(',')}\n}`.replaceAll('<', escapeCharacter)
}
