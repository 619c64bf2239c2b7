import { groupBy } from '../../../core/model/collections'
import { isOnlyExtended, type Group } from '../../../core/model/group'
import {
  findDirective,
  isType,
  keyOf,
  membersOf,
  removeDirective,
  setMembers,
  unwrap,
  type Declaration,
  type Directive,
  type Member,
  type NamedType,
} from '../../../core/model/nodes'
import { isFieldlessExtension, isHeadless, type Part } from '../../../core/model/part'
import type { Moves } from '../../../core/model/scope'
import { reachOfTypes, typeDefiners, type Reach } from './reach'

function isHidden(declaration: Pick<Declaration, 'directives'>): boolean {
  return findDirective(declaration, 'hidden') !== undefined
}

function isDefinition(part: Part): boolean {
  return !part.node.extension && !isHeadless(part)
}

/** Leaves out what each fragment hides, as a Merged API does. */
export function removeHidden(parts: readonly Part[]): Part[] {
  const hiddenTypes = findHiddenTypes(parts)
  const hides = ({ source }: Part, { name }: Pick<NamedType, 'name'>): boolean =>
    hiddenTypes.markOn(source, name.value) === true
  const remaining = parts.filter(
    (part) => !isType(part.node) || !(isHidden(part.node) || hides(part, part.node)),
  )
  const remainingTypes = new Set(
    typeDefiners(remaining)
      .filter(({ node }) => !findDirective(node, 'renamed'))
      .map(({ node }) => keyOf(node)),
  )

  for (const part of remaining) {
    const { node } = part
    const isShown = (member: Member): boolean =>
      !isHidden(member) && !(member.type && hides(part, unwrap(member.type)))
    const exists = (type: NamedType): boolean =>
      !hides(part, type) || remainingTypes.has(type.name.value)
    setMembers(node, membersOf(node).filter(isShown))
    for (const field of membersOf(node))
      field.arguments &&= field.arguments.filter((argument) => !isHidden(argument))
    node.interfaces &&= node.interfaces.filter(exists)
    node.types &&= node.types.filter(exists)
    node.operationTypes &&= node.operationTypes.filter(({ type }) => exists(type))
  }
  return remaining
}

/** The names that a fragment hides in full, rather than in one block. */
function findHiddenTypes(parts: readonly Part[]): Reach<true> {
  const hiddenTypes = reachOfTypes<true>(parts)
  for (const [source, own] of groupBy(
    parts.filter(({ node }) => isType(node)),
    (part) => part.source,
  )) {
    for (const [name, copies] of groupBy(own, ({ node }) => node.name.value)) {
      const hidden = copies.filter(({ node }) => isHidden(node))
      const hidesAll =
        hidden.some(isFieldlessExtension) ||
        (hidden.some(({ node }) => !node.extension) &&
          !copies.some((copy) => isDefinition(copy) && !isHidden(copy.node)))
      if (hidesAll) hiddenTypes.mark(source, name, true)
    }
  }
  return hiddenTypes
}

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
