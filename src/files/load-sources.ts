// Turns sources (files, folders and globs) into fragments. There are three stages: find the files,
// load each file, and follow the import lines. The loaders, the config and the command all use
// these stages.

import type { LoadedFragment } from '../core/model/items'
import { loadDeployment } from './deployment-sources'
import {
  findExistingPath,
  findSourcePaths,
  toSourceFiles,
  type SearchContext,
} from './find/find-files'
import { followImports } from './imports/follow-imports'
import {
  createFailedFragment,
  getFragments,
  getRole,
  loadFiles,
  loadFilesSync,
  type LoadedFile,
} from './load-files'
import type { SourceFile } from './load-options'
import { tryStat } from './paths'
import { createUnreadableSourceError } from './read/problems'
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
  /** The API to read, if the deployment files have several. */
  readonly api?: string | undefined
  /** Whether a config's `defs` will be added to the fragments. */
  readonly hasOtherDefinitions?: boolean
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
  const matchByPath = new Map<string, SourceFile['matchedBy']>()
  const find = (source: string): string[] => {
    const paths = findPaths(source, search)
    search.onSearch?.(source, search.cwd, paths)
    const matchedBy = classifySource(source, search.cwd)
    // If several sources match a file, the most specific one counts.
    for (const path of paths)
      if (matchByPath.get(path) !== 'path' && (matchedBy !== 'wildcard' || !matchByPath.has(path)))
        matchByPath.set(path, matchedBy)
    return paths
  }
  const paths = search.report.runOrThrow(() => sources.flatMap(find))
  return toSourceFiles(paths, cwd, search.pluck).map((file) => ({
    ...file,
    matchedBy: matchByPath.get(file.path),
  }))
}

function classifySource(source: string, cwd: string): SourceFile['matchedBy'] {
  const existing = findExistingPath(source, cwd)
  if (existing) return tryStat(existing)?.isDirectory() ? 'wildcard' : 'path'
  return /[*/\\]$/.test(source) ? 'wildcard' : 'glob'
}

/** Returns the fragments of the loaded files, followed by the fragments that they import. */
export function collectFragments(
  set: SourceSet,
  loaded: readonly LoadedFile[],
  { followsImports = true }: { followsImports?: boolean } = {},
): LoadedFragment[] {
  const search = { ...set.search, cwd: set.cwd }
  const fragmentFiles = loaded.filter((file) => getRole(file) === 'fragment')
  const files = followsImports ? followImports(fragmentFiles, search) : fragmentFiles
  const fragments = getFragments(addSkippedFileWarnings(files, search))

  const [deploymentFile, ...more] = loaded.filter((file) => getRole(file) === 'deployment')
  if (!deploymentFile)
    return fragments.length > 0 || !loaded[0] || set.hasOtherDefinitions
      ? fragments
      : [createOnlySkippedFragment(loaded[0])]
  const context = { ...search, api: set.api, hasOtherDefinitions: set.hasOtherDefinitions ?? false }
  return [...fragments, ...loadDeployment([deploymentFile, ...more], fragments, context)]
}

function createOnlySkippedFragment({ name }: LoadedFile): LoadedFragment {
  const message = `The sources match only files such as ${name}, which Schemax skips.`
  const hint =
    'A glob skips templates that have no AppSync resources, and a glob that ends in * skips all templates. Name the deployment file itself.'
  return createFailedFragment(name, createUnreadableSourceError(name, message, hint))
}
