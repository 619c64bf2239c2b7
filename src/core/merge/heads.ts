import { Kind } from 'graphql/language/kinds'
import { sourceOf } from '../diagnostics/origin'
import { clip, list, literal } from '../diagnostics/wording'
import { accessScopeOf } from '../dialect'
import { concatenate, groupBy, uniqueBy } from '../model/collections'
import { usesKey } from '../model/equality'
import { isObjectGroup, isOnlyExtended, isPreserving, type Group, type Head } from '../model/group'
import { hasOutputFields, keyOf, KEYWORDS, NONE, titleOf, type Definition } from '../model/nodes'
import { definersOf } from '../model/part'
import { differingCovers, type Uses } from '../model/scope'
import { printHead } from '../print/print'
import { isScoped } from '../run'
import { clashFault, DirectiveUnion } from './directives'
import type { Merging } from './merging'

/** The definitions' directives, then what extensions add. Nothing, if the heads conflict. */
export function mergeHeadDirectives(group: Group, merging: Merging): Uses | undefined {
  const { parts, heads } = group
  if (heads.every(({ node }) => !node.directives?.length)) return NONE
  const defining = definingHeadsOf(group)
  const sides = mustAgree(group, merging) ? disagreeingHeads(group, defining, merging) : NONE
  if (sides.length > 1) {
    reportHeads(sides, group, merging)
    return undefined
  }
  const union = new DirectiveUnion(merging)
  const clashes = concatenate([...new Set([...defining, ...heads])], ({ node }) =>
    union.add(node.directives ?? NONE),
  )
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

function definingHeadsOf({ parts, heads }: Group): Head[] {
  const definers = new Set(definersOf(parts))
  return heads.filter(({ blocks }) => blocks.some((block) => definers.has(block)))
}

function mustAgree(group: Group, { settings }: Merging): boolean {
  const isBlock = group.parts[0].node.kind === Kind.SCHEMA_DEFINITION
  if (isBlock || group.heads.length === 1) return false
  return settings.directiveConflicts !== 'merge' && !isPreserving(group, settings)
}

/** One head for each opinion. Definitions must agree in directives, and extensions in access. */
function disagreeingHeads(group: Group, defining: readonly Head[], merging: Merging): Definition[] {
  const definitions = isOnlyExtended(group) ? NONE : defining.map(({ node }) => node)
  const sides = uniqueBy(definitions, (node) =>
    usesKey(bindingUsesOf(node, merging), merging.keyOfUse),
  )
  if (sides.length > 1 || !isObjectGroup(group)) return sides
  const covers = differingCovers(group, accessScopeOf(group, merging.dialect)) ?? NONE
  const opinions = covers.flatMap(({ head, answers: [uses = NONE] }) =>
    head ? { head, uses } : NONE,
  )
  return uniqueBy(opinions, ({ uses }) => usesKey(uses, merging.keyOfUse)).map(
    ({ head }) => head.node,
  )
}

/** A scoped directive that is still on a head was meant for the whole type. */
function bindingUsesOf(head: Definition, merging: Merging): Uses {
  return (head.directives ?? NONE).filter(({ name: { value } }) => {
    const isFree = hasOutputFields(head) && isScoped(value, merging)
    return !isFree && !merging.dialect.traitsOf(value)?.addsUp
  })
}

function reportHeads(sides: readonly Definition[], group: Group, merging: Merging): void {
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
    const sides = mustAgree(group, merging)
      ? disagreeingHeads(group, definingHeadsOf(group), merging)
      : NONE
    return sides.length > 1 ? [differInAccess(sides, group, merging)] : []
  })
  const option = conflicts.includes(true) ? 'preserve-access' : 'merge'
  return conflicts.length > 1
    ? ` To settle all conflicts of heads, set directiveConflicts: '${option}'.`
    : ''
}

/** It repeats the names that are set already, since the option is one list. */
function scopeHint(name: string, { settings }: Merging): string {
  const names = [...settings.scopedDirectives, name].map(literal).join(', ')
  return `If @${name} is meant for the fields beneath it, set scopedDirectives: [${names}]`
}
