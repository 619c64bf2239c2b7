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
import { ExportIndex, getNamedImports, type ImportName, type NamedImport } from './export-index'
import type { ImportGraph } from './import-graph'
import type { SchemaFile } from './schema-file'
import { Selection } from './selection'

/** What is imported by name from one file. */
export interface PartialImport {
  readonly selection: Selection
  /** The import lines that name the file. */
  readonly lines: Set<ImportLine>
}

/** A name, and the exports in which to look it up. */
interface Lookup extends ImportName {
  readonly index: ExportIndex
}

interface ImportRequest extends Lookup {
  /**
   * If the name is an interface, whether to import the types that implement it. This is true for
   * `# import Node` and for a field `node: Node`, which may return any of those types. It is false
   * for `type Post implements Node`, which only needs the interface itself.
   */
  readonly includeImplementations: boolean
}

/**
 * Follows every named import in `importers`, and returns what is selected from each file.
 * Warnings about names that do not exist are added to the graph.
 */
export function selectByName(
  importers: Iterable<SchemaFile>,
  graph: ImportGraph,
): Map<SchemaFile, PartialImport> {
  return new NameSelector(graph).select(importers)
}

class NameSelector {
  readonly #partialImports = new Map<SchemaFile, PartialImport>()
  readonly #queue: ImportRequest[] = []
  /** Identifies the requests that were ever queued, so that cycles end. */
  readonly #queuedIds = new Map<ExportIndex, Set<string>>()
  readonly #followedLines = new Set<ImportLine>()
  /** The named imports that get a warning at the end if their name does not exist. */
  readonly #importsToCheck = new Map<NamedImport, Lookup>()
  /** The requested names that some file defines. */
  readonly #foundNames = new Set<string>()

  // An index is cached for each file, and for each list of files that a glob matches.
  readonly #getFileIndex = memoize((file: SchemaFile) => this.#createIndex([file]))
  readonly #getIndex = memoize((files: readonly SchemaFile[]) =>
    files.length === 1 && files[0] ? this.#getFileIndex(files[0]) : this.#createIndex(files),
  )

  constructor(private readonly graph: ImportGraph) {}

  select(importers: Iterable<SchemaFile>): Map<SchemaFile, PartialImport> {
    for (const importer of importers) {
      for (const namedImport of getNamedImports(importer))
        this.#followImport(namedImport, namedImport, true)
    }
    // The queue grows during the loop. Recursion would overflow the stack on a long chain of types.
    for (const request of this.#queue) this.#processRequest(request)
    this.#reportUnknownNames()
    return this.#partialImports
  }

  #createIndex(files: readonly SchemaFile[]): ExportIndex {
    return new ExportIndex(this.graph.followWholeImports(files))
  }

  /**
   * Requests a name from the files that an import line names. The needed name may differ from the
   * name in the line, and then the narrower one is requested. For example, if `Query.posts` is
   * needed through `# import Query from "…"`, the other fields of `Query` are not imported.
   */
  #followImport(
    namedImport: NamedImport,
    needed: ImportName,
    includeImplementations: boolean,
  ): void {
    const { line, importer, key, member } = namedImport
    const targets = this.graph.getTargets(line, importer)
    if (targets.length === 0) return
    if (!this.#followedLines.has(line)) {
      this.#followedLines.add(line)
      for (const file of targets) this.#getPartialImport(file).lines.add(line)
    }

    const index = this.#getIndex(targets)
    // A request for one member cannot show whether the whole type that the line names exists.
    const isNarrowed = member === undefined && needed.member !== undefined
    if (!isNarrowed)
      this.#importsToCheck.set(namedImport, { index, key: index.resolveKey(key), member })
    this.#enqueue({
      index,
      key: index.resolveKey(needed.key),
      member: member ?? needed.member,
      includeImplementations,
    })
  }

  #enqueue(request: ImportRequest): void {
    const queuedIds = getOrAdd(this.#queuedIds, request.index, () => new Set<string>())
    const id = `${printName(request)} ${request.includeImplementations}`
    if (queuedIds.has(id)) return
    queuedIds.add(id)
    this.#queue.push(request)
  }

  #processRequest(request: ImportRequest): void {
    const { index, key, member, includeImplementations } = request
    const reExports = index.findReExports(request)
    for (const reExport of reExports) this.#followImport(reExport, request, includeImplementations)
    if (member === undefined && includeImplementations) {
      for (const name of index.getImplementations(key))
        this.#enqueue({ index, key: name, includeImplementations: false })
    }

    if (index.defines(request)) this.#foundNames.add(printName(request))
    else if (reExports.length === 0) return

    for (const { file, node } of index.getBlocks(key)) {
      this.#getPartialImport(file).selection.add(key, member)
      this.#enqueueReferences(node, index)
      if (member !== undefined) continue
      for (const { name } of [...(node.interfaces ?? EMPTY), ...(node.types ?? EMPTY)])
        this.#enqueue({ index, key: name.value, includeImplementations: false })
      for (const memberNode of getMembers(node)) this.#enqueueReferences(memberNode, index)
    }
    if (member !== undefined) {
      for (const memberNode of index.getMembersByName(key).get(member) ?? EMPTY)
        this.#enqueueReferences(memberNode, index)
    }
  }

  /** Requests the type and the directives of a node, and those of its arguments. */
  #enqueueReferences(node: Declaration & Partial<Pick<Member, 'type'>>, index: ExportIndex): void {
    if (node.type) {
      const key = getNamedType(node.type).name.value
      this.#enqueue({ index, key, includeImplementations: true })
    }
    for (const { name } of node.directives ?? EMPTY)
      this.#enqueue({ index, key: `@${name.value}`, includeImplementations: false })
    for (const argument of node.arguments ?? EMPTY) this.#enqueueReferences(argument, index)
  }

  #getPartialImport(file: SchemaFile): PartialImport {
    return getOrAdd(this.#partialImports, file, () => ({
      selection: new Selection(),
      lines: new Set(),
    }))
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

function printName({ key, member }: ImportName): string {
  return member ? `${key}.${member}` : key
}
