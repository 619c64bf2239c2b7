// `@renamed` and `@hidden` only affect the source API that they are written in. Schemax is not told
// where a source API ends, so this file works that out from how the fragments are nested.
//
// A directive applies in its own fragment. It also applies in each enclosing named fragment, for as
// long as nothing else in that fragment defines the same name:
//
//   all
//     billing
//       billing/item.graphql     type Item @renamed(to: "Bill") { total: Int }
//       billing/query.graphql    type Query { bill: Item }
//     shop
//       shop/item.graphql        type Item { sku: ID }
//
// The rename applies throughout `billing`, so `Query.bill` returns `Bill`. It does not apply in
// `all`, which contains a second definition of `Item`, so `shop` keeps its own `Item`.

import { getEnclosingFragments, type FragmentSource } from '../../../core/diagnostics/origin'
import { getDefiningBlocks } from '../../../core/model/block'
import { isTypeDefinition, type Block } from '../../../core/model/nodes'
import { getOrAdd, groupBy } from '../../../util/collections'

/** Maps a name to a value, such as its new name, that only some fragments can see. */
export class ScopedNameMap<Value> {
  /** How many definitions of each name a fragment contains, including in its nested fragments. */
  readonly #definitionCounts = new Map<FragmentSource, Map<string, number>>()
  readonly #values = new Map<FragmentSource, Map<string, Value>>()

  /** `definitions` must list every definition, including those that will not be given a value. */
  constructor(definitions: Iterable<readonly [fragment: FragmentSource, name: string]>) {
    for (const [fragment, name] of definitions) {
      for (const source of getEnclosingFragments(fragment)) {
        const counts = getOrAdd(this.#definitionCounts, source, () => new Map<string, number>())
        counts.set(name, (counts.get(name) ?? 0) + 1)
      }
    }
  }

  get isEmpty(): boolean {
    return this.#values.size === 0
  }

  /**
   * Sets the value of a name in a fragment, and in the enclosing fragments where it also applies.
   * Returns false if one of those fragments already has a different value, which is then kept.
   */
  add(fragment: FragmentSource, name: string, value: Value): boolean {
    const ownCount = this.#countDefinitions(fragment, name)
    // The outermost fragment has no parent. It is an unnamed argument of a call, not a source API.
    const scopes = getEnclosingFragments(fragment).filter(
      (source) =>
        source === fragment || (source.parent && this.#countDefinitions(source, name) === ownCount),
    )
    return scopes.every((source) => {
      const values = getOrAdd(this.#values, source, () => new Map<string, Value>())
      return getOrAdd(values, name, () => value) === value
    })
  }

  /** Returns the value that a fragment sees. The search ends at the name's nearest definition. */
  get(fragment: FragmentSource, name: string): Value | undefined {
    for (let source: FragmentSource | undefined = fragment; source; source = source.parent) {
      const value = this.#values.get(source)?.get(name)
      if (value !== undefined || this.#countDefinitions(source, name) > 0) return value
    }
    return undefined
  }

  #countDefinitions(source: FragmentSource, name: string): number {
    return this.#definitionCounts.get(source)?.get(name) ?? 0
  }
}

/** Creates an empty map for the names of the types that `blocks` define. */
export function createTypeNameMap<Value>(blocks: readonly Block[]): ScopedNameMap<Value> {
  return new ScopedNameMap(
    findTypeDefiningBlocks(blocks).map(({ source, node }) => [source, node.name.value]),
  )
}

/** Finds the blocks that define each type. If a type is only extended, its extensions count. */
export function findTypeDefiningBlocks(blocks: readonly Block[]): Block[] {
  const typeBlocks = blocks.filter(({ node }) => isTypeDefinition(node))
  const blocksByName = groupBy(typeBlocks, ({ node }) => node.name.value)
  return [...blocksByName.values()].flatMap(getDefiningBlocks)
}
