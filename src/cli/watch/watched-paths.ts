import { dirname, relative, resolve } from 'node:path'
import { isCodeFile } from '../../files/code/code-files'
import { findExistingPath } from '../../files/find/find-files'
import { createCombinedIgnoreMatcher, type IsIgnored } from '../../files/find/ignore'
import { toLenientGlob } from '../../files/find/patterns'
import { loadPicomatch } from '../../files/lazy'
import { getFileKind, getRealPath, isWithin, splitGlob, toForwardSlashes } from '../../files/paths'
import type { FileFilter, SearchRecord } from './messages'

/** What the result of a run depends on. */
export interface RunDependencies {
  /** Every path where a config file would be found, whether or not the file exists. */
  readonly configPaths: readonly string[]
  readonly searches: readonly SearchRecord[]
  readonly filter: FileFilter | undefined
  /**
   * Set if the run loaded a user's module. The module's imports are unknown, so every code or JSON
   * file in this folder counts as an input.
   */
  readonly codeFolder: string | undefined
}

interface WatchedGlob {
  /** The existing folder where the glob starts. */
  readonly base: string
  /** The rest of the glob. */
  readonly pattern: string
  readonly matches: (pathFromBase: string) => boolean
}

/** Searches skip `node_modules` and folders whose names start with a dot. */
const SKIPPED_FOLDER = /(?:^|\/)(?:node_modules|\.[^/]*)\//

const GLOB_CHARACTER = /[*?{[(]/

/** Decides which paths could change the result of a run, including paths that do not exist yet. */
export class WatchedPaths {
  /** The files that the run's sources and imports matched. */
  readonly matchedFiles: ReadonlySet<string>
  /** Each source and import as an absolute path. It may be a file or a folder, or may not exist. */
  readonly #sourcePaths = new Set<string>()
  /** Every folder above an input. These are watched to see a source being created or deleted. */
  readonly #ancestorFolders = new Set<string>()
  readonly #globs: WatchedGlob[] = []
  readonly #excludedPaths: ReadonlySet<string>
  readonly #isIgnored: IsIgnored

  constructor(private readonly dependencies: RunDependencies) {
    const { configPaths, searches, filter, codeFolder } = dependencies
    this.matchedFiles = new Set(searches.flatMap(({ matchedFiles }) => matchedFiles))
    this.#excludedPaths = new Set(filter?.excludedPaths)
    this.#isIgnored = createCombinedIgnoreMatcher(filter?.ignored ?? [])
    for (const { source, cwd } of searches) this.#addSource(source, cwd)

    const ancestors = this.#ancestorFolders
    for (const path of [...configPaths, ...this.#sourcePaths]) ancestors.add(dirname(path))
    for (const { base } of this.#globs) ancestors.add(base)
    if (codeFolder !== undefined) ancestors.add(codeFolder)
    // The loop also visits the folders that it adds.
    for (const folder of ancestors) ancestors.add(dirname(folder))
  }

  /**
   * Returns the folders to give to chokidar: the closest folder that contains `cwd` and every input,
   * and on Windows the root of any other drive with inputs. The sources themselves are not given,
   * because chokidar would lose a source that is deleted and created again.
   */
  getRootFolders(cwd: string): string[] {
    let commonRoot = cwd
    const otherDriveRoots: string[] = []
    for (const folder of this.#ancestorFolders) {
      if (isWithin(folder, cwd)) continue
      const parent = dirname(folder)
      if (parent === folder) otherDriveRoots.push(folder)
      else if (isWithin(parent, commonRoot)) commonRoot = parent
    }
    return [commonRoot, ...otherDriveRoots]
  }

  isInputFile(path: string): boolean {
    const { configPaths } = this.dependencies
    // A config is found whatever the letter case of its name.
    if (configPaths.some((config) => config.toLowerCase() === path.toLowerCase())) return true
    const isInput =
      this.#mayBeImportedByModule(path) || (this.#matchesSource(path) && !this.#isIgnored(path))
    return isInput && !this.#excludedPaths.has(path) && !this.#excludedPaths.has(getRealPath(path))
  }

  mayContainInputs(folder: string): boolean {
    if (this.#ancestorFolders.has(folder) || this.#isInCodeFolder(folder)) return true
    const isSearched =
      this.#isInSourceFolder(folder) || this.#globs.some((glob) => mayMatchInFolder(glob, folder))
    return isSearched && !this.#isIgnored(folder)
  }

  #addSource(source: string, cwd: string): void {
    const path = findExistingPath(source, cwd)
    this.#sourcePaths.add(path ?? resolve(cwd, source))
    if (path !== undefined) return
    const { base, pattern } = splitGlob(source, cwd)
    if (!GLOB_CHARACTER.test(pattern)) return
    this.#globs.push({
      base,
      pattern,
      matches: loadPicomatch()(toLenientGlob(pattern), { posix: true }),
    })
  }

  #matchesSource(path: string): boolean {
    if (this.#sourcePaths.has(path)) return true
    const kind = getFileKind(path)
    const isReadFromFolders =
      kind === 'sdl' || (this.dependencies.filter?.pluck === true && isCodeFile(path))
    if (isReadFromFolders && this.#isInSourceFolder(dirname(path))) return true
    const isReadFromGlobs = kind !== undefined || isCodeFile(path) || this.matchedFiles.has(path)
    return (
      isReadFromGlobs &&
      this.#globs.some(
        ({ base, matches }) =>
          isWithin(base, path) && matches(toForwardSlashes(relative(base, path))),
      )
    )
  }

  #mayBeImportedByModule(path: string): boolean {
    return (getFileKind(path) === 'json' || isCodeFile(path)) && this.#isInCodeFolder(dirname(path))
  }

  #isInSourceFolder(folder: string): boolean {
    for (let ancestor = folder; ; ancestor = dirname(ancestor)) {
      if (this.#sourcePaths.has(ancestor) && isSearchedFrom(ancestor, folder)) return true
      if (ancestor === dirname(ancestor)) return false
    }
  }

  #isInCodeFolder(folder: string): boolean {
    const { codeFolder } = this.dependencies
    return codeFolder !== undefined && isSearchedFrom(codeFolder, folder)
  }
}

/** Whether a search that starts in `root` would enter `folder`. */
function isSearchedFrom(root: string, folder: string): boolean {
  return (
    isWithin(root, folder) && !SKIPPED_FOLDER.test(`${toForwardSlashes(relative(root, folder))}/`)
  )
}

function mayMatchInFolder({ base, pattern }: WatchedGlob, folder: string): boolean {
  const namesSkippedFolder = SKIPPED_FOLDER.test(pattern)
  const isUnderBase = namesSkippedFolder ? isWithin(base, folder) : isSearchedFrom(base, folder)
  if (!isUnderBase) return false
  if (pattern.includes('**')) return true
  return countSegments(toForwardSlashes(relative(base, folder))) < countSegments(pattern)
}

function countSegments(path: string): number {
  return path.split('/').length
}
