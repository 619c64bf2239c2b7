import { getSourceName } from '../diagnostics/origin'
import type { Member } from '../model/nodes'
import { clashProblem, DirectiveUnion } from './directive-union'
import { argumentCoordinate, MemberCopies } from './member-copies'
import type { Merging } from './merging'

type CoordinateOf = (owner: string, name: string) => string

/** Up to this many names, comparing each with each is quicker than a set. */
const FEW = 8

const fieldCoordinate: CoordinateOf = (owner, name) => `${owner}.${name}`

export function mergeFields(
  members: readonly Member[],
  owner: string,
  merging: Merging,
): readonly Member[] {
  return mergeMembers(members, owner, fieldCoordinate, merging)
}

export function mergeArguments(
  members: readonly Member[],
  owner: string,
  merging: Merging,
): readonly Member[] {
  return mergeMembers(members, owner, argumentCoordinate, merging)
}

function mergeMembers(
  members: readonly Member[],
  owner: string,
  coordinateOf: CoordinateOf,
  merging: Merging,
): readonly Member[] {
  for (const member of members) {
    if (mayRepeatWithin(member))
      collapseRepeats(member, coordinateOf(owner, member.name.value), merging)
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
        : new MemberCopies(earlier, coordinateOf(owner, name), merging)
    byName.set(name, addCopy(copies, member, merging))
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
function collapseRepeats(member: Member, coordinate: string, merging: Merging): void {
  if (member.arguments?.length)
    member.arguments = mergeArguments(member.arguments, coordinate, merging)
  if (!member.directives || member.directives.length < 2) return
  const union = new DirectiveUnion(merging)
  for (const clash of union.add(member.directives)) {
    if (!merging.clashing.has(clash[1]))
      merging.report.error(clashProblem(coordinate, clash, merging))
    merging.clashing.add(clash[1])
  }
  member.directives = union.uses
}

function addCopy(copies: MemberCopies, copy: Member, merging: Merging): MemberCopies {
  const { report } = merging
  const conflicts = copies.conflictsWith(copy)
  const winner = conflicts.length > 0 ? merging.winnerAt(copies.coordinate) : 'error'
  if (winner === 'error') {
    for (const conflict of conflicts) report.error({ ...conflict, copies: [copies.first, copy] })
    copies.add(copy)
    return copies
  }
  const isLast = winner === 'last'
  const outcome = `${copies.coordinate} is taken whole from ${getSourceName(isLast ? copy : copies.first)}.`
  for (const conflict of conflicts) {
    report.warn({
      ...conflict,
      message: `${conflict.message} ${outcome}`,
      hint: 'Make the two agree to end this warning.',
    })
  }
  if (isLast) return copies.replacedBy(copy)
  copies.losers.push(copy)
  return copies
}
