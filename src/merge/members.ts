import { sourceOf } from '../diagnostics/origin'
import type { Member } from '../model/nodes'
import type { MergeContext } from './context'
import { clashFault, DirectiveUnion } from './directives'
import { argumentCoordinate, MemberCopies } from './member-copies'

type CoordinateOf = (owner: string, name: string) => string

/** Up to this many names, comparing each with each is quicker than a set. */
const FEW = 8

const fieldCoordinate: CoordinateOf = (owner, name) => `${owner}.${name}`

export function mergeFields(
  members: readonly Member[],
  owner: string,
  context: MergeContext,
): readonly Member[] {
  return mergeMembers(members, owner, fieldCoordinate, context)
}

export function mergeArguments(
  members: readonly Member[],
  owner: string,
  context: MergeContext,
): readonly Member[] {
  return mergeMembers(members, owner, argumentCoordinate, context)
}

function mergeMembers(
  members: readonly Member[],
  owner: string,
  coordinateOf: CoordinateOf,
  context: MergeContext,
): readonly Member[] {
  for (const member of members) {
    if (mayRepeatWithin(member))
      collapseRepeats(member, coordinateOf(owner, member.name.value), context)
  }
  if (members.length <= FEW && !repeatsName(members)) return members

  const byName = new Map<string, Member | MemberCopies>()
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
        : new MemberCopies(earlier, coordinateOf(owner, name), context)
    byName.set(name, addCopy(copies, member, context))
  }
  if (byName.size === members.length) return members
  return Array.from(byName.values(), (entry) =>
    entry instanceof MemberCopies ? entry.merge() : entry,
  )
}

function mayRepeatWithin({ directives, arguments: inner }: Member): boolean {
  if (directives && directives.length > 1) return true
  return (
    inner !== undefined &&
    inner.length > 0 &&
    (inner.length > FEW || repeatsName(inner) || inner.some(mayRepeatWithin))
  )
}

function repeatsName(members: readonly Member[]): boolean {
  for (let later = 1; later < members.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      if (members[earlier]?.name.value === members[later]?.name.value) return true
    }
  }
  return false
}

/** What repeats within one member follows the same rules as what repeats between fragments. */
function collapseRepeats(member: Member, coordinate: string, context: MergeContext): void {
  if (member.arguments?.length)
    member.arguments = mergeArguments(member.arguments, coordinate, context)
  if (!member.directives || member.directives.length < 2) return
  const union = new DirectiveUnion(context.repeatable)
  for (const clash of union.add(member.directives))
    context.report.error(clashFault(coordinate, clash))
  member.directives = union.uses
}

function addCopy(
  copies: MemberCopies,
  copy: Member,
  { settings, report }: MergeContext,
): Member | MemberCopies {
  const conflicts = copies.conflictsWith(copy)
  if (conflicts.length === 0 || settings.fieldConflicts === 'error') {
    for (const conflict of conflicts) report.error(conflict)
    copies.add(copy)
    return copies
  }
  const isLast = settings.fieldConflicts === 'last'
  const outcome = `${copies.coordinate} is taken whole from ${sourceOf(isLast ? copy : copies.first)}.`
  for (const conflict of conflicts) {
    report.warn({
      ...conflict,
      message: `${conflict.message} ${outcome}`,
      hint: 'Make the two agree to end this warning.',
    })
  }
  return isLast ? copy : copies
}
