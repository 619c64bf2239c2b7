// Answers the question "which names can be imported from this file?". See `ExportIndex`.

import type { ImportLine } from '../../core/diagnostics/origin'
import {
  EMPTY,
  getDefinitionKey,
  getMembers,
  type Definition,
  type Member,
} from '../../core/model/nodes'
import { getOrAdd } from '../../util/collections'
import { isWholeImport } from './import-graph'
import type { SchemaFile } from './schema-file'

/** A definition or an extension, and the file that contains it. */
export interface FileBlock {
  readonly file: SchemaFile
  readonly node: Definition
}

/** A name that can be imported, such as `Post`, `@cached` or `Query.posts`. */
export interface ImportName {
  /** The name of a type, or the name of a directive. See `ExportIndex.resolveKey`. */
  readonly key: string
  /** One field or enum value. It is undefined for a whole type, as in `Post` or `Query.*`. */
  readonly member?: string | undefined
}

/** One name in an import line. `# import Post, Tag from "blog.graphql"` has two. */
export interface NamedImport extends ImportName {
  readonly importer: SchemaFile
  readonly line: ImportLine
}

export function getNamedImports(importer: SchemaFile): NamedImport[] {
  return importer.importLines
    .filter((line) => !isWholeImport(line))
    .flatMap((line) =>
      (line.names ?? EMPTY).map((name) => {
        const [key = '', member] = name.split('.')
        return { importer, line, key, member: member === '*' ? undefined : member }
      }),
    )
}

/**
 * The names that can be imported from a set of files. SDL has no `export` keyword, so a file
 * exports everything that it defines, and re-exports everything that it imports by name.
 *
 * ```graphql
 * # import User from "users.graphql"
 * type Post { author: User }
 * ```
 *
 * The index of this file has a block for `Post` and a re-export for `User`. A file also exports
 * the contents of the files that it imports whole, so the caller must include those files.
 */
export class ExportIndex {
  readonly #blocks = new Map<string, FileBlock[]>()
  readonly #implementations = new Map<string, string[]>()
  readonly #reExports = new Map<string, NamedImport[]>()
  readonly #members = new Map<string, Map<string, Member[]>>()

  constructor(files: Iterable<SchemaFile>) {
    for (const file of files) {
      for (const node of file.definitions) {
        const key = getDefinitionKey(node)
        getOrAdd(this.#blocks, key, () => []).push({ file, node })
        for (const { name } of node.interfaces ?? EMPTY)
          getOrAdd(this.#implementations, name.value, () => []).push(key)
      }
      for (const namedImport of getNamedImports(file))
        getOrAdd(this.#reExports, namedImport.key, () => []).push(namedImport)
    }
  }

  /** The keys of the types and directives that the files define or extend. */
  get keys(): Iterable<string> {
    return this.#blocks.keys()
  }

  /**
   * A directive's key starts with `@`, but other tools import directives without it. So `cached`
   * resolves to `@cached` if there is such a directive and no type of that name.
   */
  resolveKey(name: string): string {
    return !this.#blocks.has(name) && this.#blocks.has(`@${name}`) ? `@${name}` : name
  }

  getBlocks(key: string): readonly FileBlock[] {
    return this.#blocks.get(key) ?? EMPTY
  }

  /** A name has several members if several blocks of the type repeat it. */
  getMembersByName(key: string): ReadonlyMap<string, readonly Member[]> {
    return getOrAdd(this.#members, key, () => {
      const membersByName = new Map<string, Member[]>()
      for (const member of this.getBlocks(key).flatMap(({ node }) => getMembers(node)))
        getOrAdd(membersByName, member.name.value, () => []).push(member)
      return membersByName
    })
  }

  /** Returns the names of the types that implement an interface. */
  getImplementations(key: string): readonly string[] {
    return this.#implementations.get(key) ?? EMPTY
  }

  /**
   * Returns the files' own named imports that can supply all or part of a name. For `Query.posts`
   * these are the imports of `Query` and `Query.posts`, but not an import of `Query.users`.
   */
  findReExports({ key, member }: ImportName): NamedImport[] {
    const withoutAtSign = key.startsWith('@') ? this.#reExports.get(key.slice(1)) : undefined
    return [...(this.#reExports.get(key) ?? EMPTY), ...(withoutAtSign ?? EMPTY)].filter(
      (reExport) =>
        member === undefined || reExport.member === undefined || reExport.member === member,
    )
  }

  /** Whether the files themselves contain the name. A re-export does not count. */
  defines({ key, member }: ImportName): boolean {
    return member === undefined ? this.#blocks.has(key) : this.getMembersByName(key).has(member)
  }
}
