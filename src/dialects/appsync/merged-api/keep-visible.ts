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
import { isDefinition, isHidden } from './hidden'

/** Where `@hidden` passes through, it must not hide what another fragment shows. */
export function keepVisibleCopies(groups: readonly BlockGroup[], moves: DirectiveMoves): void {
  // A fragment's own directive of that name means something else.
  if (groups.some(({ blocks }) => getDefinitionKey(blocks[0].node) === '@hidden')) return
  const hidesMember = (block: Block): boolean =>
    moves.mayHaveMemberDirectives(block) && getMembers(block.node).some(isHidden)
  for (const group of groups) {
    if (group.heads.some(({ node }) => isHidden(node))) moveHiddenOntoFields(group, moves)
    if (!group.blocks.some(hidesMember)) continue
    const members = group.blocks.flatMap(({ node }) => getMembers(node))
    for (const copies of groupBy(members, ({ name }) => name.value).values()) {
      if (!copies.every(isHidden)) for (const copy of copies) removeDirective(copy, 'hidden')
    }
  }
}

/** The type stays visible, but what only a hidden copy holds was meant to be hidden. */
function moveHiddenOntoFields(group: BlockGroup, moves: DirectiveMoves): void {
  const uses = new Map<Block, Directive | undefined>()
  for (const { node, blocks } of group.heads) {
    const ofHead = findDirective(node, 'hidden')
    for (const block of blocks) {
      const isPooled = group.matchedRules.get(block)?.mergeDirectives
      uses.set(block, isPooled ? findDirective(block.node, 'hidden') : ofHead)
    }
  }
  const isEachADefinition = isOnlyExtended(group)
  const isShown = (block: Block): boolean =>
    !uses.get(block) && (isEachADefinition || isDefinition(block))
  if (!group.blocks.some(isShown)) return
  for (const { node, blocks } of group.heads) {
    if (blocks.some((block) => uses.get(block) && isFieldlessExtension(block))) continue
    removeDirective(node, 'hidden')
    for (const block of blocks) {
      const use = uses.get(block)
      if (use) moves.addToFields(block, { directives: [use] })
    }
  }
}
