import { Kind } from 'graphql/language/kinds'
import { sortDependenciesFirst } from '../../util/topological-sort'
import type { MatchedRules, MergedGroup } from '../model/block-group'
import type { Blocks, Definition } from '../model/nodes'
import { forEachTypeReference } from '../model/walk'

/**
 * The printed order: what no rule touched, what the rules touched, inline types as those reach
 * them, and the `schema` block. An inline type that lost its field is left out.
 */
export function inPrintedOrder(merged: readonly MergedGroup[]): Definition[] {
  const written: { node: Definition; rank: number }[] = []
  const inline = new Map<string, Definition>()
  const blocks: Definition[] = []
  for (const { node, blocks: parts, matchedRules } of merged) {
    if (node.kind === Kind.SCHEMA_DEFINITION) blocks.push(node)
    else if (parts.every((block) => block.inline)) inline.set(node.name.value, node)
    else written.push({ node, rank: firstRuleOf(parts, matchedRules) })
  }
  const top = written.sort((a, b) => a.rank - b.rank).map(({ node }) => node)
  return top.concat(inline.size > 0 ? reachedInlineTypes([...top, ...blocks], inline) : [], blocks)
}

function firstRuleOf(blocks: Blocks, matchedRules: MatchedRules): number {
  if (matchedRules.size === 0) return -1
  let first = Infinity
  for (const block of blocks) first = Math.min(first, matchedRules.get(block)?.position ?? Infinity)
  return first === Infinity ? -1 : first
}

function reachedInlineTypes(
  top: readonly Definition[],
  inline: ReadonlyMap<string, Definition>,
): Definition[] {
  // Those that are only referred to by name follow those that are written in place.
  const byName: Definition[] = []
  const writtenIn = (definition: Definition): Definition[] => {
    const found: Definition[] = []
    forEachTypeReference(definition, (reference) => {
      const type = inline.get(reference.name.value)
      if (type) (reference.inline ? found : byName).push(type)
    })
    return found
  }
  function* starts(): Generator<Definition> {
    for (const definition of top) yield* writtenIn(definition)
    yield* byName
  }
  return sortDependenciesFirst(starts(), writtenIn)
}
