import type { ImportLine } from '../../core/diagnostics/origin'
import {
  getDefinitionKey,
  getDisplayName,
  getMembers,
  setMembers,
  type Definition,
} from '../../core/model/nodes'

/** What is imported by name from one file. */
export interface PartialImport {
  readonly selection: Selection
  /** The first few import lines that name the file. */
  readonly lines: ImportLine[]
}

/** The definitions, and the single fields or enum values, that are imported by name from a file. */
export class Selection {
  readonly #wholeKeys = new Set<string>()
  readonly #membersByKey = new Map<string, Set<string>>()

  /** Selects one member of a definition, or the whole definition if `member` is undefined. */
  add(key: string, member: string | undefined): void {
    if (member === undefined) this.#wholeKeys.add(key)
    else this.#membersByKey.set(key, (this.#membersByKey.get(key) ?? new Set<string>()).add(member))
  }

  /** The keys of the definitions that are selected in whole or in part. */
  get keys(): string[] {
    return [...new Set([...this.#wholeKeys, ...this.#membersByKey.keys()])]
  }

  hasWhole(key: string): boolean {
    return this.#wholeKeys.has(key)
  }

  hasMember(key: string, member: string): boolean {
    return this.hasWhole(key) || this.#membersByKey.get(key)?.has(member) === true
  }

  /**
   * Removes the members that are not selected from a block, and returns whether to keep the block.
   * For example, with only `Query.posts` selected:
   *
   * ```graphql
   * type Query implements Node @aws_iam { id: ID }  # becomes: type Query @aws_iam
   * extend type Query { posts: [Post] tags: [ID] }  # becomes: extend type Query { posts: [Post] }
   * extend type Query { users: [User] }             # is dropped
   * extend type Query @cached                       # is kept
   * ```
   *
   * The definition and any extension with only directives are kept, because their directives may
   * decide who can read the selected fields. Interfaces are removed, because the type may no
   * longer have the fields that they require.
   */
  trimBlock(node: Definition): boolean {
    const key = getDefinitionKey(node)
    if (this.#wholeKeys.has(key)) return true
    const selectedNames = this.#membersByKey.get(key)
    if (!selectedNames) return false

    const members = getMembers(node)
    const selectedMembers = members.filter(({ name }) => selectedNames.has(name.value))
    const hasOnlyDirectives = members.length === 0 && Boolean(node.directives?.length)
    if (node.extension && selectedMembers.length === 0 && !hasOnlyDirectives) return false
    setMembers(node, selectedMembers)
    node.interfaces &&= []
    return true
  }

  /** Returns the coordinates that are not selected, such as `Mutation` or `Query.users`. */
  findUnselected(definitions: readonly Definition[]): string[] {
    const coordinates = definitions.flatMap((node) => {
      const key = getDefinitionKey(node)
      if (this.#wholeKeys.has(key)) return []
      const selectedNames = this.#membersByKey.get(key)
      if (!selectedNames) return getDisplayName(node)
      return getMembers(node).flatMap(({ name }) =>
        selectedNames.has(name.value) ? [] : `${getDisplayName(node)}.${name.value}`,
      )
    })
    return [...new Set(coordinates)]
  }
}
