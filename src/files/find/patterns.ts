// Adapts glob patterns before they are passed to picomatch or tinyglobby.

import { SDL_EXTENSIONS } from '../../core/read/sdl/import-syntax'
import { loadPicomatch } from '../lazy'

/** An SDL or JSON extension in the last segment, as in `*.gql` or `*.{graphql,json}`. */
const KNOWN_EXTENSION = /(?<=[.{,(|])(?:graphqls?|gqls?|json)(?=(?:[,})|][^/]*)?$)/gi
/** Folder names that file-based routers such as Next.js use: `(admin)` and `(..)photo`. */
const ROUTE_GROUP = /(?<=^|[/{,])(?:\([^()|/*?]*\)(?=$|[/},])|(?:\(\.+\))+)/g
/** The parameter folders of the same routers: `[user-id]` and `[[...slug]]`. */
const ROUTE_PARAMETER = /(?<=^|[/{,])\[\[?[\w.-]+\]\]?(?=$|[/},])/g
const GLOB_CHARACTER = /[*?{[(]/
/** A last segment with an extension, as in `*.gql` or `*.{js,ts}`. */
const FILE_NAME_SUFFIX = /\.[^/\\.]+$/

/**
 * Rewrites a glob so that it matches what the user most likely means. SDL and JSON extensions match
 * in any letter case, and router folders such as `(admin)` match literally. `[id]` matches both a
 * folder with that name and, as in any glob, the folders `i` and `d`.
 */
export function toLenientGlob(pattern: string): string {
  return pattern
    .replace(ROUTE_GROUP, escapeBrackets)
    .replace(ROUTE_PARAMETER, (name) =>
      isCharacterClass(name) ? `{${escapeBrackets(name)},${name}}` : escapeBrackets(name),
    )
    .replace(KNOWN_EXTENSION, (word) =>
      word.replace(/./g, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`),
    )
}

/**
 * Returns a glob for the files that may be loaded from the folders that `glob` matches. Returns
 * `undefined` for a plain path, and for a glob that is written to match files.
 */
export function toFolderContentsGlob(glob: string, pluck = false): string | undefined {
  if (!GLOB_CHARACTER.test(glob) || FILE_NAME_SUFFIX.test(glob)) return undefined
  const extensions = SDL_EXTENSIONS.map((extension) => extension.slice(1)).join(',')
  return `${glob.replace(/[\\/]$/, '')}/**/${pluck ? '*' : `*.{${extensions}}`}`
}

function escapeBrackets(name: string): string {
  return name.replace(/[()[\]]/g, '\\$&')
}

/**
 * `[a-z]` can be a character class. `[...slug]` and `[user-id]` (where `r-i` is no range) cannot.
 */
function isCharacterClass(name: string): boolean {
  const ranges = name.match(/\w-\w/g) ?? []
  return !name.includes('...') && ranges.every((range) => range.charAt(0) <= range.charAt(2))
}

/**
 * Returns a function that describes how far a folder has got in matching a glob. The result has one
 * digit for each prefix of the glob, which is 1 if the folder matches that prefix. For the glob
 * `a/b/*.gql`, the folder `a` has the progress "10", and `a/b` has "01".
 *
 * If two paths have the same progress, the glob matches the same names below both of them.
 */
export function createGlobProgressLookup(pattern: string): (folder: string) => string {
  const prefixMatchers = Array.from(`${pattern}/`.matchAll(/\//g), ({ index }) => {
    const prefix = pattern.slice(0, index)
    // A prefix can end inside braces, as in `{a/b,c}`, and those braces have to be closed.
    const openBraces = prefix.split('{').length - prefix.split('}').length
    // The name `x` represents any entry of the folder.
    return loadPicomatch()(`${prefix}${',}'.repeat(Math.max(openBraces, 0))}/x`, { posix: true })
  })
  // The last segment matches files and not folders, unless it is `**`.
  if (!pattern.endsWith('**')) prefixMatchers.pop()
  return (folder) =>
    prefixMatchers.map((matches) => Number(matches(folder ? `${folder}/x` : 'x'))).join('')
}
