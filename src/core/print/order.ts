import { Kind } from 'graphql/language/kinds'
import { dependenciesFirst } from '../../util/topological-sort'
import type { Merged, Ruling } from '../model/block-group'
import type { Definition } from '../model/nodes'
import type { Parts } from '../model/block'
import { forEachReference } from '../model/walk'

/**
 * The printed order: what no rule touched, what the rules touched, inline types as those reach
 * them, and the `schema` block. An inline type that lost its field is left out.
 */
export function inPrintedOrder(merged: readonly Merged[]): Definition[] {
  const written: { node: Definition; rank: number }[] = []
  const inline = new Map<string, Definition>()
  const blocks: Definition[] = []
  for (const { node, parts, ruling } of merged) {
    if (node.kind === Kind.SCHEMA_DEFINITION) blocks.push(node)
    else if (parts.every((part) => part.inline)) inline.set(node.name.value, node)
    else written.push({ node, rank: firstRuleOf(parts, ruling) })
  }
  const top = written.sort((a, b) => a.rank - b.rank).map(({ node }) => node)
  return top.concat(inline.size > 0 ? reachedInlineTypes([...top, ...blocks], inline) : [], blocks)
}

function firstRuleOf(parts: Parts, ruling: Ruling): number {
  if (ruling.size === 0) return -1
  let first = Infinity
  for (const part of parts) first = Math.min(first, ruling.get(part)?.position ?? Infinity)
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
    forEachReference(definition, (reference) => {
      const type = inline.get(reference.name.value)
      if (type) (reference.inline ? found : byName).push(type)
    })
    return found
  }
  function* starts(): Generator<Definition> {
    for (const definition of top) yield* writtenIn(definition)
    yield* byName
  }
  return dependenciesFirst(starts(), writtenIn)
}
