import { isFieldlessExtension, isInlineWithoutDirectives } from '../../../core/model/block'
import {
  findDirective,
  getDefinitionKey,
  getMembers,
  getNamedType,
  isTypeDefinition,
  setMembers,
  type Block,
  type Declaration,
  type Member,
  type NamedType,
} from '../../../core/model/nodes'
import { groupBy } from '../../../util/collections'
import { marksForTypes, typeDefiners, type Marks } from './marks'

export function isHidden(declaration: Pick<Declaration, 'directives'>): boolean {
  return findDirective(declaration, 'hidden') !== undefined
}

export function isDefinition(block: Block): boolean {
  return !block.node.extension && !isInlineWithoutDirectives(block)
}

/** Leaves out what each fragment hides, as a Merged API does. */
export function removeHidden(blocks: readonly Block[]): Block[] {
  const hiddenTypes = findHiddenTypes(blocks)
  const hides = ({ source }: Block, { name }: Pick<NamedType, 'name'>): boolean =>
    hiddenTypes.markOn(source, name.value) === true
  const remaining = blocks.filter(
    (block) => !isTypeDefinition(block.node) || !(isHidden(block.node) || hides(block, block.node)),
  )
  const remainingTypes = new Set(
    typeDefiners(remaining)
      .filter(({ node }) => !findDirective(node, 'renamed'))
      .map(({ node }) => getDefinitionKey(node)),
  )

  for (const block of remaining) {
    const { node } = block
    const isShown = (member: Member): boolean =>
      !isHidden(member) && !(member.type && hides(block, getNamedType(member.type)))
    const exists = (type: NamedType): boolean =>
      !hides(block, type) || remainingTypes.has(type.name.value)
    setMembers(node, getMembers(node).filter(isShown))
    for (const field of getMembers(node))
      field.arguments &&= field.arguments.filter((argument) => !isHidden(argument))
    node.interfaces &&= node.interfaces.filter(exists)
    node.types &&= node.types.filter(exists)
    node.operationTypes &&= node.operationTypes.filter(({ type }) => exists(type))
  }
  return remaining
}

/** The names that a fragment hides in full, rather than in one block. */
function findHiddenTypes(blocks: readonly Block[]): Marks<true> {
  const hiddenTypes = marksForTypes<true>(blocks)
  for (const [source, own] of groupBy(
    blocks.filter(({ node }) => isTypeDefinition(node)),
    (block) => block.source,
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
