// Finds the files that a source refers to. A source is a file or a folder if that path exists, and
// a glob otherwise.

import { resolve } from 'node:path'
import { Report } from '../../core/diagnostics/report'
import { compareStrings, uniqueBy } from '../../util/collections'
import { isCodeFile, isTestFile, isWorthPlucking } from '../code/code-files'
import type { SourceFile } from '../load-options'
import { getDisplayPath, getFileKind, getRealPath, toForwardSlashes, tryStat } from '../paths'
import { createUnreadableSourceError } from '../read/problems'
import { createEmptyFolderHint } from './empty-folder'
import type { IsIgnored } from './ignore'
import { FolderWalker } from './walk'

/** The settings for finding files, and the collectors for what the search notices. */
export interface SearchContext {
  /** The folder that sources start from. */
  readonly cwd: string
  readonly isIgnored: IsIgnored
  /** The real paths of files that a folder or a glob must never match, such as the output file. */
  readonly excluded?: ReadonlySet<string>
  readonly pluck?: boolean | undefined
  /** The search adds the modules and JSON files that it leaves out of a folder to this list. */
  readonly skipped?: string[]
  /** Called for each source and each import line, with the paths that were found. */
  readonly onSearch?: ((source: string, cwd: string, found: readonly string[]) => void) | undefined
  readonly report: Report
}

/** Returns a sorted copy. The order does not depend on the locale or the path separator. */
export function sortPaths(paths: readonly string[]): string[] {
  return paths.toSorted((a, b) => compareStrings(toForwardSlashes(a), toForwardSlashes(b)))
}

/** Names each file. If several paths lead to the same file, only the first is kept. */
export function toSourceFiles(paths: readonly string[], cwd: string, pluck = false): SourceFile[] {
  return uniqueBy(paths, getRealPath).map((path) => ({
    path,
    name: getDisplayPath(path, cwd),
    isPlucked: pluck && isCodeFile(path),
  }))
}

/**
 * Returns the absolute path of the file or folder that a source names, if it exists. Backslashes
 * work as path separators on every system.
 */
export function findExistingPath(source: string, cwd: string): string | undefined {
  return [source, source.replaceAll('\\', '/')].map((path) => resolve(cwd, path)).find(tryStat)
}

/**
 * Separates the sources to load from the exclusions, which start with `!`. The exclusions are
 * returned without their `!`. A source such as `!urgent.gql` is not an exclusion if that path
 * exists.
 */
export function partitionSources(
  sources: readonly string[],
  cwd: string,
): { wanted: string[]; unwanted: string[] } {
  const isExclusion = (source: string): boolean => {
    if (!/^!./s.test(source) || findExistingPath(source, cwd)) return false
    // In a glob, `!(a|b)` means "any name except a or b". So it is only an exclusion if there is a
    // folder named `(a|b)`.
    const [first = ''] = source.slice(1).split(/[\\/]/)
    return !first.startsWith('(') || findExistingPath(first, cwd) !== undefined
  }
  return {
    wanted: sources.filter((source) => !isExclusion(source)),
    unwanted: sources.filter(isExclusion).map((source) => source.slice(1)),
  }
}

/**
 * Returns the sorted paths of the files that one source matches. Reports an error if the source
 * matches nothing. A source whose matches are all ignored is not an error.
 */
export function findSourcePaths(
  source: string,
  { cwd, isIgnored, excluded, pluck, skipped, report }: SearchContext,
): string[] {
  const existing = findExistingPath(source, cwd)
  if (existing && !tryStat(existing)?.isDirectory()) return isIgnored(existing) ? [] : [existing]

  // From here on, the source is either a folder or a glob.
  const folder = existing
  const isTest = (path: string): boolean => isTestFile(path.slice(folder?.length))
  const isLoadedFromFolder = (path: string): boolean =>
    getFileKind(path) === 'sdl' ||
    (pluck === true && isCodeFile(path) && !isTest(path) && isWorthPlucking(path))
  const search = (walker: FolderWalker): { seen: string[]; files: string[] } => {
    const seen = folder
      ? walker.listFiles(folder)
      : walker.findMatchingFiles(source, pluck ? isCodeFile : undefined)
    const found = folder ? seen.filter(isLoadedFromFolder) : seen
    const files = excluded?.size ? found.filter((path) => !excluded.has(getRealPath(path))) : found
    return { seen, files }
  }

  const diagnosticsBefore = report.diagnostics.length
  const walker = new FolderWalker(cwd, isIgnored, report)
  const { seen, files } = search(walker)
  const hasReadErrors = report.diagnostics.length > diagnosticsBefore
  if (files.length === 0 && !hasReadErrors) {
    // The walker does not enter ignored folders, so only a second search can find matches there.
    const hasIgnoredMatches =
      walker.hasSkippedIgnoredFolder &&
      search(new FolderWalker(cwd, () => false, new Report())).files.length > 0
    if (!hasIgnoredMatches) {
      const hint = folder
        ? createEmptyFolderHint(source, seen, pluck)
        : `Paths and globs start from ${cwd}.`
      report.error(
        createUnreadableSourceError(source, `The source "${source}" matches no file.`, hint)
          .problem,
      )
    }
  }

  if (folder) {
    for (const path of seen) {
      const kind = getFileKind(path)
      const isSkipped = kind === 'json' || (kind === 'module' && !pluck)
      if (isSkipped && !isTest(path) && !isIgnored(path)) skipped?.push(path)
    }
  }
  return sortPaths(files.filter((path) => !isIgnored(path)))
}
