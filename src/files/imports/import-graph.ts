import { dirname } from 'node:path'
import type { ImportLine } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import { getOrAdd } from '../../util/collections'
import { nameOf, realPathOf } from '../paths'
import { loadFileSync } from '../read/load-files'
import { ImportedFile } from './imported-file'
import { fileNotFound, resolveImport, type ImportSearch } from './resolve-import'

export function importsWhole({ names }: ImportLine): boolean {
  return !names || names.includes('*')
}

/** The files that import lines lead to. Each is read once, when a line first asks for it. */
export class ImportGraph {
  readonly sources: ReadonlySet<ImportedFile>
  readonly warnings = new Map<ImportedFile, Problem[]>()
  readonly #byRealPath = new Map<string, ImportedFile>()
  readonly #byImport = new Map<string, readonly ImportedFile[] | undefined>()
  readonly #byLine = new Map<ImportLine, readonly ImportedFile[]>()

  constructor(
    sources: readonly ImportedFile[],
    private readonly search: ImportSearch,
  ) {
    this.sources = new Set(sources)
    for (const file of sources) this.#byRealPath.set(realPathOf(file.loaded.path), file)
  }

  /** The sources, and then the others in the order in which they were met. */
  get files(): ImportedFile[] {
    return [...new Set([...this.sources, ...this.#byRealPath.values()])]
  }

  /** Lines that spell one import in one folder share their list. */
  targetsOf(line: ImportLine, importer: ImportedFile): readonly ImportedFile[] {
    return getOrAdd(this.#byLine, line, () => {
      const { path } = importer.loaded
      const key = [dirname(path), dirname(realPathOf(path)), line.path].join('\0')
      const targets = getOrAdd(this.#byImport, key, () =>
        resolveImport(line.path, path, this.search)?.map((target) => this.#fileAt(target)),
      )
      if (!targets) this.warn(importer, fileNotFound(line, path, this.search.cwd))
      return targets ?? []
    })
  }

  /** Some files, and all that they import whole. */
  spread(starts: Iterable<ImportedFile>, onImport?: OnImport): Set<ImportedFile> {
    const reached = new Set(starts)
    const followed = new Set<readonly ImportedFile[]>()
    for (const importer of reached) {
      for (const line of importer.lines.filter(importsWhole)) {
        const targets = this.targetsOf(line, importer)
        if (followed.has(targets)) continue
        followed.add(targets)
        for (const target of targets) {
          if (target !== importer) onImport?.(target, line, importer)
          reached.add(target)
        }
      }
    }
    return reached
  }

  warn(file: ImportedFile, problem: Problem): void {
    getOrAdd(this.warnings, file, () => []).push(problem)
  }

  #fileAt(path: string): ImportedFile {
    return getOrAdd(this.#byRealPath, realPathOf(path), () => {
      const file = { path, name: nameOf(path, this.search.cwd) }
      return new ImportedFile({ ...file, fragment: loadFileSync(file) })
    })
  }
}

type OnImport = (target: ImportedFile, line: ImportLine, importer: ImportedFile) => void
