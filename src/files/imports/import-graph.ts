// Links each import line to the files that it names, and loads those files on demand.

import { dirname } from 'node:path'
import type { ImportLine } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import { getOrAdd, memoize } from '../../util/collections'
import { loadFileSync } from '../load-files'
import { getDisplayPath, getRealPath } from '../paths'
import { ImportResolver, type ImportSearch } from './resolve-import'
import { SchemaFile } from './schema-file'

/** True for `#import a.graphql` and `# import * from "a.graphql"`. */
export function isWholeImport({ names }: ImportLine): boolean {
  return !names || names.includes('*')
}

type ImportVisitor = (target: SchemaFile, line: ImportLine, importer: SchemaFile) => void

/**
 * The graph starts with the sources, and grows as import lines are followed. A file is identified
 * by its real path, so it is loaded once however many lines or symbolic links lead to it.
 */
export class ImportGraph {
  readonly sources: ReadonlySet<SchemaFile>
  /** The warnings about each file's import lines. */
  readonly warnings = new Map<SchemaFile, Problem[]>()
  readonly #filesByRealPath = new Map<string, SchemaFile>()
  readonly #targetsByImportPath = new Map<string, readonly SchemaFile[] | undefined>()
  readonly #targetsByLine = new Map<ImportLine, readonly SchemaFile[]>()
  readonly #resolver: ImportResolver
  readonly #getFiles = memoize((paths: readonly string[]) =>
    paths.map((path) => this.#getFile(path)),
  )

  constructor(
    sources: readonly SchemaFile[],
    private readonly search: ImportSearch,
  ) {
    this.sources = new Set(sources)
    this.#resolver = new ImportResolver(search)
    for (const file of sources) this.#filesByRealPath.set(getRealPath(file.loaded.path), file)
  }

  /** The sources, followed by the imported files in the order in which they were loaded. */
  get files(): SchemaFile[] {
    return [...new Set([...this.sources, ...this.#filesByRealPath.values()])]
  }

  /**
   * Returns the files that a line imports from, and warns once if its path matches no file.
   *
   * Lines that import the same file or glob get the same array, and callers use that array as a
   * cache key. Without this, `#import ../types/*.graphql` in every file would take quadratic time.
   */
  getTargets(line: ImportLine, importer: SchemaFile): readonly SchemaFile[] {
    return getOrAdd(this.#targetsByLine, line, () => {
      const { path } = importer.loaded
      const key = [dirname(path), dirname(getRealPath(path)), line.path].join('\0')
      const targets = getOrAdd(this.#targetsByImportPath, key, () => {
        const paths = this.#resolver.resolve(line.path, path)
        return paths && this.#getFiles(paths)
      })
      if (!targets) this.warn(importer, this.#resolver.createUnresolvedWarning(line, path))
      return targets ?? []
    })
  }

  /**
   * Returns the given files and every file that they import whole, directly or indirectly.
   * Imports by name are not followed. For example, starting from `a.graphql`, the result is
   * `a.graphql`, `b.graphql` and `c.graphql`:
   *
   * ```graphql
   * # a.graphql
   * #import b.graphql
   *
   * # b.graphql
   * # import * from "c.graphql"
   * # import User from "d.graphql"
   * ```
   */
  followWholeImports(startFiles: Iterable<SchemaFile>, visit: ImportVisitor): Set<SchemaFile> {
    const reached = new Set(startFiles)
    const unvisitedTargets = new Map<readonly SchemaFile[], readonly SchemaFile[]>()
    // The loop also visits the files that it adds to the set, so it needs no recursion.
    for (const importer of reached) {
      for (const line of importer.importLines.filter(isWholeImport)) {
        const targets = this.getTargets(line, importer)
        const unvisited = unvisitedTargets.get(targets) ?? targets
        // The matches of a glob are visited once, however many lines have that glob. A file that
        // matches its own glob is left for the next of those lines.
        if (targets.length > 1)
          unvisitedTargets.set(
            targets,
            unvisited.filter((target) => target === importer),
          )
        for (const target of unvisited) {
          if (target !== importer) visit(target, line, importer)
          reached.add(target)
        }
      }
    }
    return reached
  }

  warn(file: SchemaFile, problem: Problem): void {
    getOrAdd(this.warnings, file, () => []).push(problem)
  }

  #getFile(path: string): SchemaFile {
    return getOrAdd(this.#filesByRealPath, getRealPath(path), () => {
      const file = { path, name: getDisplayPath(path, this.search.cwd) }
      return new SchemaFile({ ...file, fragment: loadFileSync(file) })
    })
  }
}
