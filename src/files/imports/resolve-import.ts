// Turns the path in an import line into the paths of files.

import { createRequire } from 'node:module'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import type { ImportLine } from '../../core/diagnostics/origin'
import { Report, type Problem } from '../../core/diagnostics/report'
import { hasSdlExtension, SDL_EXTENSIONS } from '../../core/read/sdl/import-syntax'
import { formatList, quote } from '../../util/text'
import { findSourcePaths, type SearchContext } from '../find/find-files'
import { getDisplayPath, getRealPath, splitGlob } from '../paths'
import { TsconfigPaths } from './tsconfig-paths'

export type ImportSearch = Omit<SearchContext, 'report'>

const RELATIVE_PATH = /^\.\.?[/\\]/
/** graphql-tools resolves a path with this prefix as Node's `require` would. */
const REQUIRE_PREFIX = 'require:'

/** One search to try for an import. */
interface Candidate {
  readonly cwd: string
  readonly source: string
  /** Whether watch mode must hear of the search even if it fails, because the file may appear. */
  readonly isWatched?: boolean
}

/** Resolves the import lines of one load, and runs each search only once. */
export class ImportResolver {
  readonly #matchesBySearch = new Map<string, readonly string[]>()
  readonly #tsconfigPaths = new TsconfigPaths((path) => {
    this.search.onSearch?.(path, dirname(path), [path])
  })

  constructor(private readonly search: ImportSearch) {}

  /**
   * Returns the files that an import's path or glob matches, or undefined if it matches no SDL
   * file. Ignored files and outputs are then removed, so a successful result may be empty.
   * Imports that lead to the same search get the same array, even from different folders.
   */
  resolve(path: string, importerPath: string): readonly string[] | undefined {
    for (const candidate of this.#getCandidates(path, importerPath)) {
      const matches = hasSdlExtension(candidate.source) ? this.#findMatches(candidate) : undefined
      if (matches) return matches
    }
    return undefined
  }

  /** Explains why `resolve` returned undefined for a line. */
  createUnresolvedWarning({ path, at }: ImportLine, importerPath: string): Problem {
    if (!hasSdlExtension(path)) {
      return {
        code: 'unresolved-import',
        message: `${quote(path)} is not imported, since it is no SDL file, and an import never runs code.`,
        at: [at],
        hint: `Import a file whose name ends in ${formatList(SDL_EXTENSIONS, 4, 'or')}, or add this file to the sources.`,
      }
    }
    return {
      code: 'unresolved-import',
      message: `The import ${quote(path)} matches no file.`,
      at: [at],
      hint: this.#describeSearches(path, importerPath),
    }
  }

  #findMatches({ cwd, source, isWatched }: Candidate): readonly string[] | undefined {
    const { search } = this
    const { base, pattern } = splitGlob(source, cwd)
    const key = `${base}\0${pattern}`
    const cached = this.#matchesBySearch.get(key)
    if (cached) return cached

    const report = new Report()
    const found = findSourcePaths(source, { cwd, isIgnored: search.isIgnored, report })
    const isMatch = !report.hasFailed()
    if (isMatch || isWatched) search.onSearch?.(source, cwd, found)
    if (!isMatch) return undefined
    const matches = found.filter((file) => !search.excluded?.has(getRealPath(file)))
    this.#matchesBySearch.set(key, matches)
    return matches
  }

  /**
   * Yields the searches to try, in order: next to the importing file, next to its target if it is
   * a symbolic link, in a package's `exports`, in each enclosing `node_modules` folder, and through
   * the tsconfig. The tsconfig is last, so that it never redirects an import that works without it.
   */
  *#getCandidates(writtenPath: string, importerPath: string): Generator<Candidate> {
    const path = removeRequirePrefix(writtenPath)
    const realPath = getRealPath(importerPath)
    if (path === writtenPath || !isBarePath(path)) {
      yield { cwd: dirname(importerPath), source: path, isWatched: true }
      if (realPath !== importerPath) yield { cwd: dirname(realPath), source: path }
    }
    if (!isBarePath(path)) return
    const exportedFile = resolvePackageExport(path, realPath)
    if (exportedFile !== undefined) yield { cwd: dirname(exportedFile), source: exportedFile }
    for (let folder = dirname(realPath); ; folder = dirname(folder)) {
      yield { cwd: join(folder, 'node_modules'), source: path }
      if (folder === dirname(folder)) break
    }
    for (const target of this.#tsconfigPaths.resolve(path, dirname(realPath)).targets)
      yield { ...target, isWatched: true }
  }

  #describeSearches(writtenPath: string, importerPath: string): string {
    const display = (file: string): string => getDisplayPath(file, this.search.cwd)
    const expectedFiles = [...this.#getCandidates(writtenPath, importerPath)]
      .filter(({ isWatched }) => isWatched)
      .map(({ cwd, source }) => display(resolve(cwd, source)))
    const path = removeRequirePrefix(writtenPath)
    const fileList = formatList([...new Set(expectedFiles)])
    if (!isBarePath(path))
      return `Check the path, which is relative to the importing file, so Schemax looked for ${fileList}.`

    const lookedFor = expectedFiles.length > 0 ? `for ${fileList}, and ` : ''
    const { unreadable } = this.#tsconfigPaths.resolve(path, dirname(getRealPath(importerPath)))
    const tsconfigNote =
      unreadable === undefined
        ? 'A path can also use an alias from the "paths" of the nearest tsconfig.json.'
        : `Aliases may be missing, because ${display(unreadable)} cannot be read, is not valid JSON, or extends a file that is not found.`
    return `Check the path. Schemax looked ${lookedFor}in the installed packages. ${tsconfigNote}`
  }
}

function removeRequirePrefix(path: string): string {
  return path.startsWith(REQUIRE_PREFIX) ? path.slice(REQUIRE_PREFIX.length) : path
}

/** Only a bare path, such as `shop/post.graphql`, can name a package or use an alias. */
function isBarePath(path: string): boolean {
  return !RELATIVE_PATH.test(path) && !isAbsolute(path)
}

/** `require.resolve` follows a package's `exports` without running any of its code. */
function resolvePackageExport(path: string, importerPath: string): string | undefined {
  try {
    const file = createRequire(importerPath).resolve(path)
    return hasSdlExtension(file) ? file : undefined
  } catch {
    return undefined
  }
}
