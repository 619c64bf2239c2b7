import { sourceOf } from '../../diagnostics/origin'
import type { Report } from '../../diagnostics/report'
import { groupBy } from '../../model/collections'
import {
  findDirective,
  membersOf,
  NONE,
  removeDirective,
  setMembers,
  type Member,
} from '../../model/nodes'
import { isFieldlessExtension, isHeadless, type Group, type Part } from '../../model/part'
import type { Settings } from '../../options/settings'
import { authOf, isAuth, usesKey } from '../auth'
import { isPreserving } from '../preserve-access'

/** Lets each canonical type and field win, by taking away what would disagree with it. */
export function applyCanonical(
  groups: readonly Group[],
  settings: Settings,
  report: Report,
): Group[] {
  return groups.map((all) => {
    const winner = soleCanonicalHead(all)
    const group = winner ? (all.filter(({ node }) => node.kind === winner.node.kind) as Group) : all
    if (winner) imposeHead(winner, group, isPreserving(group, settings))
    keepCanonicalFields(group, report)
    return group
  })
}

/** Two canonical heads that disagree are left for the merge to report. */
function soleCanonicalHead(group: Group): Part | undefined {
  const canonical = group.filter((part) => part.canonical)
  const heads = new Set(
    canonical.map(({ node }) => `${node.kind} ${usesKey(node.directives ?? NONE)}`),
  )
  return heads.size === 1 ? canonical[0] : undefined
}

function imposeHead(winner: Part, group: Group, preserving: boolean): void {
  if (isFieldlessExtension(winner)) return
  const directives = winner.node.directives ?? NONE
  const isOnlyExtended = group.every(({ node }) => node.extension)
  for (const part of group) {
    const { node } = part
    if (part === winner || isHeadless(part)) continue
    const own = node.directives ?? NONE
    const isAddition = node.extension && !isOnlyExtended
    if (isAddition && (isFieldlessExtension(part) || authOf(node).length === 0)) continue
    const others = (node.extension ? own : directives).filter((directive) => !isAuth(directive))
    node.directives = [...others, ...authOf(preserving ? node : winner.node)]
    if (winner.node.description) node.description = undefined
  }
}

function keepCanonicalFields(group: Group, report: Report): void {
  const isMarked = (field: Member): boolean => findDirective(field, 'canonical') !== undefined
  if (!group.some(({ node, canonical }) => canonical === true || membersOf(node).some(isMarked)))
    return
  const copies = group.flatMap((part) => membersOf(part.node).map((field) => ({ field, part })))
  const losers = new Set<Member>()
  for (const [name, rivals] of groupBy(copies, ({ field }) => field.name.value)) {
    const marked = rivals.filter(({ field }) => isMarked(field))
    const [winner, second] =
      marked.length > 0 ? marked : rivals.filter(({ part }) => part.canonical)
    if (!winner) continue
    if (second) {
      report.error({
        code: 'canonical-conflict',
        message: `${winner.part.node.name.value}.${name} is @canonical both in ${sourceOf(winner.field)} and in ${sourceOf(second.field)}.`,
        at: [winner.field, second.field],
        hint: 'Keep @canonical on the one copy that should win.',
      })
    }
    removeDirective(winner.field, 'canonical')
    for (const { field } of rivals) {
      winner.field.description ??= field.description
      if (field !== winner.field) losers.add(field)
    }
  }
  for (const { node } of group)
    setMembers(
      node,
      membersOf(node).filter((field) => !losers.has(field)),
    )
}
