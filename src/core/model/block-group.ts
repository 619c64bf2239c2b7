import { groupBy } from '../../util/collections'
import type { CoreOptions, TypeResolution } from '../options/options'
import type { Block, Blocks } from './nodes'
import { getDefinitionKey, isObjectType, type Definition } from './nodes'

/** A type resolution with its index in the list of type resolutions. */
export type Rule = TypeResolution & {
  readonly position: number
  /** Whether a nested `Schemax` got this rule from the outer one. */
  readonly isInherited?: boolean
}

/** The rule that matched each block's head. A block that no rule matched is absent. */
export type MatchedRules = ReadonlyMap<Block, Rule>

/** The head of one block, or the single head that a rule chose for several blocks. */
export interface Head {
  /** This node's directives, interfaces and parents replace those of the blocks. */
  readonly node: Definition
  readonly blocks: readonly Block[]
}

/** All the blocks that have the same name, in the order in which they were written. */
export interface BlockGroup {
  readonly blocks: Blocks
  readonly heads: readonly Head[]
  readonly matchedRules: MatchedRules
  /** If `extends` or `fill` copies one field into several blocks, only these blocks count. */
  readonly preferredBlocks?: ReadonlySet<Block> | undefined
}

/** A block group with the single definition that it was merged into. */
export interface MergedGroup extends BlockGroup {
  readonly node: Definition
  /** Whether the heads could not be merged. If so, the node's directives are meaningless. */
  readonly headsConflict: boolean
}

export function groupBlocksByName(
  blocks: readonly Block[],
  matchedRules: MatchedRules = new Map(),
): BlockGroup[] {
  return Array.from(groupBy(blocks, ({ node }) => getDefinitionKey(node)).values(), (named) => ({
    blocks: named,
    heads: named.map(getOwnHead),
    matchedRules,
  }))
}

export function getOwnHead(block: Block): Head {
  return { node: block.node, blocks: [block] }
}

export function isObjectGroup({ blocks }: BlockGroup): boolean {
  return blocks.every(({ node }) => isObjectType(node))
}

export function isOnlyExtended({ blocks }: BlockGroup): boolean {
  return blocks.every(({ node }) => node.extension)
}

/** Whether the option `directiveConflicts` or a rule asks to keep each field's callers. */
export function shouldPreserveAccess(
  { blocks, matchedRules }: BlockGroup,
  settings: Pick<CoreOptions, 'directiveConflicts'>,
): boolean {
  return (
    settings.directiveConflicts === 'preserve-access' ||
    (matchedRules.size > 0 && blocks.some((block) => matchedRules.get(block)?.preserveAccess))
  )
}
