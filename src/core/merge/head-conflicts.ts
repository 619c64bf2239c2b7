import { sourceOf } from '../diagnostics/origin'
import { clip, list, literal } from '../../util/text'
import { accessScopeOf } from '../dialect'
import { groupBy, uniqueBy } from '../../util/collections'
import { usesKey } from '../model/equality'
import { isObjectGroup, type Group } from '../model/block-group'
import { hasOutputFields, keyOf, KEYWORDS, titleOf, type Definition } from '../model/nodes'
import { printHead } from '../print/print'
import { bindingUsesOf, disagreeingHeads } from './head-agreement'
import type { Merging } from './merging'

export function reportHeads(sides: readonly Definition[], group: Group, merging: Merging): void {
  const [first] = sides as [Definition]
  merging.report.error({
    code: 'directive-conflict',
    message: `The heads of ${titleOf(first)} have different directives: ${list(sides.map((node) => `\`${clip(printHead(node))}\` in ${sourceOf(node)}`))}.`,
    at: sides,
    hint: hintForHeads(sides, group, merging),
  })
}

function hintForHeads(sides: readonly Definition[], group: Group, merging: Merging): string {
  const [first] = sides as [Definition]
  const extensions = sides.some(({ extension }) => extension) ? '(extend )?' : ''
  const def = `/^${extensions}${KEYWORDS[first.kind]} ${keyOf(first)}\\b/`
  const access = accessScopeOf(group, merging.dialect)
  const uses = sides.map((node) => bindingUsesOf(node, merging))
  const counts = groupBy(
    uses.flatMap((all) => uniqueBy(all, merging.keyOfUse)),
    merging.keyOfUse,
  )
  const odd = [...counts.values()].find(
    (same) => same.length < sides.length && !access.includes(same[0]),
  )?.[0]
  const orScope = odd && hasOutputFields(first) ? ` ${scopeHint(odd.name.value, merging)}.` : ''
  const forAll = (merging.hintForAllHeads ??= hintForAll(merging))
  if (!differInAccess(sides, group, merging))
    return `Write the same directives on each, or keep them all with the type resolution { def: ${def}, mergeDirectives: true }.${orScope}${forAll}`
  const orOption = forAll ? '' : `, or set directiveConflicts: 'preserve-access'`
  return `To keep each field's callers, add the type resolution { def: ${def}, preserveAccess: true }${orOption}.${orScope}${forAll}`
}

function differInAccess(sides: readonly Definition[], group: Group, merging: Merging): boolean {
  if (!isObjectGroup(group)) return false
  const { includes } = accessScopeOf(group, merging.dialect)
  const keys = sides.map((node) =>
    usesKey(bindingUsesOf(node, merging).filter(includes), merging.keyOfUse),
  )
  return new Set(keys).size > 1
}

/** The option that settles all of a run's conflicts of heads. `merge` would widen any that is about access. */
function hintForAll(merging: Merging): string {
  const conflicts = merging.groups.flatMap((group) => {
    const sides = disagreeingHeads(group, merging)
    return sides.length > 1 ? [differInAccess(sides, group, merging)] : []
  })
  const option = conflicts.includes(true) ? 'preserve-access' : 'merge'
  return conflicts.length > 1
    ? ` To settle all conflicts of heads, set directiveConflicts: '${option}'.`
    : ''
}

/** It repeats the names that are set already, since the option is one list. */
export function scopeHint(name: string, { settings }: Merging): string {
  const names = [...settings.scopedDirectives, name].map(literal).join(', ')
  return `If @${name} is meant for the fields beneath it, set scopedDirectives: [${names}]`
}
