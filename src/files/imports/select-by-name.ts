// Works out which definitions the imports by name bring in. Importing a name also imports
// everything that its definition refers to, which may come from further files:
//
//   # main.graphql
//   # import Post from "blog.graphql"
//
//   # blog.graphql
//   # import User, Audit from "users.graphql"
//   type Post { author: User }
//   type Draft { audit: Audit }
//
//   # users.graphql
//   type User { role: Role }
//   enum Role { ADMIN }
//   type Audit { id: ID }
//
// This selects `Post` from blog.graphql, and `User` and `Role` from users.graphql. Nothing refers
// to `Draft`, so it is left out, and the import of `Audit` is never followed.
//
// The algorithm keeps a queue of requests. A request looks up one name in one file's exports,
// selects the blocks that it finds, and queues a request for each name that those blocks refer to.
//
// If main.graphql defined a `User` of its own, that definition would win, and neither `User` nor
// `Role` would be selected from users.graphql. Each request therefore carries the definitions of the
// files whose import lines led to it (see `request-queue.ts`). Only a name that two files supply
// needs to be carried. A first pass finds those names, and most projects need no second pass.

import type { ImportLine } from '../../core/diagnostics/origin'
import {
  EMPTY,
  getMembers,
  getNamedType,
  type Declaration,
  type Member,
} from '../../core/model/nodes'
import { getOrAdd, memoize } from '../../util/collections'
import { NameSuggester } from '../../util/suggest'
import { quote } from '../../util/text'
import { ExportCatalog } from './export-catalog'
import { printName, type ExportIndex, type ImportName, type NamedImport } from './export-index'
import type { ImportGraph } from './import-graph'
import { findContestedKeys, reportLeftOut } from './local-definitions'
import { RequestQueue, type ImportRequest, type Scope } from './request-queue'
import type { SchemaFile } from './schema-file'
import { Selection, type PartialImport } from './selection'

/** A warning about an imported file shows this many of the lines that import the file. */
const MAX_LINES = 3

/** A name, and the exports in which to look it up. */
interface Lookup extends ImportName {
  readonly index: ExportIndex
}

/**
 * Follows every named import in `wholeFiles`, and returns what is selected from each file.
 * Warnings about names that do not exist, or that are left out, are added to the graph.
 */
export function selectByName(
  wholeFiles: ReadonlySet<SchemaFile>,
  graph: ImportGraph,
): Map<SchemaFile, PartialImport> {
  return new NameSelector(wholeFiles, graph).select()
}

class NameSelector {
  readonly #catalog: ExportCatalog
  /** The files whose named imports were followed. */
  readonly #importers = new Set<SchemaFile>()
  /** What any pass has selected, including the definitions that a later pass overrides. */
  readonly #offered = new Map<SchemaFile, Selection>()
  /** The named imports that get a warning at the end if their name does not exist. */
  readonly #importsToCheck = new Map<NamedImport, Lookup>()
  /** The requested names that some file defines. */
  readonly #foundNames = new Set<string>()

  // Each pass starts these again.
  #queue = new RequestQueue(new Map())
  #partialImports = new Map<SchemaFile, PartialImport>()
  readonly #linesByTargets = new Map<readonly SchemaFile[], Set<ImportLine>>()

  constructor(
    private readonly wholeFiles: ReadonlySet<SchemaFile>,
    private readonly graph: ImportGraph,
  ) {
    this.#catalog = new ExportCatalog(graph)
  }

  select(): Map<SchemaFile, PartialImport> {
    // A winning definition has dependencies of its own, so a pass may find more contested keys.
    for (let knownCount = 0; ;) {
      this.#runPass()
      const contestedKeys = findContestedKeys(this.#importers, this.#offered)
      const count = [...contestedKeys.values()].flat().length
      if (count === knownCount) break
      knownCount = count
      this.#queue = new RequestQueue(contestedKeys)
      this.#partialImports = new Map()
      this.#linesByTargets.clear()
    }
    this.#reportUnknownNames()
    const result = {
      offered: this.#offered,
      selected: this.#partialImports,
      wholeFiles: this.wholeFiles,
    }
    reportLeftOut(this.#queue.overrides, result, this.graph)
    return this.#partialImports
  }

  #runPass(): void {
    for (const importer of this.wholeFiles) {
      for (const namedImport of this.#catalog.getNamedImports(importer))
        this.#followImport(namedImport)
    }
    for (const request of this.#queue) this.#processRequest(request)
  }

  /**
   * Requests a name from the files that an import line names. If the line is followed for another
   * request, the two names may differ, and then the narrower one is requested. For example, if
   * `Query.posts` is needed through `# import Query from "…"`, no other field is imported.
   */
  #followImport(namedImport: NamedImport, request?: ImportRequest): void {
    const { line, importer, key, member } = namedImport
    const needed: ImportName = request ?? namedImport
    const targets = this.graph.getTargets(line, importer)
    if (targets.length === 0) return
    this.#importers.add(importer)
    const lines = getOrAdd(this.#linesByTargets, targets, () => new Set<ImportLine>())
    if (lines.size < MAX_LINES && !lines.has(line)) {
      lines.add(line)
      for (const file of targets) {
        const fileLines = this.#getPartialImport(file).lines
        if (fileLines.length < MAX_LINES) fileLines.push(line)
      }
    }

    const index = this.#catalog.getIndex(targets)
    // A request for one member cannot show whether the whole type that the line names exists.
    const isNarrowed = member === undefined && needed.member !== undefined
    if (!isNarrowed)
      this.#importsToCheck.set(namedImport, { index, key: index.resolveKey(key), member })
    this.#queue.add({
      index,
      key: index.resolveKey(needed.key),
      member: member ?? needed.member,
      locals: this.#queue.getLocals(importer, request, this.wholeFiles.has(importer)),
      includeImplementations: request?.includeImplementations ?? true,
      isOverridden: request?.isOverridden ?? false,
    })
  }

  #processRequest(request: ImportRequest): void {
    const { index, key, member, includeImplementations, isOverridden } = request
    const reExports = index.findReExports(request)
    for (const reExport of reExports) this.#followImport(reExport, request)
    if (member === undefined && includeImplementations) {
      for (const name of index.getImplementations(key)) this.#queue.addDependency(request, name)
    }
    if (isOverridden) return

    if (index.defines(request)) this.#foundNames.add(printName(request))
    else if (reExports.length === 0) return

    for (const { file, node } of index.getBlocks(key)) {
      this.#getPartialImport(file).selection.add(key, member)
      getOrAdd(this.#offered, file, () => new Selection()).add(key, member)
      this.#enqueueReferences(node, request)
      if (member !== undefined) continue
      for (const { name } of [...(node.interfaces ?? EMPTY), ...(node.types ?? EMPTY)])
        this.#queue.addDependency(request, name.value)
      for (const memberNode of getMembers(node)) this.#enqueueReferences(memberNode, request)
    }
    if (member !== undefined) {
      for (const memberNode of index.getMembersByName(key).get(member) ?? EMPTY)
        this.#enqueueReferences(memberNode, request)
    }
  }

  /** Requests the type and the directives of a node, and those of its arguments. */
  #enqueueReferences(node: Declaration & Partial<Pick<Member, 'type'>>, scope: Scope): void {
    if (node.type) this.#queue.addDependency(scope, getNamedType(node.type).name.value, true)
    for (const { name } of node.directives ?? EMPTY)
      this.#queue.addDependency(scope, `@${name.value}`)
    for (const argument of node.arguments ?? EMPTY) this.#enqueueReferences(argument, scope)
  }

  #getPartialImport(file: SchemaFile): PartialImport {
    return getOrAdd(this.#partialImports, file, () => ({ selection: new Selection(), lines: [] }))
  }

  #reportUnknownNames(): void {
    const getKeySuggester = memoize((index: ExportIndex) => new NameSuggester(index.keys))
    for (const [{ line, importer }, lookup] of this.#importsToCheck) {
      if (this.#isExported(lookup)) continue
      const { index, key, member } = lookup
      const suggestion =
        member !== undefined && index.defines({ key })
          ? new NameSuggester(index.getMembersByName(key).keys()).suggestName(member, `${key}.`)
          : getKeySuggester(index).suggestName(key)
      this.graph.warn(importer, {
        code: 'unresolved-import',
        message: `${quote(line.path)} has no ${printName(lookup)} to import.`,
        at: [line.at],
        hint: suggestion ?? 'Import it from the file that defines it, or remove the name.',
      })
    }
  }

  #isExported(lookup: Lookup): boolean {
    if (lookup.index.defines(lookup)) return true
    // A re-export is not enough, because two files may import a name from each other although
    // neither defines it.
    const name = printName(lookup)
    const wasFound = [name, lookup.key, `@${name}`].some((form) => this.#foundNames.has(form))
    return wasFound && lookup.index.findReExports(lookup).length > 0
  }
}
