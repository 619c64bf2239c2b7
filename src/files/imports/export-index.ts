// Answers the question "which names can be imported from this file?". See `ExportIndex`.

import type { ImportLine } from '../../core/diagnostics/origin'
import { EMPTY, getMembers, type Definition, type Member } from '../../core/model/nodes'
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

export function printName({ key, member }: ImportName): string {
  return member ? `${key}.${member}` : key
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

/** Lists values by key, and remembers which file each value came from. */
export class FileTable<T> {
  readonly #entries = new Map<string, { fileId: number; value: T }[]>()

  add(key: string, fileId: number, value: T): void {
    getOrAdd(this.#entries, key, () => []).push({ fileId, value })
  }

  get(key: string, files: FileSet): T[] {
    return (this.#entries.get(key) ?? EMPTY)
      .filter(({ fileId }) => files.has(fileId))
      .map(({ value }) => value)
  }

  keys(): Iterable<string> {
    return this.#entries.keys()
  }
}

/** A set of file ids. It uses one bit for each file, because there can be a set for every file. */
export class FileSet {
  readonly #words: Uint32Array

  constructor(fileCount: number, fileIds: readonly number[], subsets: readonly FileSet[]) {
    const words = (this.#words = new Uint32Array(Math.ceil(fileCount / 32)))
    for (const id of fileIds) words[id >> 5] = (words[id >> 5] ?? 0) | (1 << (id % 32))
    for (const subset of subsets)
      subset.#words.forEach((word, index) => (words[index] = (words[index] ?? 0) | word))
  }

  has(id: number): boolean {
    return ((this.#words[id >> 5] ?? 0) & (1 << (id % 32))) !== 0
  }
}

/** The exports of all files. The indexes share these tables. */
export interface ExportTables {
  readonly blocks: FileTable<FileBlock>
  readonly implementations: FileTable<string>
  readonly reExports: FileTable<NamedImport>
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
 * the contents of the files that it imports whole.
 */
export class ExportIndex {
  readonly #blocks = new Map<string, readonly FileBlock[]>()
  readonly #members = new Map<string, Map<string, Member[]>>()

  constructor(
    private readonly tables: ExportTables,
    readonly files: FileSet,
  ) {}

  /** The keys of the types and directives that the files define or extend. */
  get keys(): string[] {
    const { blocks } = this.tables
    return [...blocks.keys()].filter((key) => blocks.get(key, this.files).length > 0)
  }

  /**
   * A directive's key starts with `@`, but other tools import directives without it. So `cached`
   * resolves to `@cached` if there is such a directive and no type of that name.
   */
  resolveKey(name: string): string {
    return !this.defines({ key: name }) && this.defines({ key: `@${name}` }) ? `@${name}` : name
  }

  getBlocks(key: string): readonly FileBlock[] {
    return getOrAdd(this.#blocks, key, () => this.tables.blocks.get(key, this.files))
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
    return this.tables.implementations.get(key, this.files)
  }

  /**
   * Returns the files' own named imports that can supply all or part of a name. For `Query.posts`
   * these are the imports of `Query` and `Query.posts`, but not an import of `Query.users`.
   */
  findReExports({ key, member }: ImportName): NamedImport[] {
    const writtenKeys = key.startsWith('@') ? [key, key.slice(1)] : [key]
    return writtenKeys
      .flatMap((written) => this.tables.reExports.get(written, this.files))
      .filter(
        (reExport) =>
          member === undefined || reExport.member === undefined || reExport.member === member,
      )
  }

  /** Whether the files themselves contain the name. A re-export does not count. */
  defines({ key, member }: ImportName): boolean {
    return member === undefined
      ? this.getBlocks(key).length > 0
      : this.getMembersByName(key).has(member)
  }
}
