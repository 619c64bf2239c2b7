import { Kind } from 'graphql/language/kinds'
import { uniqueBy } from '../../util/collections'
import {
  createAccessScope,
  findDifferingBlockDirectives,
  type Directives,
} from '../directives/scope'
import { getDefiningBlocks } from '../model/block'
import {
  isObjectGroup,
  isOnlyExtended,
  shouldPreserveAccess,
  type BlockGroup,
  type Head,
} from '../model/block-group'
import { getDirectiveListKey } from '../model/equality'
import { EMPTY, hasOutputFields, type Definition } from '../model/nodes'
import { isScopedDirective } from '../run'
import type { Merging } from './merging'

/** One head for each opinion. Definitions must agree in directives, and extensions in access. */
export function disagreeingHeads(group: BlockGroup, merging: Merging): readonly Definition[] {
  if (!mustAgree(group, merging)) return EMPTY
  const definitions = isOnlyExtended(group) ? EMPTY : definingHeadsOf(group).map(({ node }) => node)
  const sides = uniqueBy(definitions, (node) =>
    getDirectiveListKey(bindingUsesOf(node, merging), merging.keyOfUse),
  )
  if (sides.length > 1 || !isObjectGroup(group)) return sides
  const covers =
    findDifferingBlockDirectives(group, createAccessScope(group, merging.dialect)) ?? EMPTY
  const opinions = covers.flatMap(({ head, candidates: [uses = EMPTY] }) =>
    head ? { head, uses } : EMPTY,
  )
  return uniqueBy(opinions, ({ uses }) => getDirectiveListKey(uses, merging.keyOfUse)).map(
    ({ head }) => head.node,
  )
}

export function definingHeadsOf({ blocks, heads }: BlockGroup): Head[] {
  const definers = new Set(getDefiningBlocks(blocks))
  return heads.filter(({ blocks }) => blocks.some((block) => definers.has(block)))
}

function mustAgree(group: BlockGroup, { settings }: Merging): boolean {
  const isBlock = group.blocks[0].node.kind === Kind.SCHEMA_DEFINITION
  if (isBlock || group.heads.length === 1) return false
  return settings.directiveConflicts !== 'merge' && !shouldPreserveAccess(group, settings)
}

/** A scoped directive that is still on a head was meant for the whole type. */
export function bindingUsesOf(head: Definition, merging: Merging): Directives {
  return (head.directives ?? EMPTY).filter(({ name: { value } }) => {
    const isFree = hasOutputFields(head) && isScopedDirective(value, merging)
    return !isFree && !merging.dialect.getDirectiveTraits(value)?.isAdditive
  })
}
