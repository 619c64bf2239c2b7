// Turns sources (files, folders and globs) into fragments. There are three stages: find the files,
// load each file, and follow the import lines. The loaders, the config and the command all use
// these stages.

import type { LoadedFragment } from '../core/model/items'
import { findSourcePaths, toSourceFiles, type SearchContext } from './find/find-files'
import { followImports } from './imports/follow-imports'
import { getFragments, loadFiles, loadFilesSync, type LoadedFile } from './load-files'
import type { SourceFile } from './load-options'
import { addSkippedFileWarnings } from './skipped-files'

/** A list of sources, with the settings for finding their files. */
export interface SourceSet {
  readonly sources: readonly string[]
  readonly search: SearchContext
  /**
   * The folder that file names are relative to. It can differ from `search.cwd`, because the
   * sources in a config start from the folder of the config.
   */
  readonly cwd: string
}

/** Finds the files, loads them, and follows their imports. */
export async function loadSources(set: SourceSet): Promise<LoadedFragment[]> {
  return collectFragments(set, await loadFiles(findFiles(set)))
}

export function loadSourcesSync(set: SourceSet): LoadedFragment[] {
  return collectFragments(set, loadFilesSync(findFiles(set)))
}

/**
 * Finds the files of all sources, in the same order on every machine. Throws if a source matches
 * nothing or a folder cannot be read. A caller can pass `findPaths` to support other kinds of
 * source, such as standard input.
 */
export function findFiles(
  { sources, search, cwd }: SourceSet,
  findPaths = findSourcePaths,
): SourceFile[] {
  const find = (source: string): string[] => {
    const paths = findPaths(source, search)
    search.onSearch?.(source, search.cwd, paths)
    return paths
  }
  const paths = search.report.runOrThrow(() => sources.flatMap(find))
  return toSourceFiles(paths, cwd, search.pluck)
}

/** Returns the fragments of the loaded files, followed by the fragments that they import. */
export function collectFragments(
  set: SourceSet,
  loaded: readonly LoadedFile[],
  { followsImports = true }: { followsImports?: boolean } = {},
): LoadedFragment[] {
  const search = { ...set.search, cwd: set.cwd }
  const files = followsImports ? followImports(loaded, search) : loaded
  return getFragments(addSkippedFileWarnings(files, search))
}
