// Finds the files that a source refers to. A source is a file or a folder if that path exists, and
// a glob otherwise.

import { resolve } from 'node:path'
import { Report } from '../../core/diagnostics/report'
import { uniqueBy } from '../../util/collections'
import { isCodeFile, isTestFile, isWorthPlucking } from '../code/code-files'
import type { SourceFile } from '../load-options'
import { getDisplayPath, getFileKind, getRealPath, sortPaths, tryStat } from '../paths'
import { createUnreadableSourceError } from '../read/problems'
import type { IsIgnored } from './ignore'
import { createEmptyFolderHint, createNoMatchHint } from './no-match-hints'
import { toFolderContentsGlob } from './patterns'
import { FolderWalker } from './walk'

/** The settings for finding files, and the collectors for what the search notices. */
export interface SearchContext {
  /** The folder that sources start from. */
  readonly cwd: string
  readonly isIgnored: IsIgnored
  /** The real paths of files that a folder or a glob must never match, such as the output file. */
  readonly excluded?: ReadonlySet<string>
  readonly pluck?: boolean | undefined
  /**
   * The search adds the paths that it leaves out to this list. They are the code and JSON files
   * in a folder, and the folders that a glob matches together with files.
   */
  readonly skipped?: string[]
  /**
   * Called for each source and each import line, with the paths that were found. For a glob that
   * can match folders, it is also called for each of those folders and for a glob of their files.
   */
  readonly onSearch?: ((source: string, cwd: string, found: readonly string[]) => void) | undefined
  readonly report: Report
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
export function findSourcePaths(source: string, context: SearchContext): string[] {
  const { cwd, isIgnored, pluck, report } = context
  const existing = findExistingPath(source, cwd)
  if (existing && !tryStat(existing)?.isDirectory()) return isIgnored(existing) ? [] : [existing]

  const diagnosticsBefore = report.diagnostics.length
  const walker = new FolderWalker(cwd, isIgnored, report)
  const result = searchSource(source, existing, walker, context)
  const hasReadErrors = report.diagnostics.length > diagnosticsBefore
  if (result.files.length === 0 && !hasReadErrors) {
    // The walker does not enter ignored folders, so only a second search can find matches there.
    const hasIgnoredMatches =
      walker.hasSkippedIgnoredFolder &&
      searchSource(source, existing, new FolderWalker(cwd, () => false, new Report()), context)
        .files.length > 0
    if (!hasIgnoredMatches) {
      const seen = result.listings.flatMap(({ allFiles }) => allFiles)
      const hint =
        result.listings.length > 0
          ? createEmptyFolderHint(source, seen, { pluck, isGlob: !existing })
          : createNoMatchHint(source, cwd)
      report.error(
        createUnreadableSourceError(source, `The source "${source}" matches no file.`, hint)
          .problem,
      )
    }
  }

  recordSkippedPaths(result, context)
  if (!existing) announceFolderSearches(source, result, context)
  return result.files.filter((path) => !isIgnored(path))
}

/** What the search for a folder or a glob found. */
interface SearchResult {
  /** The matching files in the order of loading, including any that are ignored. */
  readonly files: readonly string[]
  /** The folders that were entered. */
  readonly listings: readonly FolderListing[]
  /** The folders that were not entered, because the glob also matches files. */
  readonly skippedFolders: readonly string[]
}

interface FolderListing {
  readonly folder: string
  readonly allFiles: readonly string[]
  /** The sorted files that the folder contributes as a source, including any that are ignored. */
  readonly files: readonly string[]
}

/** `namedFolder` is the folder that the source names. If it is undefined, the source is a glob. */
function searchSource(
  source: string,
  namedFolder: string | undefined,
  walker: FolderWalker,
  context: SearchContext,
): SearchResult {
  const matches = namedFolder
    ? { files: [], folders: [namedFolder] }
    : walker.findMatches(source, context.pluck ? isCodeFile : undefined)
  // An output or an ignored file does not count as a match. Otherwise, writing the output next to
  // the folders would change what the next run reads.
  const files = sortPaths(removeExcluded(matches.files, context))
  if (files.some((path) => !context.isIgnored(path)))
    return { files, listings: [], skippedFolders: matches.folders }

  const listings = matches.folders.map((folder) => listFolder(folder, walker, context))
  return {
    files: [...files, ...listings.flatMap((listing) => listing.files)],
    listings,
    skippedFolders: [],
  }
}

/** Lists the files of a folder that is a source. */
export function listFolder(
  folder: string,
  walker: FolderWalker,
  context: SearchContext,
): FolderListing {
  const isLoaded = (path: string): boolean =>
    getFileKind(path) === 'sdl' ||
    (context.pluck === true &&
      isCodeFile(path) &&
      !isTestFile(path.slice(folder.length)) &&
      isWorthPlucking(path))
  const allFiles = walker.listFiles(folder)
  return { folder, allFiles, files: sortPaths(removeExcluded(allFiles.filter(isLoaded), context)) }
}

function removeExcluded(paths: string[], { excluded }: SearchContext): string[] {
  return excluded?.size ? paths.filter((path) => !excluded.has(getRealPath(path))) : paths
}

function recordSkippedPaths(
  { listings, skippedFolders }: SearchResult,
  { skipped, pluck, isIgnored }: SearchContext,
): void {
  if (!skipped) return
  for (const folder of skippedFolders) skipped.push(folder)
  for (const { folder, allFiles } of listings) {
    for (const path of allFiles) {
      const isSkipped = getFileKind(path) === 'json' || (!pluck && isCodeFile(path))
      if (isSkipped && !isTestFile(path.slice(folder.length)) && !isIgnored(path))
        skipped.push(path)
    }
  }
}

/** Lets watch mode see the files in the folders that a glob matches, now or later. */
function announceFolderSearches(
  glob: string,
  { listings }: SearchResult,
  { onSearch, cwd, pluck }: SearchContext,
): void {
  if (!onSearch) return
  for (const { folder } of listings) onSearch(folder, cwd, [])
  const contentsGlob = toFolderContentsGlob(glob, pluck)
  if (contentsGlob !== undefined) onSearch(contentsGlob, cwd, [])
}
