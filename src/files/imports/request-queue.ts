// The queue of names that `select-by-name.ts` still has to look up. The queue drops a request that
// would select nothing new, so that cycles end. It also applies the rule that a definition in an
// importing file wins over a dependency of the same name.

import { EMPTY } from '../../core/model/nodes'
import { getOrAdd, memoize } from '../../util/collections'
import { printName, type ExportIndex, type ImportName } from './export-index'
import type { SchemaFile } from './schema-file'

/**
 * Import lines can lead to one name along exponentially many paths, each with other local
 * definitions. After this many, the paths are combined, and only the names that they all define win.
 */
const MAX_VARIANTS = 8

/** Where a request looks up names, and which names it must leave to the importing files. */
export interface Scope {
  readonly index: ExportIndex
  readonly locals: Locals
}

export interface ImportRequest extends ImportName, Scope {
  /**
   * If the name is an interface, whether to import the types that implement it. This is true for
   * `# import Node` and for a field `node: Node`, which may return any of those types. It is false
   * for `type Post implements Node`, which only needs the interface itself.
   */
  readonly includeImplementations: boolean
  /** Whether a local definition wins, so that nothing but the implementations is selected. */
  readonly isOverridden: boolean
}

/** The definitions in the files whose import lines led to a request, by key. */
type Locals = ReadonlyMap<string, LocalDefinition>

interface LocalDefinition {
  readonly file: SchemaFile
  /** If the file is imported in part, its definition must be selected from here when it wins. */
  readonly scope?: Scope | undefined
  /** If paths were combined, their definitions, which must all be selected when this one wins. */
  readonly combined?: Set<LocalDefinition>
  /** The values of `includeImplementations` with which the definition has won so far. */
  readonly wins: Set<boolean>
}

const NO_LOCALS: Locals = new Map()

export class RequestQueue {
  /** For each overridden key, the first file whose definition won. */
  readonly overrides = new Map<string, SchemaFile>()
  readonly #requests: ImportRequest[] = []
  readonly #pendingWins: [LocalDefinition, key: string, includeImplementations: boolean][] = []
  /** The local definitions with which each request has been queued. */
  readonly #variants = new Map<ExportIndex, Map<string, Locals[]>>()
  readonly #rootLocals = new Map<SchemaFile, Locals>()
  readonly #getCoverTest = memoize((first: Locals) =>
    memoize((second: Locals) => covers(first, second)),
  )

  /** `contestedKeys` has the keys that each importing file defines and another file supplies too. */
  constructor(private readonly contestedKeys: ReadonlyMap<SchemaFile, readonly string[]>) {}

  /** The queue grows during the loop. Recursion would overflow the stack on a long chain of types. */
  *[Symbol.iterator](): Generator<ImportRequest> {
    for (const request of this.#requests) {
      yield request
      for (let win = this.#pendingWins.pop(); win; win = this.#pendingWins.pop())
        this.#selectWinner(...win)
    }
  }

  /**
   * Returns the local definitions that apply beyond an import line. `outerScope` is the request
   * that led to the line, if any. If several files on the path define a name, the first file wins.
   */
  getLocals(importer: SchemaFile, outerScope: Scope | undefined, isUsedWhole: boolean): Locals {
    const outer = outerScope?.locals ?? NO_LOCALS
    const create = (): Locals => {
      const scope = isUsedWhole ? undefined : outerScope
      const added = (this.contestedKeys.get(importer) ?? EMPTY)
        .filter((key) => !outer.has(key))
        .map((key) => [key, { file: importer, scope, wins: new Set<boolean>() }] as const)
      return added.length === 0 ? outer : new Map<string, LocalDefinition>([...outer, ...added])
    }
    return isUsedWhole && outer === NO_LOCALS
      ? getOrAdd(this.#rootLocals, importer, create)
      : create()
  }

  /** Requests a name that a selected block needs, unless an importing file defines that name. */
  addDependency({ index, locals }: Scope, key: string, includeImplementations = false): void {
    const local = locals.get(key)
    if (local) this.#pendingWins.push([local, key, includeImplementations])
    if (!local || includeImplementations)
      this.add({ index, locals, key, includeImplementations, isOverridden: local !== undefined })
  }

  add(request: ImportRequest): void {
    const { index, locals, includeImplementations, isOverridden } = request
    const variantsById = getOrAdd(this.#variants, index, () => new Map<string, Locals[]>())
    const id = `${printName(request)} ${includeImplementations} ${isOverridden}`
    const variants = getOrAdd(variantsById, id, () => [])
    if (variants.some((queued) => this.#getCoverTest(queued)(locals))) return
    if (variants.length < MAX_VARIANTS) {
      variants.push(locals)
      this.#requests.push(request)
      return
    }

    const previous = variants[MAX_VARIANTS]
    const combined = this.#combine(previous, locals)
    if (combined.size === previous?.size) return
    variants[MAX_VARIANTS] = combined
    this.#requests.push({ ...request, locals: combined })
  }

  /** Adds a path to the combined paths of a request, and returns the names that they all define. */
  #combine(previous: Locals | undefined, locals: Locals): Locals {
    const common = new Map<string, LocalDefinition>()
    for (const [key, local] of locals) {
      const shared: LocalDefinition | undefined = previous
        ? previous.get(key)
        : { file: local.file, combined: new Set(), wins: new Set() }
      if (!shared) continue
      common.set(key, shared)
      shared.combined?.add(local)
      for (const includeImplementations of shared.wins)
        this.#pendingWins.push([local, key, includeImplementations])
    }
    return common
  }

  #selectWinner(local: LocalDefinition, key: string, includeImplementations: boolean): void {
    if (local.wins.has(includeImplementations)) return
    local.wins.add(includeImplementations)
    if (!this.overrides.has(key)) this.overrides.set(key, local.file)
    if (local.scope) this.addDependency(local.scope, key, includeImplementations)
    for (const other of local.combined ?? EMPTY)
      this.#pendingWins.push([other, key, includeImplementations])
  }
}

/**
 * Whether a request with the local definitions `first` selects everything that the same request
 * with `second` would. It must override no more names, and select the same winning definitions.
 */
function covers(first: Locals, second: Locals): boolean {
  for (const key of first.keys()) if (!second.has(key)) return false
  for (const [key, local] of second) {
    const other = first.get(key)
    if (local.combined && other !== local) return false
    if (local.scope && !(other?.scope && other.file === local.file)) return false
  }
  return true
}
