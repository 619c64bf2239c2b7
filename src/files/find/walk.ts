// Lists the files in a folder, or the paths that match a glob. Both searches read folders through
// the same method, so they treat symbolic links, ignored folders and read errors alike.

import { readdirSync, type Dirent } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import type { Report } from '../../core/diagnostics/report'
import { compareStrings, uniqueBy } from '../../util/collections'
import { loadTinyglobby } from '../lazy'
import {
  getDisplayPath,
  getFileKind,
  getRealPath,
  sortPaths,
  splitGlob,
  toForwardSlashes,
  tryStat,
} from '../paths'
import { createUnreadableSourceError, describeFileError, getErrorCode } from '../read/problems'
import type { IsIgnored } from './ignore'
import { createGlobProgressLookup, toLenientGlob } from './patterns'

/** macOS and Emacs create files such as `._a.graphql` and `.#a.graphql`, which are not SDL. */
const SYSTEM_FILE = /^\.[_#]/

/** A name in a pattern that starts with a dot, as in `.cache/*` or `{a,.b}`. */
const DOT_NAME = /(?:^|[/{,(|])\./

/** The end of a pattern that matches everything below a folder, at any depth. */
const ANY_DEPTH_SUFFIX = /(?:^|\/)\*\*(?:\/\*)?$/

/** The absolute paths that a glob matches. */
export interface GlobMatches {
  readonly files: string[]
  /**
   * The sorted folders whose files the glob does not match by itself. Ignored folders are left out,
   * and so is a folder that a search of another match would enter.
   */
  readonly folders: string[]
}

type Entry = Pick<Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>

/** Searches the folders of one source, and reports each folder that cannot be read. */
export class FolderWalker {
  /** Whether the walker skipped an ignored folder, which may contain matching files. */
  hasSkippedIgnoredFolder = false

  constructor(
    private readonly cwd: string,
    private readonly isIgnored: IsIgnored,
    private readonly report: Report,
  ) {}

  /** Lists the files in a folder at any depth, except in `node_modules` and dot-folders. */
  listFiles(folder: string): string[] {
    const shouldVisit = createVisitFilter(folder, () => '')
    const collectFiles = (current: string): string[] =>
      this.#list(current, shouldVisit, false).flatMap((entry) => {
        const path = join(current, entry.name)
        if (entry.isFile()) return path
        return entry.name.startsWith('.') ? [] : collectFiles(path)
      })
    return collectFiles(folder)
  }

  /**
   * Finds the files and folders that match a glob. A glob that ends with `/` matches only folders.
   * A glob that ends with `*`, such as `api/**`, matches a file only if the file has a known
   * extension, or if `isAlsoKnown` accepts the file.
   */
  findMatches(glob: string, isAlsoKnown?: (path: string) => boolean): GlobMatches {
    const { base, pattern } = splitGlob(glob, this.cwd)
    if (pattern.endsWith('/')) {
      // A folder includes its subfolders, so `**` adds nothing at the end of such a pattern.
      const segments = pattern.split('/')
      const end = segments.findLastIndex((segment) => segment !== '' && segment !== '**') + 1
      const folders =
        end === 0 ? [base] : this.#match(base, segments.slice(0, end).join('/')).folders
      return { files: [], folders: this.#selectFolders(folders) }
    }

    const { files, folders } = this.#match(base, pattern)
    const acceptsAnyKind = !pattern.endsWith('*')
    return {
      files: files.filter(
        (path) => acceptsAnyKind || getFileKind(path) !== undefined || isAlsoKnown?.(path),
      ),
      folders: ANY_DEPTH_SUFFIX.test(pattern) ? [] : this.#selectFolders(folders),
    }
  }

  #match(base: string, pattern: string): GlobMatches {
    const includesNodeModules = pattern.includes('node_modules')
    const shouldVisit = createVisitFilter(base, createGlobProgressLookup(toLenientGlob(pattern)))
    const list = (folder: string): Entry[] =>
      this.#list(resolve(folder), shouldVisit, includesNodeModules)
    const matches = loadTinyglobby().globSync(toLenientGlob(pattern), {
      cwd: base,
      expandDirectories: false,
      onlyFiles: false,
      fs: { readdirSync: list as never },
    })
    // tinyglobby ends the path of a folder with a slash, except for `base` itself.
    const files: string[] = []
    const folders: string[] = []
    for (const match of matches) {
      if (match.endsWith('/')) folders.push(resolve(base, match))
      else if (match !== '.') files.push(join(base, match))
    }
    // The pattern `!(a|b)` also matches names that start with a dot, such as `.git`.
    const isSearched = (folder: string): boolean =>
      DOT_NAME.test(pattern) || !/(?:^|\/)\./.test(toForwardSlashes(relative(base, folder)))
    return { files, folders: folders.filter(isSearched) }
  }

  /** Keeps the folders that need a search of their own, so that no folder is searched twice. */
  #selectFolders(folders: readonly string[]): string[] {
    const wanted = new Set(folders.filter((folder) => !this.isIgnored(folder)))
    if (wanted.size < folders.length) this.hasSkippedIgnoredFolder = true
    const isEnteredFromAbove = (folder: string): boolean => {
      const name = basename(folder)
      if (name === '' || name.startsWith('.') || name === 'node_modules') return false
      return wanted.has(dirname(folder)) || isEnteredFromAbove(dirname(folder))
    }
    return uniqueBy(
      sortPaths([...wanted].filter((folder) => !isEnteredFromAbove(folder))),
      getRealPath,
    )
  }

  /**
   * Lists the entries of one folder, with symbolic links resolved. tinyglobby calls this in place
   * of `readdirSync`, because it would silently skip a folder that it cannot read.
   */
  #list(
    folder: string,
    shouldVisit: (folder: string) => boolean,
    includesNodeModules: boolean,
  ): Entry[] {
    if (this.isIgnored(folder)) {
      this.hasSkippedIgnoredFolder = true
      return []
    }

    if (!shouldVisit(folder)) return []
    try {
      return readdirSync(folder, { withFileTypes: true })
        .filter(
          ({ name }) => !SYSTEM_FILE.test(name) && (includesNodeModules || name !== 'node_modules'),
        )
        .map((entry) => (entry.isSymbolicLink() ? resolveLink(entry.name, folder) : entry))
        .filter((entry) => entry.isFile() || entry.isDirectory())
        .sort((a, b) => compareStrings(a.name, b.name))
    } catch (error) {
      // tinyglobby tries to read the leading folders of a pattern even if they do not exist.
      if (['ENOENT', 'ENOTDIR'].includes(getErrorCode(error))) return []
      const name = getDisplayPath(folder, this.cwd)
      this.report.error(
        createUnreadableSourceError(
          name,
          `The folder ${name} cannot be read: ${describeFileError(error)}.`,
        ).problem,
      )
      return []
    }
  }
}

/**
 * Returns a function that decides whether to visit a folder, and records the visit.
 *
 * A folder is always visited under its real path. It is visited through a symbolic link only if no
 * earlier path reached it with the same progress (see `createGlobProgressLookup`). This finds every
 * match, and a cycle of links or many links to one folder cannot multiply the work.
 */
function createVisitFilter(
  base: string,
  getProgress: (relativePath: string) => string,
): (folder: string) => boolean {
  const realBase = getRealPath(base)
  const visited = new Set<string>()
  return (folder) => {
    const relativePath = relative(base, folder)
    const realPath = getRealPath(folder)
    const key = `${getProgress(toForwardSlashes(relativePath))} ${realPath}`
    const shouldVisit = !visited.has(key) || realPath === join(realBase, relativePath)
    visited.add(key)
    return shouldVisit
  }
}

/** A broken link counts as a file, so that it causes a read error if a source matches it. */
function resolveLink(name: string, folder: string): Entry {
  const target = tryStat(join(folder, name))
  return {
    name,
    isFile: () => target?.isFile() ?? true,
    isDirectory: () => target?.isDirectory() ?? false,
    isSymbolicLink: () => false,
  }
}
