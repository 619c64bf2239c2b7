// A folder source includes only SDL files, and code files if `pluck` is set. This stage warns about
// the modules and JSON files that were left out but look like fragments, so that no part of a
// schema is lost silently. The files are never run.

import { closeSync, openSync, readSync } from 'node:fs'
import { once, uniqueBy } from '../util/collections'
import { looksLikeFragment, MAX_FRAGMENT_BYTES } from './code/looks-like-fragment'
import type { SearchContext } from './find/find-files'
import type { LoadedFile } from './load-files'
import { getDisplayPath, getFileKind, getRealPath } from './paths'
import { createSkippedFileWarning } from './read/problems'
import { decodeText } from './read/read-text'
import { startsWithDefinition } from './read/starts-with-definition'

/** White space and comments. */
const JSON_SPACE = String.raw`(?:\s|//.*\n|/\*(?:[^*]|\*(?!/))*\*/)*`
const JSON_STRING = String.raw`"(?:[^"\\\n]|\\.)*"`
/** The entry `"$schema": "…",`, which is only there for editors. */
const JSON_SCHEMA_ENTRY = [String.raw`"\$schema"`, ':', JSON_STRING, ',', ''].join(JSON_SPACE)
/** Captures the first key of an object, or the string that starts an array or a nested array. */
const FIRST_STRING = new RegExp(
  String.raw`^${JSON_SPACE}(?:\{${JSON_SPACE}(?:${JSON_SCHEMA_ENTRY})?|(?:\[${JSON_SPACE})+)(${JSON_STRING})`,
)
/** Many config files have a "schema" key, so it only counts as a head if its body names a root. */
const SCHEMA_BODY = /^\s*[:,]\s*\{\s*"(?:query|mutation|subscription)"/

/**
 * Warns about each skipped file that looks like a fragment, unless the file is excluded or another
 * source loaded it. A skipped file has no fragment of its own, so the warnings are attached to the
 * first loaded fragment.
 */
export function addSkippedFileWarnings(
  loaded: readonly LoadedFile[],
  { skipped = [], excluded = new Set(), cwd }: SearchContext,
): readonly LoadedFile[] {
  const [first, ...others] = loaded
  if (!first || skipped.length === 0) return loaded
  const getExemptPaths = once(
    () => new Set([...excluded, ...loaded.map(({ path }) => getRealPath(path))]),
  )
  // All files share one buffer. The extra byte shows that a file is over the limit.
  const buffer = Buffer.allocUnsafe(MAX_FRAGMENT_BYTES + 1)
  const likelyFragments = skipped.filter(
    (path) => isLikelyFragment(path, buffer) && !getExemptPaths().has(getRealPath(path)),
  )
  const problems = uniqueBy(likelyFragments, getRealPath).map((path) =>
    createSkippedFileWarning(
      getDisplayPath(path, cwd),
      getFileKind(path) === 'json' ? 'json' : 'module',
    ),
  )
  const { fragment } = first
  const warnings = [...(fragment.warnings ?? []), ...problems]
  return [{ ...first, fragment: { ...fragment, warnings } }, ...others]
}

function isLikelyFragment(path: string, buffer: Buffer): boolean {
  try {
    const bytes = readInto(buffer, path)
    if (bytes.length > MAX_FRAGMENT_BYTES) return false
    // A zero byte suggests UTF-16, which `decodeText` detects. Other files are read as UTF-8.
    const text = bytes.includes(0) ? decodeText(bytes, path) : bytes.toString()
    return getFileKind(path) === 'json' ? startsWithHead(text) : looksLikeFragment(path, text)
  } catch {
    // The user did not ask for this file, so a failure to read it is not an error.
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

/** Whether the first string in JSON text is a head or SDL, as in `{ "type User": … }`. */
function startsWithHead(json: string): boolean {
  const [matchedText, firstString] = FIRST_STRING.exec(json) ?? []
  if (matchedText === undefined || firstString === undefined) return false
  const head = JSON.parse(firstString) as string
  // The real body is not parsed, so `startsWithDefinition` gets a pair with an empty body.
  return /^(?:extend )?schema$/.test(head)
    ? SCHEMA_BODY.test(json.slice(matchedText.length))
    : startsWithDefinition([head, {}])
}
