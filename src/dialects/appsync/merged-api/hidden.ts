// Applies `@hidden` as a Merged API does. A hidden type or member is removed from its own source
// API, together with that API's fields that return a hidden type. Other APIs' copies stay.
//
//   type Query { log: Log, id: ID @hidden }    # first source API
//   type Log @hidden { text: String }
//
//   type Query { id: Int }                     # second source API
//
// becomes `type Query { id: Int }`.
//
// `block.source` is the fragment that wrote a block. scoped-names.ts explains which fragments count
// as one source API.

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
import type { Removal } from '../../../core/run'
import { groupBy } from '../../../util/collections'
import { getRenamedTo } from './renamed'
import { createTypeNameMap, findTypeDefiningBlocks, type ScopedNameMap } from './scoped-names'

export function isHidden(declaration: Pick<Declaration, 'directives'>): boolean {
  return findDirective(declaration, 'hidden') !== undefined
}

/**
 * Whether a block is a definition with a head of its own. This is false for every extension, and for
 * an inline type that has no directives. `isTypeDefinition` differs: it also accepts extensions.
 */
export function hasOwnHead(block: Block): boolean {
  return !block.node.extension && !isInlineWithoutDirectives(block)
}

/**
 * Returns the blocks that are not hidden, after removing their hidden members in place. It also
 * returns what was removed from each type, which includes all the members of a hidden block.
 */
export function removeHidden(blocks: readonly Block[]): {
  visibleBlocks: Block[]
  removals: Removal[]
} {
  const hiddenTypes = findHiddenTypes(blocks)
  const isTypeHiddenIn = ({ source }: Block, { name }: Pick<NamedType, 'name'>): boolean =>
    hiddenTypes.get(source, name.value) === true
  const isHiddenBlock = (block: Block): boolean =>
    isTypeDefinition(block.node) && (isHidden(block.node) || isTypeHiddenIn(block, block.node))

  const visibleBlocks = blocks.filter((block) => !isHiddenBlock(block))
  // A type with `@renamed` is about to get another name, so its current name does not remain.
  const remainingTypeNames = new Set(
    findTypeDefiningBlocks(visibleBlocks)
      .filter(({ node }) => !findDirective(node, 'renamed'))
      .map(({ node }) => getDefinitionKey(node)),
  )

  const removals = blocks
    .filter(isHiddenBlock)
    .map((block) => createRemoval(block, getMembers(block.node)))

  for (const block of visibleBlocks) {
    const { node } = block
    const isVisible = (member: Member): boolean =>
      !isHidden(member) && !(member.type && isTypeHiddenIn(block, getNamedType(member.type)))
    const hiddenMembers = getMembers(node).filter((member) => !isVisible(member))
    if (hiddenMembers.length > 0) removals.push(createRemoval(block, hiddenMembers))
    setMembers(node, getMembers(node).filter(isVisible))
    for (const field of getMembers(node))
      field.arguments &&= field.arguments.filter((argument) => !isHidden(argument))

    // Unlike a field, an implemented interface, a union member or a root that names a hidden type
    // stays if a visible type with the same name remains.
    const typeExists = (type: NamedType): boolean =>
      !isTypeHiddenIn(block, type) || remainingTypeNames.has(type.name.value)
    node.interfaces &&= node.interfaces.filter(typeExists)
    node.types &&= node.types.filter(typeExists)
    node.operationTypes &&= node.operationTypes.filter(({ type }) => typeExists(type))
  }
  return { visibleBlocks, removals }
}

/** A member that also has `@renamed` is removed under both of its names. */
function createRemoval({ source, node }: Block, members: readonly Member[]): Removal {
  const memberNames = members.flatMap((member) =>
    [member.name.value, getRenamedTo(member) ?? []].flat(),
  )
  // `applyRenamed` does not see a hidden block, so the block's own `@renamed` is applied here.
  const newTypeName = isHidden(node) ? getRenamedTo(node) : undefined
  return { source, typeName: newTypeName ?? node.name.value, memberNames }
}

/**
 * Finds the types that a fragment hides completely. A fragment does that by hiding all of its
 * definitions of the type, or with an extension that has no fields: `extend type Log @hidden`.
 * In any other case, `@hidden` only hides the block that it is on.
 */
function findHiddenTypes(blocks: readonly Block[]): ScopedNameMap<true> {
  const hiddenTypes = createTypeNameMap<true>(blocks)
  const typeBlocks = blocks.filter(({ node }) => isTypeDefinition(node))
  for (const [source, fragmentBlocks] of groupBy(typeBlocks, (block) => block.source)) {
    for (const [name, namedBlocks] of groupBy(fragmentBlocks, ({ node }) => node.name.value)) {
      const hiddenBlocks = namedBlocks.filter(({ node }) => isHidden(node))
      const hidesEveryDefinition =
        hiddenBlocks.some(({ node }) => !node.extension) &&
        !namedBlocks.some((block) => hasOwnHead(block) && !isHidden(block.node))
      if (hidesEveryDefinition || hiddenBlocks.some(isFieldlessExtension))
        hiddenTypes.add(source, name, true)
    }
  }
  return hiddenTypes
}
