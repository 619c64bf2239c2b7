import { concatenate } from '../../util/collections'
import type { Group } from '../model/block-group'
import { hasOutputFields, NONE, titleOf } from '../model/nodes'
import type { Uses } from '../directives/scope'
import { isScoped } from '../run'
import { clashFault, DirectiveUnion } from './directive-union'
import { definingHeadsOf, disagreeingHeads } from './head-agreement'
import { reportHeads, scopeHint } from './head-conflicts'
import type { Merging } from './merging'

/** The definitions' directives, then what extensions add. Nothing, if the heads conflict. */
export function mergeHeadDirectives(group: Group, merging: Merging): Uses | undefined {
  const { parts, heads } = group
  if (heads.every(({ node }) => !node.directives?.length)) return NONE
  const sides = disagreeingHeads(group, merging)
  if (sides.length > 1) {
    reportHeads(sides, group, merging)
    return undefined
  }
  const union = new DirectiveUnion(merging)
  const definingFirst = [...new Set([...definingHeadsOf(group), ...heads])]
  const clashes = concatenate(definingFirst, ({ node }) => union.add(node.directives ?? NONE))
  for (const clash of clashes) {
    const [{ name }] = clash
    const mayScope =
      hasOutputFields(parts[0].node) &&
      !merging.dialect.traitsOf(name.value) &&
      !isScoped(name.value, merging)
    const otherFix = mayScope && heads.length > 1 ? `. ${scopeHint(name.value, merging)}` : ''
    merging.report.error(clashFault(titleOf(parts[0].node), clash, merging, otherFix))
  }
  return clashes.length === 0 ? union.uses : undefined
}
