// Without `mergedApi`, `@hidden` stays in the output, because the output may itself be a source
// API. Merging joins directives, so one fragment's `@hidden` would then hide what another fragment
// shows. This file prevents that:
//
//   type Query @hidden { id: ID, secret: Int }
//   type Query { id: ID }
//
// becomes `type Query { id: ID, secret: Int @hidden }`.

import type { DirectiveMoves } from '../../../core/directives/moves'
import { isFieldlessExtension } from '../../../core/model/block'
import { isOnlyExtended, type BlockGroup } from '../../../core/model/block-group'
import {
  findDirective,
  getDefinitionKey,
  getMembers,
  removeDirective,
  type Block,
  type Directive,
} from '../../../core/model/nodes'
import { groupBy } from '../../../util/collections'
import { hasOwnHead, isHidden } from './hidden'

/** Removes `@hidden` from each type and member that also has a visible copy. */
export function keepVisibleCopies(groups: readonly BlockGroup[], moves: DirectiveMoves): void {
  // A schema that declares `@hidden` has its own directive of that name, which is not AppSync's.
  if (groups.some(({ blocks }) => getDefinitionKey(blocks[0].node) === '@hidden')) return
  const hasHiddenMember = (block: Block): boolean =>
    moves.mayHaveMemberDirectives(block) && getMembers(block.node).some(isHidden)
  for (const group of groups) {
    if (group.heads.some(({ node }) => isHidden(node))) moveHiddenToFields(group, moves)
    if (!group.blocks.some(hasHiddenMember)) continue
    const members = group.blocks.flatMap(({ node }) => getMembers(node))
    for (const copies of groupBy(members, ({ name }) => name.value).values()) {
      if (copies.every(isHidden)) continue
      for (const copy of copies) removeDirective(copy, 'hidden')
    }
  }
}

/** If a type has a visible definition, moves `@hidden` from its other heads to their fields. */
function moveHiddenToFields(group: BlockGroup, moves: DirectiveMoves): void {
  const hiddenByBlock = new Map<Block, Directive | undefined>()
  for (const { node, blocks } of group.heads) {
    const hiddenOnHead = findDirective(node, 'hidden')
    for (const block of blocks) {
      // A `mergeDirectives` rule gives its blocks one head with the directives of all of them. Only
      // the block's own node says whether that block was hidden.
      const hasMergedHead = group.matchedRules.get(block)?.mergeDirectives
      hiddenByBlock.set(block, hasMergedHead ? findDirective(block.node, 'hidden') : hiddenOnHead)
    }
  }
  const extensionsAreDefinitions = isOnlyExtended(group)
  const isVisibleDefinition = (block: Block): boolean =>
    !hiddenByBlock.get(block) && (extensionsAreDefinitions || hasOwnHead(block))
  if (!group.blocks.some(isVisibleDefinition)) return

  for (const { node, blocks } of group.heads) {
    // `extend type Log @hidden` has no fields, so it is meant for the whole type.
    if (blocks.some((block) => hiddenByBlock.get(block) && isFieldlessExtension(block))) continue
    removeDirective(node, 'hidden')
    for (const block of blocks) {
      const directive = hiddenByBlock.get(block)
      if (directive) moves.addToFields(block, { directives: [directive] })
    }
  }
}
