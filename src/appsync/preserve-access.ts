import { sourceOf } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { list } from '../diagnostics/wording'
import { memoize, uniqueBy, uniqueByName } from '../model/collections'
import { addDirectives, hasOutputFields, membersOf, NONE, type Directive } from '../model/nodes'
import { definersOf, isObjectGroup, type Group, type Part } from '../model/part'
import type { Settings } from '../options/settings'
import { authOf, callersKey, describeAuth, isAuth, useKey, usesKey, type Auth } from './auth'
import { checkCallersStay, checkCopiesAgree } from './check-access'
import { claimantsOf, distinctAuthOf, headAuthIn } from './head-auth'

export function isPreserving(group: Group, { directiveConflicts }: Settings): boolean {
  return directiveConflicts === 'preserve-access' || group.some((part) => part.preserve)
}

/** Keeps each field's callers where that is asked for, and reports every change that remains. */
export function settleAccess(groups: readonly Group[], settings: Settings, report: Report): void {
  const check = {
    callers: memoize((auth: Auth) => callersKey(auth, settings.appsync.defaultAuth)),
    report,
  }
  const isAuthRepeatable = groups.some(([{ node }]) => node.repeatable && isAuth(node))
  for (const group of groups) {
    if (!group.some(mentionsAuth)) continue
    if (!isObjectGroup(group)) {
      // AppSync ignores auth in an interface, but `fill` takes it to objects, so it must not add up.
      if (group.every(({ node }) => hasOutputFields(node))) checkCopiesAgree(group, NONE, check)
      continue
    }
    const preserving = isPreserving(group, settings)
    if (distinctAuthOf(claimantsOf(group)).length > 1) {
      // Unless a strategy settles it, the merge reports this as a conflict of heads.
      if (!preserving && settings.directiveConflicts !== 'merge') continue
      if (preserving && !moveAuthOntoFields(group, report)) continue
    }
    const ofHead = uniqueBy([...new Set(group.map(({ node }) => authOf(node)))].flat(), useKey)
    // Two lists of groups are never joined: the merge reports them.
    if (uniqueByName(ofHead).length < ofHead.length && !isAuthRepeatable) continue
    checkCopiesAgree(group, ofHead, check)
    checkCallersStay(group, ofHead, preserving, check)
  }
}

function mentionsAuth({ node, writtenAuth }: Part): boolean {
  return (
    writtenAuth !== undefined ||
    authOf(node).length > 0 ||
    membersOf(node).some((field) => field.directives?.some(isAuth))
  )
}

/** Returns whether every field's callers were clear. */
function moveAuthOntoFields(group: Group, report: Report): boolean {
  const headAuth = headAuthIn(group)
  const unclear: Part[] = []
  for (const part of group) {
    const [auth = NONE, other] = headAuth(part)
    const uncovered = membersOf(part.node).filter((field) => authOf(field).length === 0)
    if (other && uncovered.length > 0) unclear.push(part)
    if (other) continue
    part.movedAuth = auth
    if (auth.length > 0) for (const field of uncovered) addDirectives(field, auth)
  }
  reportUnclear(unclear, group, report)
  const withoutAuth = memoize((directives: readonly Directive[]) =>
    directives.filter((use) => !isAuth(use)),
  )
  for (const { node } of claimantsOf(group)) node.directives = withoutAuth(node.directives ?? NONE)
  return unclear.length === 0
}

function reportUnclear(unclear: readonly Part[], group: Group, report: Report): void {
  if (unclear.length === 0) return
  const definitions = definersOf(group).map(({ node }) => node)
  const sides = uniqueBy(definitions, (node) => usesKey(authOf(node))).slice(0, 2)
  const described = sides.map((node) => `${describeAuth(authOf(node))} in ${sourceOf(node)}`)
  for (const { node, inline } of unclear) {
    report.error({
      code: 'access-conflict',
      message: `${inline ? 'An inline type named' : 'An extension of'} ${node.name.value} in ${sourceOf(node)} has no auth directive, so it takes its definition's, but the definitions disagree: ${list(described)}.`,
      at: [node, ...sides],
      hint: `Say who may read its fields, with auth directives on them or ${inline ? 'in __directives' : 'on the extension'}.`,
    })
  }
}
