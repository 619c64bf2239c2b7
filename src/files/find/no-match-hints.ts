// The hints for a source that matches no file.

import { readdirSync } from 'node:fs'
import { basename, dirname, extname, join, resolve } from 'node:path'
import { createHint, setOption, type Hint } from '../../core/diagnostics/hint'
import { SDL_EXTENSIONS } from '../../core/read/sdl/import-syntax'
import { formatList } from '../../util/text'
import { isCodeFile } from '../code/code-files'
import { getDisplayPath, getFileKind, toForwardSlashes, tryStat } from '../paths'

const MAX_SHOWN_EXTENSIONS = 4

/** Creates the hint for a path that does not exist, or a glob that matches nothing. */
export function createNoMatchHint(source: string, cwd: string): string {
  const similarPath = findPathIgnoringCase(resolve(cwd, source.replaceAll('\\', '/')))
  return similarPath === undefined
    ? `Paths and globs start from ${cwd}.`
    : `Did you mean ${getDisplayPath(similarPath, cwd)}? The two paths differ only in letter case, or in how their accents are encoded.`
}

/** Finds the existing path that macOS would open for `path`. Linux needs the exact name. */
function findPathIgnoringCase(path: string): string | undefined {
  const missingNames: string[] = []
  let current = path
  for (; !tryStat(current) && current !== dirname(current); current = dirname(current))
    missingNames.push(basename(current))
  const normalize = (name: string): string => name.normalize().toLowerCase()
  try {
    for (const name of missingNames.reverse()) {
      const match = readdirSync(current).find((entry) => normalize(entry) === normalize(name))
      if (match === undefined) return undefined
      current = join(current, match)
    }
  } catch {
    // A folder that cannot be read has no name to suggest.
    return undefined
  }
  return current !== path && tryStat(current) ? current : undefined
}

/**
 * Creates the hint for a folder, or a glob of folders, that has no file to load. `files` lists
 * everything that the folders do contain, so that the hint can say how to load those files.
 */
export function createEmptyFolderHint(
  source: string,
  files: readonly string[],
  { pluck, isGlob }: { pluck: boolean | undefined; isGlob: boolean },
): Hint {
  const folders = isGlob ? 'the matching folders' : 'this folder'
  const foldersHave = isGlob ? 'The matching folders have' : 'This folder has'
  const whatIsLoaded = `Schemax loads the ${formatList(SDL_EXTENSIONS, 4)} files in a folder`
  if (files.length === 0)
    return `${whatIsLoaded}. ${foldersHave} no file outside node_modules and dot-folders.`
  // An SDL file would have matched, unless it is excluded: an output, or a file that `diff` compares.
  if (files.some((path) => getFileKind(path) === 'sdl'))
    return `${whatIsLoaded}, but never the file that is being written or compared. ${foldersHave} no other SDL file.`
  // Code files are the modules, which Schemax can run, and JSX files, which it can only pluck.
  const hasCode = files.some(isCodeFile)
  if (pluck && hasCode)
    return `${whatIsLoaded}, and the gql tags in code files that are not tests. ${foldersHave} neither.`

  const modules = files.filter((path) => getFileKind(path) === 'module')
  const jsonFiles = files.filter((path) => getFileKind(path) === 'json')
  const filesWithExtension = files.filter((path) => extname(path) !== '')
  const suggestions = [
    modules.length > 0 &&
      `To run the modules in ${folders}, use the glob ${suggestGlob(source, modules)}.`,
    hasCode && createHint`To read the gql tags in the code files, ${setOption('pluck', true)}.`,
    jsonFiles.length > 0 &&
      `To load the JSON files, use the glob ${suggestGlob(source, jsonFiles)}.`,
  ].filter((suggestion) => suggestion !== false)
  if (suggestions.length === 0 && filesWithExtension.length > 0) {
    const glob = suggestGlob(source, filesWithExtension)
    suggestions.push(`If the files in ${folders} contain SDL, use a glob such as ${glob}.`)
  }
  return suggestions.reduce<Hint>(
    (hint, suggestion) => createHint`${hint} ${suggestion}`,
    `${whatIsLoaded}.`,
  )
}

/** Returns a quoted glob for the files in `folder` that have the same extensions as `paths`. */
function suggestGlob(folder: string, paths: readonly string[]): string {
  const extensions = [...new Set(paths.map((path) => extname(path).slice(1)))].sort()
  const shown = extensions.slice(0, MAX_SHOWN_EXTENSIONS).join(',')
  const base = toForwardSlashes(folder).replace(/\/+$/, '')
  return `'${base}/**/*.${extensions.length > 1 ? `{${shown}}` : shown}'`
}
