import { Kind } from 'graphql'
import { authOf, usesKey } from '../appsync/auth'

import { claimantsOf } from '../appsync/head-auth'
import { isPreserving } from '../appsync/preserve-access'
import { sourceOf } from '../diagnostics/origin'
import { clip, list } from '../diagnostics/wording'
import { memoize, uniqueBy } from '../model/collections'
import { KEYWORDS, keyOf, NONE, titleOf, type Definition, type Directive } from '../model/nodes'
import { definersOf, isObjectGroup, type Group } from '../model/part'
import { printHead } from '../print/print'
import type { MergeContext } from './context'
import { clashFault, DirectiveUnion } from './directives'

/** The directives of the merged head: the definitions', then what extensions add. */
export function mergeHeadDirectives(group: Group, context: MergeContext): readonly Directive[] {
  if (group.every(({ node }) => !node.directives?.length)) return NONE
  const definers = definersOf(group)
  const sides = mustAgree(group, context) ? disagreeingHeads(group, definers) : []
  if (sides.length > 1) {
    reportHeads(sides, isObjectGroup(group), context)
    return NONE
  }
  const union = new DirectiveUnion(context.repeatable)
  for (const directives of new Set(
    [...definers, ...group].map(({ node }) => node.directives ?? NONE),
  )) {
    for (const clash of union.add(directives))
      context.report.error(clashFault(titleOf(group[0].node), clash))
  }
  return union.uses
}

function mustAgree(group: Group, { settings }: MergeContext): boolean {
  const isBlock = group[0].node.kind === Kind.SCHEMA_DEFINITION
  return !isBlock && settings.directiveConflicts !== 'merge' && !isPreserving(group, settings)
}

/** One head for each opinion. Definitions must agree in all directives, and extensions in auth. */
function disagreeingHeads(group: Group, definers: Group): Definition[] {
  const keyOfUses = memoize(usesKey)
  const definitions = definers.map(({ node }) => node).filter(({ extension }) => !extension)
  const sides = uniqueBy(definitions, ({ directives = NONE }) => keyOfUses(directives))
  if (sides.length > 1 || !isObjectGroup(group)) return sides
  return uniqueBy(
    claimantsOf(group).map(({ node }) => node),
    (node) => keyOfUses(authOf(node)),
  )
}

function reportHeads(
  sides: readonly Definition[],
  isObject: boolean,
  { report }: MergeContext,
): void {
  const [first] = sides as [Definition]
  const extensions = sides.some(({ extension }) => extension) ? '(extend )?' : ''
  const def = `/^${extensions}${KEYWORDS[first.kind]} ${keyOf(first)}\\b/`
  const differInAuth = isObject && new Set(sides.map((node) => usesKey(authOf(node)))).size > 1
  report.error({
    code: 'directive-conflict',
    message: `The heads of ${titleOf(first)} have different directives: ${list(sides.map((node) => `\`${clip(printHead(node))}\` in ${sourceOf(node)}`))}.`,
    at: sides,
    hint: differInAuth
      ? `To keep each field's callers, add the type resolution { def: ${def}, preserveAccess: true }, or set directiveConflicts: 'preserve-access'.`
      : `Write the same directives on each, or keep them all with the type resolution { def: ${def}, mergeDirectives: true }.`,
  })
}
