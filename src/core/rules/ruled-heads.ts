import { flatMapFast, groupBy, uniqueBy } from '../../util/collections'
import { moveScopedIn } from '../directives/scoped-directives'
import { getDefiningBlocks } from '../model/block'
import { getOwnHead, type BlockGroup, type Head, type Rule } from '../model/block-group'
import type { Blocks, Definition } from '../model/nodes'
import { printDirective } from '../print/print'
import type { Run } from '../run'
import type { Fold } from './fold'

/** A rule sets one head for all the blocks that it took. */
export function withRuledHeads(
  group: BlockGroup,
  folds: ReadonlyMap<Rule, Fold>,
  run: Run,
): BlockGroup {
  const { blocks: parts, matchedRules } = group
  const sharing = groupBy(parts, (block) => {
    const rule = matchedRules.get(block)
    return rule && !rule.preserveAccess ? rule : block
  })
  const heads = Array.from(sharing, ([setter, blocks]): Head => {
    if ('node' in setter) return getOwnHead(setter)
    const fold = folds.get(setter)
    const { directives, interfaces } = fold?.head ?? pooledHeadOf(blocks)
    const parents =
      (fold?.isSpelt ? fold.head.parents : undefined) ??
      flatMapFast(blocks, ({ node }) => node.parents)
    return {
      node: { ...getDefiningBlocks(blocks)[0].node, directives, interfaces, parents },
      blocks,
    }
  })
  const ruled = { blocks: parts, heads, matchedRules }
  if (mayDifferAnew(ruled, folds)) moveScopedIn(ruled, run)
  return ruled
}

/** Whether rules joined two types, spelt a head, or renamed a directive on one. */
function mayDifferAnew(
  { blocks, matchedRules }: BlockGroup,
  folds: ReadonlyMap<Rule, Fold>,
): boolean {
  return blocks.some((block) => {
    const { node, written } = block
    const rule = matchedRules.get(block)
    if (written.name.value !== blocks[0].written.name.value) return true
    if (rule && folds.get(rule)?.isSpelt) return true
    const names = new Set(written.directives?.map(({ name }) => name.value))
    return node.directives?.some(({ name }) => !names.has(name.value))
  })
}

function pooledHeadOf(blocks: Blocks): Pick<Definition, 'directives' | 'interfaces'> {
  const directives = flatMapFast(blocks, ({ node }) => node.directives)
  return {
    directives: blocks.length === 1 ? directives : uniqueBy(directives, printDirective),
    interfaces: flatMapFast(blocks, ({ node }) => node.interfaces),
  }
}
