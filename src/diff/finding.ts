// What the comparison of two schemas shares with a dialect that adds to it.

import { type Hint } from '../core/diagnostics/hint'
import type { Located } from '../core/diagnostics/origin'
import type { Definition, Member } from '../core/model/nodes'

/** From the gravest down. */
export const LEVELS = ['exposing', 'breaking', 'dangerous', 'safe'] as const

export type Level = (typeof LEVELS)[number]

export const CHANGE_CODES = [
  'type-added',
  'type-removed',
  'kind-changed',
  'type-renamed',
  'root-added',
  'root-changed',
  'field-added',
  'field-removed',
  'argument-added',
  'argument-removed',
  'type-changed',
  'default-changed',
  'value-added',
  'value-removed',
  'member-added',
  'member-removed',
  'directive-added',
  'directive-removed',
  'directive-changed',
  'use-changed',
  'deprecation-changed',
  'description-changed',
  'access-widened',
  'access-narrowed',
  'type-exposed',
  'operation-broken',
] as const

export type ChangeCode = (typeof CHANGE_CODES)[number]

/** What a change befalls, by the names of the schema before it. Clients know it by those. */
export interface Subject {
  readonly definition?: Definition | undefined
  /** A field or a value. */
  readonly member?: string | undefined
  readonly argument?: string | undefined
  /** The type that joins or leaves a union, or the interface of an `implements`. */
  readonly related?: string | undefined
  /** For a root: the kind of operation that starts there. */
  readonly operation?: string | undefined
}

/** A change, before unused types and clients' operations have had their say on its level. */
export interface Finding {
  readonly level: Level
  readonly code: ChangeCode
  readonly coordinate: string
  readonly message: string
  readonly hint?: Hint | undefined
  readonly at: readonly Located[]
  readonly subject: Subject
}

/** One thing as it was, and as it is. */
export type Pair<T = Definition> = readonly [before: T, after: T]

/** The members that have one name in both lists, and those that only one list has. */
export function pairMembers(
  before: readonly Member[],
  after: readonly Member[],
): { kept: Pair<Member>[]; removed: Member[]; added: Member[] } {
  const kept: Pair<Member>[] = []
  // Most lists keep their order, which spares them a map.
  for (const [index, old] of before.entries()) {
    const now = after[index]
    if (now?.name.value !== old.name.value) break
    kept.push([old, now])
  }
  if (kept.length === before.length) return { kept, removed: [], added: after.slice(kept.length) }

  const unmatched = new Map(after.slice(kept.length).map((now) => [now.name.value, now]))
  const removed: Member[] = []
  for (const old of before.slice(kept.length)) {
    const now = unmatched.get(old.name.value)
    unmatched.delete(old.name.value)
    if (now) kept.push([old, now])
    else removed.push(old)
  }
  return { kept, removed, added: [...unmatched.values()] }
}
