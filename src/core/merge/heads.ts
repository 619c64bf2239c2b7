import { flatMapFast } from '../../util/collections'
import { createHint } from '../diagnostics/hint'
import type { Directives } from '../directives/scope'
import type { BlockGroup } from '../model/block-group'
import { EMPTY, getDisplayName, hasOutputFields } from '../model/nodes'
import { isScopedDirective } from '../run'
import { clashProblem, DirectiveUnion } from './directive-union'
import { definingHeadsOf, disagreeingHeads } from './head-agreement'
import { reportHeads, scopeHint } from './head-conflicts'
import type { Merging } from './merging'

/** The definitions' directives, then what extensions add. Nothing, if the heads conflict. */
export function mergeHeadDirectives(group: BlockGroup, merging: Merging): Directives | undefined {
  const { blocks, heads } = group
  if (heads.every(({ node }) => !node.directives?.length)) return EMPTY
  const sides = disagreeingHeads(group, merging)
  if (sides.length > 1) {
    reportHeads(sides, group, merging)
    return undefined
  }
  const union = new DirectiveUnion(merging)
  const definingFirst = [...new Set([...definingHeadsOf(group), ...heads])]
  const clashes = flatMapFast(definingFirst, ({ node }) => union.add(node.directives ?? EMPTY))
  for (const clash of clashes) {
    const [{ name }] = clash
    const mayScope =
      hasOutputFields(blocks[0].node) &&
      !merging.dialect.getDirectiveTraits(name.value) &&
      !isScopedDirective(name.value, merging)
    const otherFix =
      mayScope && heads.length > 1 ? createHint`. ${scopeHint(name.value, merging)}` : ''
    merging.report.error(clashProblem(getDisplayName(blocks[0].node), clash, merging, otherFix))
  }
  return clashes.length === 0 ? union.uses : undefined
}
