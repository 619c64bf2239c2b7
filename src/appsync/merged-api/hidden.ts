import { Kind } from 'graphql'
import { groupBy, memoize } from '../../model/collections'
import {
  addDirectives,
  findDirective,
  isType,
  membersOf,
  removeDirective,
  setMembers,
  unwrap,
  type Declaration,
  type Member,
  type NamedType,
} from '../../model/nodes'
import { isFieldlessExtension, isHeadless, type Group, type Part } from '../../model/part'

function isHidden(declaration: Pick<Declaration, 'directives'>): boolean {
  return findDirective(declaration, 'hidden') !== undefined
}

function isVisibleDefinition(part: Part): boolean {
  return !part.node.extension && !isHeadless(part) && !isHidden(part.node)
}

/** Leaves out what each fragment hides, as a Merged API does. */
export function removeHidden(parts: readonly Part[]): Part[] {
  const removed = new Set<Part>()
  const fragments = [...groupBy(parts, ({ source }) => source).values()].map((own) => {
    return { own, hiddenTypes: hideTypes(own, removed) }
  })
  const remaining = parts.filter((part) => !removed.has(part))
  const remainingTypes = new Set(
    remaining.filter(({ node }) => isType(node)).map(({ node }) => node.name.value),
  )

  for (const { own, hiddenTypes } of fragments) {
    const isShown = (member: Member): boolean =>
      !isHidden(member) && !(member.type && hiddenTypes.has(unwrap(member.type).name.value))
    const exists = ({ name }: NamedType): boolean =>
      !hiddenTypes.has(name.value) || remainingTypes.has(name.value)
    for (const { node } of own) {
      setMembers(node, membersOf(node).filter(isShown))
      for (const field of membersOf(node))
        field.arguments &&= field.arguments.filter((argument) => !isHidden(argument))
      node.interfaces &&= node.interfaces.filter(exists)
      node.types &&= node.types.filter(exists)
    }
  }
  return remaining
}

/** Adds one fragment's hidden parts to `removed`, and returns the names that it hides in full. */
function hideTypes(own: readonly Part[], removed: Set<Part>): Set<string> {
  const hiddenTypes = new Set<string>()
  for (const [name, copies] of groupBy(
    own.filter(({ node }) => isType(node)),
    ({ node }) => node.name.value,
  )) {
    const hidden = copies.filter(({ node }) => isHidden(node))
    if (hidden.length === 0) continue
    const hidesAll =
      hidden.some(isFieldlessExtension) ||
      (hidden.some(({ node }) => !node.extension) && !copies.some(isVisibleDefinition))
    if (hidesAll) hiddenTypes.add(name)
    for (const part of hidesAll ? copies : hidden) removed.add(part)
  }
  return hiddenTypes
}

/** Where `@hidden` passes through, it must not hide what another fragment shows. */
export function keepVisibleCopies(groups: readonly Group[]): void {
  // A fragment's own directive of that name means something else.
  const isOwn = groups.some(
    ([{ node }]) => node.kind === Kind.DIRECTIVE_DEFINITION && node.name.value === 'hidden',
  )
  if (isOwn) return
  // A rule can give one long list of directives to thousands of heads.
  const hides = memoize((directives: Declaration['directives']) => isHidden({ directives }))
  for (const group of groups) {
    if (
      !group.some(
        ({ node }) =>
          (node.directives?.length && hides(node.directives)) || membersOf(node).some(isHidden),
      )
    )
      continue
    moveHiddenOntoFields(group)
    const members = group.flatMap(({ node }) => membersOf(node))
    for (const copies of groupBy(members, ({ name }) => name.value).values()) {
      if (!copies.every(isHidden)) for (const copy of copies) removeDirective(copy, 'hidden')
    }
  }
}

/** The type stays visible, but what only a hidden copy holds was meant to be hidden. */
function moveHiddenOntoFields(group: Group): void {
  const isOnlyExtended = group.every(({ node }) => node.extension)
  if (!group.some((part) => (isOnlyExtended ? !isHidden(part.node) : isVisibleDefinition(part))))
    return
  for (const part of group) {
    const hidden = findDirective(part.node, 'hidden')
    if (!hidden || isFieldlessExtension(part)) continue
    removeDirective(part.node, 'hidden')
    for (const field of membersOf(part.node)) if (!isHidden(field)) addDirectives(field, [hidden])
  }
}
