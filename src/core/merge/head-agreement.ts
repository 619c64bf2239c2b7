// A directive on a head can affect every field of the type. Joining the directives of two heads
// could therefore change what one fragment meant for its fields, so the heads must agree.
//
// Definitions must have the same directives, in any order:
//
//   type User @cached { id: ID }
//   type User { name: String }                     # A conflict: should `name` be cached?
//
// An extension may add directives, but it must not give its fields different access. An extension
// without auth directives inherits them from the definition:
//
//   type User @aws_iam { id: ID }
//   extend type User @cached { name: String }      # Allowed.
//   extend type User @aws_api_key { bio: String }  # A conflict: API keys could read `id` too.

import { Kind } from 'graphql/language/kinds'
import { uniqueBy } from '../../util/collections'
import { isScopedDirective } from '../directives/categories'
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
import type { MergeContext } from './context'

/** Returns one head for each different set of directives. Fewer than two means that they agree. */
export function findConflictingHeads(
  group: BlockGroup,
  context: MergeContext,
): readonly Definition[] {
  if (!mustHeadsAgree(group, context)) return EMPTY
  const definitions = isOnlyExtended(group)
    ? EMPTY
    : getDefiningHeads(group).map(({ node }) => node)
  const distinctDefinitions = uniqueBy(definitions, (node) =>
    getDirectiveListKey(getDirectivesToCompare(node, context), context.getDirectiveKey),
  )
  if (distinctDefinitions.length > 1 || !isObjectGroup(group)) return distinctDefinitions
  return findHeadsWithDifferentAccess(group, context)
}

function mustHeadsAgree(group: BlockGroup, { settings }: MergeContext): boolean {
  const isSchemaDefinition = group.blocks[0].node.kind === Kind.SCHEMA_DEFINITION
  if (isSchemaDefinition || group.heads.length === 1) return false
  return settings.directiveConflicts !== 'merge' && !shouldPreserveAccess(group, settings)
}

function findHeadsWithDifferentAccess(group: BlockGroup, context: MergeContext): Definition[] {
  const scope = createAccessScope(group, context)
  const accessOfBlocks = findDifferingBlockDirectives(group, scope) ?? EMPTY
  // An entry has no head if its block inherits its auth directives. Such a block cannot disagree.
  const accessOfHeads = accessOfBlocks.flatMap(({ head, candidates: [directives = EMPTY] }) =>
    head ? { head, directives } : EMPTY,
  )
  const distinct = uniqueBy(accessOfHeads, ({ directives }) =>
    getDirectiveListKey(directives, context.getDirectiveKey),
  )
  return distinct.map(({ head }) => head.node)
}

/** Returns the heads of the blocks that define the type. See `getDefiningBlocks`. */
export function getDefiningHeads(group: BlockGroup): Head[] {
  const definingBlocks = new Set(getDefiningBlocks(group.blocks))
  return group.heads.filter(({ blocks }) => blocks.some((block) => definingBlocks.has(block)))
}

/**
 * Returns the directives of a head that the other definitions must have too. Two sorts are exempt:
 *
 * - Additive directives, such as Federation's `@key`, which are collected from all heads.
 * - Scoped directives. Any that apply to one block's fields have already moved to those fields, so
 *   a scoped directive that is still on a head is meant for the whole type.
 */
export function getDirectivesToCompare(head: Definition, context: MergeContext): Directives {
  return (head.directives ?? EMPTY).filter(({ name }) => {
    const isScoped = hasOutputFields(head) && isScopedDirective(name.value, context)
    return !isScoped && !context.dialect.getDirectiveTraits(name.value)?.isAdditive
  })
}
