import type { ImportLine } from '../../core/diagnostics/origin'
import { Report } from '../../core/diagnostics/report'
import { isDocument, isFragment, type LoadedFragment } from '../../core/model/items'
import { LimitTracker, MAX_DEPTH } from '../../core/model/limits'
import type { Definition } from '../../core/model/nodes'
import { read } from '../../core/read/read'
import { mayImport } from '../../core/read/sdl/import-lines'
import { isArray, once } from '../../util/collections'
import type { LoadedFile } from '../read/load-files'

interface Contents {
  readonly lines: readonly ImportLine[]
  readonly definitions: readonly Definition[]
}

/** A file on either side of an import line. It is parsed only when a question needs that. */
export class ImportedFile {
  readonly mayImport: boolean
  readonly #contents = once(() => contentsOf(this.loaded.fragment))

  constructor(readonly loaded: LoadedFile) {
    this.mayImport = holdsImport(loaded.fragment, new Set(), 0)
  }

  get lines(): readonly ImportLine[] {
    return this.mayImport ? this.#contents().lines : []
  }

  get definitions(): readonly Definition[] {
    return this.#contents().definitions
  }
}

/** Its faults are left to the reading that composes it. */
function contentsOf(fragment: LoadedFragment): Contents {
  const lines: ImportLine[] = []
  const operations: object[] = []
  const report = new Report()
  const listening = { ...fragment, onImport: (line: ImportLine) => lines.push(line) }
  const options = { report, limits: new LimitTracker(), namesAreLocal: false, operations }
  const parts = report.run(() => read([[listening]], options)) ?? []
  // A file of operations imports query fragments, which are no part of a schema.
  const isOfOperations = operations.length > 0 && parts.length === 0
  return { lines: isOfOperations ? [] : lines, definitions: parts.map(({ node }) => node) }
}

function holdsImport(item: unknown, met: Set<unknown>, depth: number): boolean {
  if (typeof item === 'string') return mayImport(item)
  if (isDocument(item)) return mayImport(item.loc?.source.body ?? '')
  const items = isFragment(item) ? item.items : item
  if (!isArray(items) || met.has(items) || depth > MAX_DEPTH) return false
  met.add(items)
  return items.some((inner) => holdsImport(inner, met, depth + 1))
}
