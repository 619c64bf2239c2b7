// A folder source includes only SDL files, and code files if `pluck` is set. This stage warns about
// the modules and JSON files that were left out but look like fragments, so that no part of a
// schema is lost silently. The files are never run. It also warns about the folders that a glob
// matched but did not enter.

import { closeSync, openSync, readSync } from 'node:fs'
import { createHint, optionName } from '../core/diagnostics/hint'
import { createNamedLocation } from '../core/diagnostics/origin'
import { Report, type Problem } from '../core/diagnostics/report'
import { once, uniqueBy } from '../util/collections'
import { looksLikeFragment, MAX_FRAGMENT_BYTES } from './code/looks-like-fragment'
import { listFolder, type SearchContext } from './find/find-files'
import { FolderWalker } from './find/walk'
import type { LoadedFile } from './load-files'
import { getDisplayPath, getFileKind, getRealPath, tryStat } from './paths'
import { createSkippedFileWarning } from './read/problems'
import { decodeText } from './read/read-text'
import { startsWithDefinition } from './read/starts-with-definition'

/** White space and comments. */
const JSON_SPACE = String.raw`(?:\s|//.*[\r\n]|/\*(?:[^*]|\*(?!/))*\*/)*`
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
 * Warns about each skipped file that looks like a fragment, and each skipped folder that has a file
 * to load. A file does not count if it is excluded, or if another source or an import loaded it.
 * A skipped path has no fragment of its own, so the warnings are attached to the first fragment.
 */
export function addSkippedFileWarnings(
  loaded: readonly LoadedFile[],
  search: SearchContext,
): readonly LoadedFile[] {
  const { skipped = [], excluded = new Set(), cwd, isIgnored } = search
  const [first, ...others] = loaded
  if (!first || skipped.length === 0) return loaded
  const getExemptPaths = once(
    () => new Set([...excluded, ...loaded.map(({ path }) => getRealPath(path))]),
  )
  const isUnread = (path: string): boolean => !getExemptPaths().has(getRealPath(path))
  const isFolder = (path: string): boolean => tryStat(path)?.isDirectory() === true
  // Nothing is loaded from a skipped folder, so a failure to read the folder is not an error.
  const walker = new FolderWalker(cwd, isIgnored, new Report())
  // All files share one buffer. The extra byte shows that a file is over the limit.
  const buffer = Buffer.allocUnsafe(MAX_FRAGMENT_BYTES + 1)
  const unreadPaths = skipped.filter((path) =>
    isFolder(path)
      ? listFolder(path, walker, search).files.some((file) => !isIgnored(file) && isUnread(file))
      : isLikelyFragment(path, buffer) && isUnread(path),
  )
  const problems = uniqueBy(unreadPaths, getRealPath).map((path) => {
    const name = getDisplayPath(path, cwd)
    if (isFolder(path)) return createSkippedFolderWarning(name)
    const kind = getFileKind(path)
    return createSkippedFileWarning(name, kind === 'json' || kind === 'module' ? kind : 'component')
  })
  const { fragment } = first
  const warnings = [...(fragment.warnings ?? []), ...problems]
  return [{ ...first, fragment: { ...fragment, warnings } }, ...others]
}

/** Creates the advice for a folder that a glob matched together with files. */
export function createSkippedFolderWarning(name: string): Problem {
  return {
    code: 'skipped-file',
    message: `The folder ${name} is left out, because the glob that matches it also matches files.`,
    at: [createNamedLocation(name)],
    hint: createHint`A glob that ends with "/" loads the folders that it matches. Add such a glob, or leave the folder out with ${optionName('ignore')}.`,
  }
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
