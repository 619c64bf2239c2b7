import { groupBy, uniqueBy } from '../../util/collections'
import { formatList, truncate } from '../../util/text'
import { createHint, setOption, typeResolution, type Hint } from '../diagnostics/hint'
import { getSourceName } from '../diagnostics/origin'
import { createAccessScope } from '../directives/scope'
import { isObjectGroup, type BlockGroup } from '../model/block-group'
import { getDirectiveListKey } from '../model/equality'
import {
  getDefinitionKey,
  getDisplayName,
  hasOutputFields,
  KEYWORD_BY_KIND,
  type Definition,
} from '../model/nodes'
import { printHead } from '../print/print'
import { bindingUsesOf, disagreeingHeads } from './head-agreement'
import type { Merging } from './merging'

export function reportHeads(
  sides: readonly Definition[],
  group: BlockGroup,
  merging: Merging,
): void {
  const [first] = sides as [Definition]
  merging.report.error({
    code: 'directive-conflict',
    message: `The heads of ${getDisplayName(first)} have different directives: ${formatList(sides.map((node) => `\`${truncate(printHead(node))}\` in ${getSourceName(node)}`))}.`,
    at: sides,
    hint: hintForHeads(sides, group, merging),
  })
}

function hintForHeads(sides: readonly Definition[], group: BlockGroup, merging: Merging): Hint {
  const [first] = sides as [Definition]
  const extensions = sides.some(({ extension }) => extension) ? '(extend )?' : ''
  const def = new RegExp(
    `^${extensions}${KEYWORD_BY_KIND[first.kind]} ${getDefinitionKey(first)}\\b`,
  )
  const access = createAccessScope(group, merging.dialect)
  const uses = sides.map((node) => bindingUsesOf(node, merging))
  const counts = groupBy(
    uses.flatMap((all) => uniqueBy(all, merging.keyOfUse)),
    merging.keyOfUse,
  )
  const odd = [...counts.values()].find(
    (same) => same.length < sides.length && !access.includes(same[0]),
  )?.[0]
  const orScope =
    odd && hasOutputFields(first) ? createHint` ${scopeHint(odd.name.value, merging)}.` : ''
  const forAll = (merging.hintForAllHeads ??= hintForAll(merging))
  if (!differInAccess(sides, group, merging))
    return createHint`Write the same directives on each, or keep them all with the type resolution ${typeResolution({ def, mergeDirectives: true })}.${orScope}${forAll}`
  const orOption = forAll
    ? ''
    : createHint`, or ${setOption('directiveConflicts', 'preserve-access')}`
  return createHint`To keep each field's callers, add the type resolution ${typeResolution({ def, preserveAccess: true })}${orOption}.${orScope}${forAll}`
}

function differInAccess(
  sides: readonly Definition[],
  group: BlockGroup,
  merging: Merging,
): boolean {
  if (!isObjectGroup(group)) return false
  const { includes } = createAccessScope(group, merging.dialect)
  const keys = sides.map((node) =>
    getDirectiveListKey(bindingUsesOf(node, merging).filter(includes), merging.keyOfUse),
  )
  return new Set(keys).size > 1
}

/** The option that settles all of a run's conflicts of heads. `merge` would widen any that is about access. */
function hintForAll(merging: Merging): Hint {
  const conflicts = merging.groups.flatMap((group) => {
    const sides = disagreeingHeads(group, merging)
    return sides.length > 1 ? [differInAccess(sides, group, merging)] : []
  })
  const option = conflicts.includes(true) ? 'preserve-access' : 'merge'
  return conflicts.length > 1
    ? createHint` To settle all conflicts of heads, ${setOption('directiveConflicts', option)}.`
    : ''
}

/** It repeats the names that are set already, since the option is one list. */
export function scopeHint(name: string, { settings }: Merging): Hint {
  const names = [...settings.scopedDirectives, name]
  return createHint`If @${name} is meant for the fields beneath it, ${setOption('scopedDirectives', names)}`
}
