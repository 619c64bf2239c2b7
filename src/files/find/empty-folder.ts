import { extname } from 'node:path'
import { createHint, setOption, type Hint } from '../../core/diagnostics/hint'
import { SDL_EXTENSIONS } from '../../core/read/sdl/import-lines'
import { formatList } from '../../util/text'
import { isCodeFile } from '../code/code-files'
import { getFileKind, toForwardSlashes } from '../paths'

const MAX_SHOWN_EXTENSIONS = 4

/**
 * Creates the hint for a folder source that matches no file. `files` lists everything that the
 * folder does contain, so that the hint can say how to load those files.
 */
export function createEmptyFolderHint(
  source: string,
  files: readonly string[],
  pluck = false,
): Hint {
  const whatIsLoaded = `Schemax loads the ${formatList(SDL_EXTENSIONS, 4)} files in a folder`
  if (files.length === 0)
    return `${whatIsLoaded}. This folder has no file outside node_modules and dot-folders.`
  // An SDL file would have matched, unless it is excluded: an output, or a file that `diff` compares.
  if (files.some((path) => getFileKind(path) === 'sdl'))
    return `${whatIsLoaded}, but never the file that is being written or compared. This folder has no other SDL file.`
  // Code files are the modules, which Schemax can run, and JSX files, which it can only pluck.
  const hasCode = files.some(isCodeFile)
  if (pluck && hasCode)
    return `${whatIsLoaded}, and the gql tags in code files that are not tests. This folder has neither.`

  const modules = files.filter((path) => getFileKind(path) === 'module')
  const jsonFiles = files.filter((path) => getFileKind(path) === 'json')
  const filesWithExtension = files.filter((path) => extname(path) !== '')
  const suggestions = [
    modules.length > 0 &&
      `To run the modules in this folder, use the glob ${suggestGlob(source, modules)}.`,
    hasCode && createHint`To read the gql tags in the code files, ${setOption('pluck', true)}.`,
    jsonFiles.length > 0 &&
      `To load the JSON files, use the glob ${suggestGlob(source, jsonFiles)}.`,
  ].filter((suggestion) => suggestion !== false)
  if (suggestions.length === 0 && filesWithExtension.length > 0) {
    const glob = suggestGlob(source, filesWithExtension)
    suggestions.push(`If the files in this folder contain SDL, use a glob such as ${glob}.`)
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
