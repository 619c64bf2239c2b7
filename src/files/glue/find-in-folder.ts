// Finds the files for `glue`: every SDL file in its folder, and the modules that `mode` selects.

import { dirname, resolve } from 'node:path'
import { Report } from '../../core/diagnostics/report'
import { toArray } from '../../util/collections'
import { findExistingPath, toSourceFiles, type SearchContext } from '../find/find-files'
import { createIgnoreMatcher, type IsIgnored } from '../find/ignore'
import { FolderWalker } from '../find/walk'
import type { SourceFile } from '../load-options'
import { getDisplayPath, getExtension, getFileKind, sortPaths, splitGlob } from '../paths'
import { createUnreadableSourceError } from '../read/problems'
import { createSkippedFolderWarning } from '../skipped-files'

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

/** The settings for scanning a folder. */
interface Scan {
  readonly cwd: string
  readonly mode: string
  readonly isIgnored: IsIgnored
  readonly report: Report
}

/** `folder` is the path of a folder, or a glob that follows the same rules as a source. */
export function findInFolder(
  folder: string,
  { js = 'js', mode = js, ignore, ...options }: FolderOptions,
  report: Report,
): { files: SourceFile[]; search: SearchContext } {
  const cwd = resolve(options.cwd ?? '')
  const namedFolder = findExistingPath(folder, cwd)
  const { files, folders } = namedFolder
    ? { files: [], folders: [namedFolder] }
    : new FolderWalker(cwd, () => false, report).findMatches(folder)
  if (folders.length === 0)
    throw createUnreadableSourceError(
      folder,
      `The folder "${folder}" does not exist.`,
      `The path is relative to ${cwd}.`,
    )
  const base = namedFolder ?? splitGlob(folder, cwd).base
  const isIgnored = createFolderIgnoreMatcher(toArray(ignore), [base, ...folders])
  const scan: Scan = { cwd, mode, isIgnored, report }
  const toResult = (paths: readonly string[]): { files: SourceFile[]; search: SearchContext } => ({
    files: toSourceFiles(paths, cwd),
    search: { cwd, isIgnored, report },
  })

  const matchedFiles = new Set(files)
  const quietScan = { ...scan, report: new Report() }
  const directFiles =
    files.length === 0
      ? []
      : scanFolder(base, quietScan).paths.filter((path) => matchedFiles.has(path))
  if (directFiles.length > 0) {
    for (const path of folders) {
      if (scanFolder(path, quietScan).paths.some((file) => !matchedFiles.has(file)))
        report.warn(createSkippedFolderWarning(getDisplayPath(path, cwd)))
    }
    return toResult(directFiles)
  }

  const results = folders.map((path) => scanFolder(path, scan))
  // It is not an error if the user ignored all the files, so the second scan ignores nothing.
  const isEmpty =
    !report.hasFailed() &&
    results.every((result) => result.isEmpty) &&
    folders.every((path) => scanFolder(path, { ...quietScan, isIgnored: () => false }).isEmpty)
  if (isEmpty) {
    throw createUnreadableSourceError(
      folder,
      `The folder "${folder}" has no ${isLanguage(mode) ? 'SDL file, and no ' : ''}module for the mode "${mode}".`,
    )
  }
  return toResult(results.flatMap(({ paths }) => paths))
}

/** Creates a matcher for globs that are relative to each of the folders. */
function createFolderIgnoreMatcher(
  globs: readonly string[],
  folders: readonly string[],
): IsIgnored {
  const matchers = new Map(folders.map((folder) => [folder, createIgnoreMatcher(globs, folder)]))
  // An import can lead outside all the folders, where a glob such as `../old` still applies.
  const [firstMatcher] = matchers.values()
  return (path) => {
    for (let folder = path; folder !== dirname(folder); folder = dirname(folder))
      if (matchers.get(folder)?.(path)) return true
    return firstMatcher?.(path) ?? false
  }
}

/** Returns the sorted files to load from one folder, and whether the folder has nothing to load. */
function scanFolder(folder: string, scan: Scan): { paths: string[]; isEmpty: boolean } {
  const { cwd, mode, isIgnored, report } = scan
  const allPaths = new FolderWalker(cwd, isIgnored, report).listFiles(folder)
  const modulePaths = isLanguage(mode)
    ? allPaths.filter((path) => isModule(path) && getExtension(path).endsWith(mode))
    : findModulesByGlob(folder, scan)
  const paths = [...allPaths.filter((path) => getFileKind(path) === 'sdl'), ...modulePaths]
  return {
    paths: sortPaths(paths.filter((path) => !isIgnored(path))),
    // A glob that matches nothing is a mistake even if the folder has SDL files.
    isEmpty: (isLanguage(mode) ? paths : modulePaths).length === 0,
  }
}

/** If the glob in `mode` matches only folders, it selects the modules in those folders. */
function findModulesByGlob(folder: string, { mode, isIgnored, report }: Scan): string[] {
  const walker = new FolderWalker(folder, isIgnored, report)
  const { files, folders } = walker.findMatches(mode)
  return files.length > 0
    ? files
    : folders.flatMap((path) => walker.listFiles(path).filter(isModule))
}

function isLanguage(mode: string): boolean {
  return mode === 'js' || mode === 'ts'
}

function isModule(path: string): boolean {
  return getFileKind(path) === 'module' && !TEST_OR_DECLARATION_FILE.test(path)
}
