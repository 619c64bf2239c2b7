import { groupBy } from '../../util/collections'
import type { CoreOptions, TypeResolution } from '../options/options'
import type { Block, Blocks } from './nodes'
import { getDefinitionKey, isObjectType, type Definition } from './nodes'

/** A type resolution, with its place in the list. */
export type Rule = TypeResolution & { readonly position: number }

/** The rule that took each part's head, for those that one took. */
export type MatchedRules = ReadonlyMap<Block, Rule>

/** A block's own head, or the one that a rule set for several. */
export interface Head {
  /** Its directives, interfaces and parents count, in place of those of its blocks. */
  readonly node: Definition
  readonly blocks: readonly Block[]
}

/** All the parts of one name, in written order. */
export interface BlockGroup {
  readonly blocks: Blocks
  readonly heads: readonly Head[]
  readonly matchedRules: MatchedRules
  /** Where several blocks ask for a copy of one field, only these count. */
  readonly preferredBlocks?: ReadonlySet<Block> | undefined
}

/** A finished definition, with what it came from. */
export interface MergedGroup extends BlockGroup {
  readonly node: Definition
  /** If so, the node's directives mean nothing. */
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

export function shouldPreserveAccess(
  { blocks, matchedRules }: BlockGroup,
  settings: Pick<CoreOptions, 'directiveConflicts'>,
): boolean {
  return (
    settings.directiveConflicts === 'preserve-access' ||
    (matchedRules.size > 0 && blocks.some((block) => matchedRules.get(block)?.preserveAccess))
  )
}
