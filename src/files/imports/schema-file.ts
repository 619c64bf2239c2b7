import type { ImportLine } from '../../core/diagnostics/origin'
import { Report } from '../../core/diagnostics/report'
import { isDocument, isFragment, type LoadedFragment } from '../../core/model/items'
import { LimitTracker, MAX_DEPTH } from '../../core/model/limits'
import { getDefinitionKey, type Definition } from '../../core/model/nodes'
import { readBlocks } from '../../core/read/read'
import { mayImport } from '../../core/read/sdl/import-lines'
import { groupBy, isArray, once } from '../../util/collections'
import type { LoadedFile } from '../load-files'

interface FileContents {
  readonly importLines: readonly ImportLine[]
  readonly definitions: readonly Definition[]
}

/**
 * A file in the import graph: one that imports, is imported, or both. Most files have no import
 * lines, so a file is only parsed when its import lines or definitions are first needed.
 */
export class SchemaFile {
  /** The result of a quick text search. If it is false, the file certainly has no import lines. */
  readonly mayHaveImports: boolean
  readonly #getContents = once(() => readContents(this.loaded.fragment))
  readonly #getBlocksByKey = once(() => groupBy(this.definitions, getDefinitionKey))

  constructor(readonly loaded: LoadedFile) {
    this.mayHaveImports = mayContainImport(loaded.fragment, new Set(), 0)
  }

  get importLines(): readonly ImportLine[] {
    return this.mayHaveImports ? this.#getContents().importLines : []
  }

  get definitions(): readonly Definition[] {
    return this.#getContents().definitions
  }

  /** Returns the file's definitions and extensions of one type or directive. */
  getBlocks(key: string): readonly Definition[] {
    return this.#getBlocksByKey().get(key) ?? []
  }
}

/** Errors are discarded here, because the fragment is read again when the schema is composed. */
function readContents(fragment: LoadedFragment): FileContents {
  const importLines: ImportLine[] = []
  const operations: object[] = []
  const report = new Report()
  const observed = { ...fragment, onImport: (line: ImportLine) => importLines.push(line) }
  const options = { report, limits: new LimitTracker(), namesAreLocal: false, operations }
  const blocks = report.run(() => readBlocks([[observed]], options)) ?? []
  // A file of operations imports query fragments, which do not belong in a schema.
  const hasOnlyOperations = operations.length > 0 && blocks.length === 0
  return {
    importLines: hasOnlyOperations ? [] : importLines,
    definitions: blocks.map(({ node }) => node),
  }
}

/** A module may export arrays that are very deep or contain themselves, so both are guarded. */
function mayContainImport(item: unknown, visited: Set<unknown>, depth: number): boolean {
  if (typeof item === 'string') return mayImport(item)
  if (isDocument(item)) return mayImport(item.loc?.source.body ?? '')
  const items = isFragment(item) ? item.items : item
  if (!isArray(items) || visited.has(items) || depth > MAX_DEPTH) return false
  visited.add(items)
  return items.some((child) => mayContainImport(child, visited, depth + 1))
}
