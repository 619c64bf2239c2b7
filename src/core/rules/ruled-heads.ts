import { concatenate, groupBy, uniqueBy } from '../../util/collections'
import { ownHeadOf, type Group, type Head, type Rule } from '../model/block-group'
import type { Definition } from '../model/nodes'
import { definersOf, type Parts } from '../model/block'
import { printDirective } from '../print/print'
import type { Run } from '../run'
import type { Fold } from './fold'
import { moveScopedIn } from '../directives/scoped-directives'

/** A rule sets one head for all the blocks that it took. */
export function withRuledHeads(group: Group, folds: ReadonlyMap<Rule, Fold>, run: Run): Group {
  const { parts, ruling } = group
  const sharing = groupBy(parts, (part) => {
    const rule = ruling.get(part)
    return rule && !rule.preserveAccess ? rule : part
  })
  const heads = Array.from(sharing, ([setter, blocks]): Head => {
    if ('node' in setter) return ownHeadOf(setter)
    const fold = folds.get(setter)
    const { directives, interfaces } = fold?.head ?? pooledHeadOf(blocks)
    const parents =
      (fold?.isSpelt ? fold.head.parents : undefined) ??
      concatenate(blocks, ({ node }) => node.parents)
    return { node: { ...definersOf(blocks)[0].node, directives, interfaces, parents }, blocks }
  })
  const ruled = { parts, heads, ruling }
  if (mayDifferAnew(ruled, folds)) moveScopedIn(ruled, run)
  return ruled
}

/** Whether rules joined two types, spelt a head, or renamed a directive on one. */
function mayDifferAnew({ parts, ruling }: Group, folds: ReadonlyMap<Rule, Fold>): boolean {
  return parts.some((part) => {
    const { node, written } = part
    const rule = ruling.get(part)
    if (written.name.value !== parts[0].written.name.value) return true
    if (rule && folds.get(rule)?.isSpelt) return true
    const names = new Set(written.directives?.map(({ name }) => name.value))
    return node.directives?.some(({ name }) => !names.has(name.value))
  })
}

function pooledHeadOf(blocks: Parts): Pick<Definition, 'directives' | 'interfaces'> {
  const directives = concatenate(blocks, ({ node }) => node.directives)
  return {
    directives: blocks.length === 1 ? directives : uniqueBy(directives, printDirective),
    interfaces: concatenate(blocks, ({ node }) => node.interfaces),
  }
}
