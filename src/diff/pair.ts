import type { Definition, Member } from '../core/model/nodes'

/** The same thing on the old side and on the new side. It is unrelated to a head and body pair. */
export type Pair<T = Definition> = readonly [before: T, after: T]

export interface PairedMembers {
  /** The members whose name is in both lists. */
  readonly kept: Pair<Member>[]
  readonly removed: Member[]
  readonly added: Member[]
}

/** Matches the members of two lists by name. */
export function pairMembers(
  oldMembers: readonly Member[],
  newMembers: readonly Member[],
): PairedMembers {
  // Most lists keep their order, so matching by position first usually avoids building a map.
  const kept: Pair<Member>[] = []
  for (const [index, oldMember] of oldMembers.entries()) {
    const newMember = newMembers[index]
    if (newMember?.name.value !== oldMember.name.value) break
    kept.push([oldMember, newMember])
  }
  const remaining = newMembers.slice(kept.length)
  if (kept.length === oldMembers.length) return { kept, removed: [], added: remaining }

  const unmatched = new Map(remaining.map((member) => [member.name.value, member]))
  const removed: Member[] = []
  for (const oldMember of oldMembers.slice(kept.length)) {
    const newMember = unmatched.get(oldMember.name.value)
    unmatched.delete(oldMember.name.value)
    if (newMember) kept.push([oldMember, newMember])
    else removed.push(oldMember)
  }
  return { kept, removed, added: [...unmatched.values()] }
}

const memberIndexes = new WeakMap<readonly Member[], Map<string, Member>>()

/** Finds a member by name. Each list is indexed once, because it may be searched many times. */
export function findMember(
  members: readonly Member[],
  name: string | undefined,
): Member | undefined {
  if (name === undefined) return undefined
  if (!memberIndexes.has(members))
    memberIndexes.set(members, new Map(members.map((member) => [member.name.value, member])))
  return memberIndexes.get(members)?.get(name)
}
