import { closeSync, openSync, readSync } from 'node:fs'
import { createHint, optionName } from '../../core/diagnostics/hint'
import { createNamedLocation } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import { once, uniqueBy } from '../../util/collections'
import { looksLikeFragment, MOST_BYTES } from '../code/looks-like-fragment'
import { kindOf, nameOf, realPathOf } from '../paths'
import type { LoadedFile } from '../read/load-files'
import { decode } from '../read/read-text'
import { startsWithDefinition } from '../read/starts-with-definition'
import type { Search } from './find-files'

const JSON_SPACE = String.raw`(?:\s|//.*\n|/\*(?:[^*]|\*(?!/))*\*/)*`
const JSON_STRING = String.raw`"(?:[^"\\\n]|\\.)*"`
const FOR_EDITORS = [String.raw`"\$schema"`, ':', JSON_STRING, ',', ''].join(JSON_SPACE)
const FIRST_STRING = new RegExp(
  String.raw`^${JSON_SPACE}(?:\{${JSON_SPACE}(?:${FOR_EDITORS})?|(?:\[${JSON_SPACE})+)(${JSON_STRING})`,
)
/** Configs have this key too, so it is only a head above a root. */
const SCHEMA_BODY = /^\s*[:,]\s*\{\s*"(?:query|mutation|subscription)"/

const WORDS = {
  json: ['a folder gives no JSON', 'Name it as a source'],
  module: ['a folder gives no modules', 'Name it as a source, which runs it'],
  untagged: ['it has no SDL in a tag, and is not run', 'Put /* GraphQL */ before its SDL'],
} as const

export function skippedFile(name: string, why: keyof typeof WORDS): Problem {
  const [reason, fix] = WORDS[why]
  return {
    code: 'skipped-file',
    message: `${name} looks like a fragment, but is left out: ${reason}.`,
    at: [createNamedLocation(name)],
    hint: createHint`${fix}, or leave it out with ${optionName('ignore')}.`,
  }
}

/** Adds a warning for each file that a folder passed over, though it looks like a fragment. */
export function warnOfSkippedFiles(
  loaded: readonly LoadedFile[],
  { skipped = [], excluded = new Set(), cwd }: Search,
): readonly LoadedFile[] {
  const [first, ...others] = loaded
  if (!first || skipped.length === 0) return loaded
  const taken = once(() => new Set([...excluded, ...loaded.map(({ path }) => realPathOf(path))]))
  const buffer = Buffer.allocUnsafe(MOST_BYTES + 1)
  const missed = skipped.filter(
    (path) => isFragment(path, buffer) && !taken().has(realPathOf(path)),
  )
  const problems = uniqueBy(missed, realPathOf).map((path) =>
    skippedFile(nameOf(path, cwd), kindOf(path) === 'json' ? 'json' : 'module'),
  )
  const { fragment } = first
  const warnings = [...(fragment.warnings ?? []), ...problems]
  return [{ ...first, fragment: { ...fragment, warnings } }, ...others]
}

function isFragment(path: string, buffer: Buffer): boolean {
  try {
    const bytes = readInto(buffer, path)
    if (bytes.length > MOST_BYTES) return false
    const text = bytes.includes(0) ? decode(bytes, path) : bytes.toString()
    return kindOf(path) === 'json' ? startsWithHead(text) : looksLikeFragment(path, text)
  } catch {
    // Nobody asked for this file, so what is wrong with it is no fault of the run.
    return false
  }
}

function readInto(buffer: Buffer, path: string): Buffer {
  const descriptor = openSync(path, 'r')
  try {
    return buffer.subarray(0, readSync(descriptor, buffer))
  } finally {
    closeSync(descriptor)
  }
}

function startsWithHead(json: string): boolean {
  const [start, first] = FIRST_STRING.exec(json) ?? []
  if (start === undefined || first === undefined) return false
  const head = JSON.parse(first) as string
  return /^(?:extend )?schema$/.test(head)
    ? SCHEMA_BODY.test(json.slice(start.length))
    : startsWithDefinition([head, {}])
}
