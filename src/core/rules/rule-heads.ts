import { flatMapFast, groupBy, uniqueBy } from '../../util/collections'
import { moveScopedDirectivesInGroup } from '../directives/scoped-directives'
import { getDefiningBlocks } from '../model/block'
import { getOwnHead, type BlockGroup, type Head, type Rule } from '../model/block-group'
import type { Blocks, Definition } from '../model/nodes'
import { printDirective } from '../print/print'
import type { Run } from '../run'
import type { ResolvedRule } from './resolve-rule'

/** Replaces the heads of all the blocks that one rule matched with a single head. */
export function applyRuleHeads(
  group: BlockGroup,
  resolvedRules: ReadonlyMap<Rule, ResolvedRule>,
  run: Run,
): BlockGroup {
  const { blocks: allBlocks, matchedRules } = group
  const blocksByHeadOwner = groupBy(allBlocks, (block) => {
    const rule = matchedRules.get(block)
    return rule && !rule.preserveAccess ? rule : block
  })
  const heads = Array.from(blocksByHeadOwner, ([owner, blocks]): Head => {
    if ('node' in owner) return getOwnHead(owner)
    const resolved = resolvedRules.get(owner)
    const { directives, interfaces } = resolved?.head ?? combineHeads(blocks)
    const parents =
      (resolved?.isExplicit ? resolved.head.parents : undefined) ??
      flatMapFast(blocks, ({ node }) => node.parents)
    return {
      node: { ...getDefiningBlocks(blocks)[0].node, directives, interfaces, parents },
      blocks,
    }
  })
  const result = { blocks: allBlocks, heads, matchedRules }
  if (mayHaveNewDifferences(result, resolvedRules)) moveScopedDirectivesInGroup(result, run)
  return result
}

/**
 * Scoped directives were moved before the rules ran. They need another look if the rules joined two
 * types, wrote a new head, or renamed a directive on a head.
 */
function mayHaveNewDifferences(
  { blocks, matchedRules }: BlockGroup,
  resolvedRules: ReadonlyMap<Rule, ResolvedRule>,
): boolean {
  return blocks.some((block) => {
    const { node, written } = block
    const rule = matchedRules.get(block)
    if (written.name.value !== blocks[0].written.name.value) return true
    if (rule && resolvedRules.get(rule)?.isExplicit) return true
    const names = new Set(written.directives?.map(({ name }) => name.value))
    return node.directives?.some(({ name }) => !names.has(name.value))
  })
}

/** Builds the head for a rule with `mergeDirectives`. */
function combineHeads(blocks: Blocks): Pick<Definition, 'directives' | 'interfaces'> {
  const directives = flatMapFast(blocks, ({ node }) => node.directives)
  return {
    directives: blocks.length === 1 ? directives : uniqueBy(directives, printDirective),
    interfaces: flatMapFast(blocks, ({ node }) => node.interfaces),
  }
}
