// Decides the default order of the definitions in the output. The `sort` option replaces this
// order.

import { Kind } from 'graphql/language/kinds'
import { sortDependenciesFirst } from '../../util/topological-sort'
import type { MatchedRules, MergedGroup } from '../model/block-group'
import type { Blocks, Definition } from '../model/nodes'
import { forEachTypeReference } from '../model/walk'

/** Sorts before the position of every rule. */
const NO_RULE = -1

/**
 * Returns the merged definitions in this order:
 *
 * 1. Definitions that no rule matched, in the order in which they were written.
 * 2. Definitions that a rule matched, in the order of the rules.
 * 3. Inline types, in the order in which the other definitions refer to them.
 * 4. The `schema` definition.
 *
 * An inline type that nothing refers to is left out. That happens when its field lost a conflict or
 * was omitted.
 */
export function getDefinitionsInPrintOrder(groups: readonly MergedGroup[]): Definition[] {
  const ranked: { node: Definition; rank: number }[] = []
  const inlineTypes = new Map<string, Definition>()
  const schemaDefinitions: Definition[] = []
  for (const { node, blocks, matchedRules } of groups) {
    if (node.kind === Kind.SCHEMA_DEFINITION) schemaDefinitions.push(node)
    else if (blocks.every((block) => block.inline)) inlineTypes.set(node.name.value, node)
    else ranked.push({ node, rank: getFirstRulePosition(blocks, matchedRules) })
  }
  const topLevel = ranked.sort((a, b) => a.rank - b.rank).map(({ node }) => node)
  const usedInlineTypes =
    inlineTypes.size > 0
      ? findUsedInlineTypes([...topLevel, ...schemaDefinitions], inlineTypes)
      : []
  return topLevel.concat(usedInlineTypes, schemaDefinitions)
}

function getFirstRulePosition(blocks: Blocks, matchedRules: MatchedRules): number {
  if (matchedRules.size === 0) return NO_RULE
  let first = Infinity
  for (const block of blocks) {
    const rule = matchedRules.get(block)
    if (rule && !rule.isInherited) first = Math.min(first, rule.position)
  }
  return first === Infinity ? NO_RULE : first
}

/**
 * Lists the inline types that the top-level definitions use, directly or through other inline
 * types. A nested inline type comes before the inline type that contains it.
 *
 * A field can also refer to an inline type by its name, as in `owner: 'User'`. A type that is only
 * reached in that way comes after the others.
 */
function findUsedInlineTypes(
  topLevel: readonly Definition[],
  inlineTypes: ReadonlyMap<string, Definition>,
): Definition[] {
  const referencedByName: Definition[] = []
  const findNestedTypes = (definition: Definition): Definition[] => {
    const nested: Definition[] = []
    forEachTypeReference(definition, (reference) => {
      const type = inlineTypes.get(reference.name.value)
      if (!type) return
      if (reference.inline) nested.push(type)
      else referencedByName.push(type)
    })
    return nested
  }
  // This is a generator because `referencedByName` keeps growing while the sort runs.
  function* listStartingTypes(): Generator<Definition> {
    for (const definition of topLevel) yield* findNestedTypes(definition)
    yield* referencedByName
  }
  return sortDependenciesFirst(listStartingTypes(), findNestedTypes)
}
