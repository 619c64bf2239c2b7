import { resolve } from 'node:path'
import { Report } from '../../core/diagnostics/report'
import { toArray } from '../../util/collections'
import { existingPath, inPathOrder, toFiles, type Search } from '../find/find-files'
import { ignoring, type IsIgnored } from '../find/ignore'
import { Walker } from '../find/walk'
import { extensionOf, kindOf, unreadable, type SourceFile } from '../paths'

export interface FolderOptions {
  /** Which modules to load: `'js'` (the default), `'ts'`, or a glob relative to the folder. */
  mode?: 'js' | 'ts' | (string & {}) | undefined
  /** Another name for `mode`, for compatibility with schemaglue. */
  js?: FolderOptions['mode']
  /** Globs to leave out, relative to the folder. */
  ignore?: string | readonly string[] | undefined
  /** The directory that the folder's path, and file names in diagnostics, are relative to. */
  cwd?: string | undefined
}

const TEST_OR_DECLARATION_FILE = /\.(?:test|spec)\.[^/\\]*$|\.d\.[cm]?ts$/i

/** Finds the files for `glue`: every SDL file in the folder, and the modules that `mode` selects. */
export function findInFolder(
  folder: string,
  { js = 'js', mode = js, ignore, ...options }: FolderOptions,
  report: Report,
): { files: SourceFile[]; search: Search } {
  const cwd = resolve(options.cwd ?? '')
  const folderPath = existingPath(folder, cwd)
  if (!folderPath)
    throw unreadable(
      folder,
      `The folder "${folder}" does not exist.`,
      `The path is relative to ${cwd}.`,
    )
  const isIgnored = ignoring(toArray(ignore), folderPath)
  const isGlob = mode !== 'js' && mode !== 'ts'

  const scanFolder = (
    shouldSkip: IsIgnored,
    scanReport: Report,
  ): { paths: string[]; isEmpty: boolean } => {
    const allPaths = new Walker(cwd, shouldSkip, scanReport).filesUnder(folderPath)
    const modulePaths = isGlob
      ? new Walker(folderPath, shouldSkip, scanReport).filesMatching(mode)
      : allPaths.filter((path) => isModuleInLanguage(path, mode))
    const paths = [...allPaths.filter((path) => kindOf(path) === 'sdl'), ...modulePaths]
    // A glob that matches nothing is a mistake even if the folder has SDL files.
    return { paths, isEmpty: (isGlob ? modulePaths : paths).length === 0 }
  }

  const { paths, isEmpty } = scanFolder(isIgnored, report)
  // It is not an error if the user ignored all the files, so the second scan ignores nothing.
  if (!report.hasFailed() && isEmpty && scanFolder(() => false, new Report()).isEmpty) {
    throw unreadable(
      folder,
      `The folder "${folder}" has no ${isGlob ? '' : 'SDL file, and no '}module for the mode "${mode}".`,
    )
  }
  const files = toFiles(inPathOrder(paths.filter((path) => !isIgnored(path))), cwd)
  return { files, search: { cwd, isIgnored, report } }
}

function isModuleInLanguage(path: string, language: string): boolean {
  return (
    kindOf(path) === 'module' &&
    extensionOf(path).endsWith(language) &&
    !TEST_OR_DECLARATION_FILE.test(path)
  )
}
