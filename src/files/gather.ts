// Turns sources (files, folders and globs) into fragments. There are three stages: find the files,
// load each file, and follow the import lines. The loaders, the config and the command all use
// these stages.

import type { LoadedFragment } from '../core/model/items'
import { filesOf, toFiles, type Search } from './find/find-files'
import { followImports } from './imports/follow-imports'
import type { SourceFile } from './paths'
import { fragmentsOf, loadFiles, loadFilesSync, type LoadedFile } from './read/load-files'
import { addSkippedFileWarnings } from './skipped-files'

/** A list of sources, with the settings for finding their files. */
export interface SourceSet {
  readonly sources: readonly string[]
  readonly search: Search
  /**
   * The folder that file names are relative to. It can differ from `search.cwd`, because the
   * sources in a config start from the folder of the config.
   */
  readonly cwd: string
}

/** Finds the files, loads them, and follows their imports. */
export async function gather(set: SourceSet): Promise<LoadedFragment[]> {
  return fragmentsIn(set, await loadFiles(findFiles(set)))
}

export function gatherSync(set: SourceSet): LoadedFragment[] {
  return fragmentsIn(set, loadFilesSync(findFiles(set)))
}

/**
 * Finds the files of all sources, in the same order on every machine. Throws if a source matches
 * nothing or a folder cannot be read. A caller can pass `findPaths` to support other kinds of
 * source, such as standard input.
 */
export function findFiles({ sources, search, cwd }: SourceSet, findPaths = filesOf): SourceFile[] {
  const find = (source: string): string[] => {
    const paths = findPaths(source, search)
    search.onSearch?.(source, search.cwd, paths)
    return paths
  }
  const paths = search.report.runOrThrow(() => sources.flatMap(find))
  return toFiles(paths, cwd, search.pluck)
}

/** Returns the fragments of the loaded files, followed by the fragments that they import. */
export function fragmentsIn(
  set: SourceSet,
  loaded: readonly LoadedFile[],
  { followsImports = true }: { followsImports?: boolean } = {},
): LoadedFragment[] {
  const search = { ...set.search, cwd: set.cwd }
  const files = addSkippedFileWarnings(loaded, search)
  return fragmentsOf(followsImports ? followImports(files, search) : files)
}
