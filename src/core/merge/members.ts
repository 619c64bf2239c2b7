// Merges the members that share a name. This code sees every field of the schema, and most fields
// are written only once, so it allocates as little as it can until it finds a duplicate.

import { formatList } from '../../util/text'
import { getSourceName } from '../diagnostics/origin'
import type { Problem } from '../diagnostics/report'
import type { Member } from '../model/nodes'
import type { MergeContext } from './context'
import { createDirectiveProblem, DirectiveMerger } from './directive-merger'
import { getArgumentCoordinate, MemberCopies } from './member-copies'

type CoordinateFn = (parentCoordinate: string, name: string) => string

/** The conflicts between one copy of a member and the earlier copies. */
interface CopyConflict {
  readonly name: string
  readonly problems: readonly Problem[]
  /** The copies that lost, if `fieldConflicts` chose a winner. */
  readonly losers?: readonly Member[]
}

/** For lists up to this length, comparing every two names is faster than building a map. */
const MAX_SHORT_LIST_LENGTH = 8

/** Merges fields, input fields or enum values. Each stays where its name first appeared. */
export function mergeFields(
  fields: readonly Member[],
  typeName: string,
  context: MergeContext,
): readonly Member[] {
  return mergeMembers(fields, typeName, getFieldCoordinate, context)
}

/** Merges the arguments of a field or of a directive definition. */
export function mergeArguments(
  args: readonly Member[],
  parentCoordinate: string,
  context: MergeContext,
): readonly Member[] {
  return mergeMembers(args, parentCoordinate, getArgumentCoordinate, context)
}

function getFieldCoordinate(typeName: string, name: string): string {
  return `${typeName}.${name}`
}

function mergeMembers(
  members: readonly Member[],
  parentCoordinate: string,
  getCoordinate: CoordinateFn,
  context: MergeContext,
): readonly Member[] {
  for (const member of members) {
    if (mayContainDuplicates(member))
      mergeDuplicatesWithin(member, getCoordinate(parentCoordinate, member.name.value), context)
  }
  if (members.length <= MAX_SHORT_LIST_LENGTH && !hasDuplicateName(members)) return members

  // An entry stays a plain member until a second copy of it is found.
  const byName = new Map<string, Member | MemberCopies>()
  const conflicts: CopyConflict[] = []
  for (const member of members) {
    const name = member.name.value
    const earlier = byName.get(name)
    if (!earlier) {
      byName.set(name, member)
      continue
    }
    const copies =
      earlier instanceof MemberCopies
        ? earlier
        : new MemberCopies(earlier, getCoordinate(parentCoordinate, name), context)
    byName.set(name, addCopy(copies, member, conflicts, context))
  }
  if (byName.size === members.length) return members
  // A later copy may bring back what a losing copy had, so the reports wait for the last copy.
  for (const conflict of conflicts)
    reportConflict(conflict, byName.get(conflict.name) as MemberCopies, context)
  return Array.from(byName.values(), (entry) =>
    entry instanceof MemberCopies ? entry.merge() : entry,
  )
}

/** A cheap test. If it returns false, the member repeats no directive and no argument. */
function mayContainDuplicates({ directives, arguments: args }: Member): boolean {
  if (directives && directives.length > 1) return true
  if (args === undefined || args.length === 0) return false
  return (
    args.length > MAX_SHORT_LIST_LENGTH || hasDuplicateName(args) || args.some(mayContainDuplicates)
  )
}

/** Takes quadratic time, so it is only for short lists. */
function hasDuplicateName(members: readonly Member[]): boolean {
  for (let later = 1; later < members.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      if (members[earlier]?.name.value === members[later]?.name.value) return true
    }
  }
  return false
}

/**
 * Merges what a single member repeats, as in `a(x: Int, x: Int = 1): Int @b @b`. The rules are the
 * same as for copies from different fragments.
 */
function mergeDuplicatesWithin(member: Member, coordinate: string, context: MergeContext): void {
  if (member.arguments?.length)
    member.arguments = mergeArguments(member.arguments, coordinate, context)
  if (!member.directives || member.directives.length < 2) return

  const merger = new DirectiveMerger(context)
  for (const conflict of merger.add(member.directives)) {
    if (context.reportedDirectives.has(conflict.second)) continue
    context.reportedDirectives.add(conflict.second)
    context.report.error(createDirectiveProblem(coordinate, conflict, context))
  }
  member.directives = merger.directives
}

/**
 * Adds a copy, and applies the `fieldConflicts` option if it conflicts with the earlier copies.
 * Returns the copies to continue with, which are a new object if the new copy wins. A conflict
 * is added to `conflicts`.
 */
function addCopy(
  copies: MemberCopies,
  copy: Member,
  conflicts: CopyConflict[],
  context: MergeContext,
): MemberCopies {
  const name = copy.name.value
  const problems = copies.findConflicts(copy)
  const strategy = problems.length > 0 ? context.getConflictStrategy(copies.coordinate) : undefined
  if (strategy === undefined || strategy === 'error') {
    if (problems.length > 0)
      conflicts.push({
        name,
        problems: problems.map((problem) => ({ ...problem, copies: [copies.first, copy] })),
      })
    copies.add(copy)
    return copies
  }

  const winner = strategy === 'last' ? copy : copies.first
  const outcome = `${copies.coordinate} is taken whole from ${getSourceName(winner, [copies.first, copy])}.`
  conflicts.push({
    name,
    problems: problems.map((problem) => ({ ...problem, message: `${problem.message} ${outcome}` })),
    losers: strategy === 'last' ? copies.copies : [copy],
  })
  if (strategy === 'last') return copies.replaceWith(copy)
  copies.losers.push(copy)
  return copies
}

function reportConflict(
  { problems, losers }: CopyConflict,
  winners: MemberCopies,
  { report }: MergeContext,
): void {
  if (!losers) {
    for (const problem of problems) report.error(problem)
    return
  }
  const lostParts = [...new Set(losers.flatMap((loser) => winners.describeLostParts(loser)))]
  const loss = lostParts.length > 0 ? `The result loses ${formatList(lostParts, Infinity)}. ` : ''
  const hint = `${loss}To remove this warning, make the two definitions agree.`
  for (const problem of problems) report.warn({ ...problem, hint })
}
