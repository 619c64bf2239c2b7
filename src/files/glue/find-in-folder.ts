import { resolve } from 'node:path'
import { Report } from '../../core/diagnostics/report'
import { toArray } from '../../util/collections'
import { findExistingPath, sortPaths, toSourceFiles, type SearchContext } from '../find/find-files'
import { createIgnoreMatcher, type IsIgnored } from '../find/ignore'
import { FolderWalker } from '../find/walk'
import type { SourceFile } from '../load-options'
import { getExtension, getFileKind } from '../paths'
import { createUnreadableSourceError } from '../read/problems'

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
): { files: SourceFile[]; search: SearchContext } {
  const cwd = resolve(options.cwd ?? '')
  const folderPath = findExistingPath(folder, cwd)
  if (!folderPath)
    throw createUnreadableSourceError(
      folder,
      `The folder "${folder}" does not exist.`,
      `The path is relative to ${cwd}.`,
    )
  const isIgnored = createIgnoreMatcher(toArray(ignore), folderPath)
  const isGlob = mode !== 'js' && mode !== 'ts'

  const scanFolder = (
    shouldSkip: IsIgnored,
    scanReport: Report,
  ): { paths: string[]; isEmpty: boolean } => {
    const allPaths = new FolderWalker(cwd, shouldSkip, scanReport).listFiles(folderPath)
    const modulePaths = isGlob
      ? new FolderWalker(folderPath, shouldSkip, scanReport).findMatchingFiles(mode)
      : allPaths.filter((path) => isModuleInLanguage(path, mode))
    const paths = [...allPaths.filter((path) => getFileKind(path) === 'sdl'), ...modulePaths]
    // A glob that matches nothing is a mistake even if the folder has SDL files.
    return { paths, isEmpty: (isGlob ? modulePaths : paths).length === 0 }
  }

  const { paths, isEmpty } = scanFolder(isIgnored, report)
  // It is not an error if the user ignored all the files, so the second scan ignores nothing.
  if (!report.hasFailed() && isEmpty && scanFolder(() => false, new Report()).isEmpty) {
    throw createUnreadableSourceError(
      folder,
      `The folder "${folder}" has no ${isGlob ? '' : 'SDL file, and no '}module for the mode "${mode}".`,
    )
  }
  const files = toSourceFiles(sortPaths(paths.filter((path) => !isIgnored(path))), cwd)
  return { files, search: { cwd, isIgnored, report } }
}

function isModuleInLanguage(path: string, language: string): boolean {
  return (
    getFileKind(path) === 'module' &&
    getExtension(path).endsWith(language) &&
    !TEST_OR_DECLARATION_FILE.test(path)
  )
}
