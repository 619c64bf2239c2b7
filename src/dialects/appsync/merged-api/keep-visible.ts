import { groupBy } from '../../../util/collections'
import { isOnlyExtended, type Group } from '../../../core/model/block-group'
import type { Moves } from '../../../core/directives/moves'
import {
  findDirective,
  keyOf,
  membersOf,
  removeDirective,
  type Directive,
} from '../../../core/model/nodes'
import { isFieldlessExtension, type Part } from '../../../core/model/block'
import { isDefinition, isHidden } from './hidden'

/** Where `@hidden` passes through, it must not hide what another fragment shows. */
export function keepVisibleCopies(groups: readonly Group[], moves: Moves): void {
  // A fragment's own directive of that name means something else.
  if (groups.some(({ parts }) => keyOf(parts[0].node) === '@hidden')) return
  const hidesMember = (part: Part): boolean =>
    moves.mayHaveMemberDirectives(part) && membersOf(part.node).some(isHidden)
  for (const group of groups) {
    if (group.heads.some(({ node }) => isHidden(node))) moveHiddenOntoFields(group, moves)
    if (!group.parts.some(hidesMember)) continue
    const members = group.parts.flatMap(({ node }) => membersOf(node))
    for (const copies of groupBy(members, ({ name }) => name.value).values()) {
      if (!copies.every(isHidden)) for (const copy of copies) removeDirective(copy, 'hidden')
    }
  }
}

/** The type stays visible, but what only a hidden copy holds was meant to be hidden. */
function moveHiddenOntoFields(group: Group, moves: Moves): void {
  const uses = new Map<Part, Directive | undefined>()
  for (const { node, blocks } of group.heads) {
    const ofHead = findDirective(node, 'hidden')
    for (const block of blocks) {
      const isPooled = group.ruling.get(block)?.mergeDirectives
      uses.set(block, isPooled ? findDirective(block.node, 'hidden') : ofHead)
    }
  }
  const isEachADefinition = isOnlyExtended(group)
  const isShown = (block: Part): boolean =>
    !uses.get(block) && (isEachADefinition || isDefinition(block))
  if (!group.parts.some(isShown)) return
  for (const { node, blocks } of group.heads) {
    if (blocks.some((block) => uses.get(block) && isFieldlessExtension(block))) continue
    removeDirective(node, 'hidden')
    for (const block of blocks) {
      const use = uses.get(block)
      if (use) moves.give(block, { directives: [use] })
    }
  }
}
