import { groupBy } from '../../../util/collections'
import {
  findDirective,
  isType,
  keyOf,
  membersOf,
  setMembers,
  unwrap,
  type Declaration,
  type Member,
  type NamedType,
} from '../../../core/model/nodes'
import { isFieldlessExtension, isHeadless, type Part } from '../../../core/model/block'
import { marksForTypes, typeDefiners, type Marks } from './marks'

export function isHidden(declaration: Pick<Declaration, 'directives'>): boolean {
  return findDirective(declaration, 'hidden') !== undefined
}

export function isDefinition(part: Part): boolean {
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
function findHiddenTypes(parts: readonly Part[]): Marks<true> {
  const hiddenTypes = marksForTypes<true>(parts)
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
