import type { LoadedFragment } from '../core/model/items'
import { filesOf, toFiles, type Search } from './find/find-files'
import { warnOfSkippedFiles } from './find/skipped-files'
import { followImports } from './imports/follow-imports'
import type { SourceFile } from './paths'
import { fragmentsOf, loadFiles, loadFilesSync, type LoadedFile } from './read/load-files'

/** Some sources, and how to seek their files. */
export interface SourceSet {
  readonly sources: readonly string[]
  readonly search: Search
  /** What files are named relative to. The search may start elsewhere, as in a config's folder. */
  readonly cwd: string
}

/** Finds the files, loads them, and follows their imports. */
export async function gather(set: SourceSet): Promise<LoadedFragment[]> {
  return fragmentsIn(set, await loadFiles(findFiles(set)))
}

export function gatherSync(set: SourceSet): LoadedFragment[] {
  return fragmentsIn(set, loadFilesSync(findFiles(set)))
}

/** In an order that every machine agrees on. `pathsOf` lets a caller know sources of its own. */
export function findFiles({ sources, search, cwd }: SourceSet, pathsOf = filesOf): SourceFile[] {
  const find = (source: string): string[] => {
    const paths = pathsOf(source, search)
    search.onSearch?.(source, search.cwd, paths)
    return paths
  }
  const paths = search.report.runOrThrow(() => sources.flatMap(find))
  return toFiles(paths, cwd, search.pluck)
}

/** The loaded sources, and then what they import. */
export function fragmentsIn(
  set: SourceSet,
  loaded: readonly LoadedFile[],
  { followsImports = true }: { followsImports?: boolean } = {},
): LoadedFragment[] {
  const search = { ...set.search, cwd: set.cwd }
  const files = warnOfSkippedFiles(loaded, search)
  return fragmentsOf(followsImports ? followImports(files, search) : files)
}
