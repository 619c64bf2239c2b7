import { Kind } from 'graphql/language/kinds'
import { getValueKey } from '../../core/model/equality'
import { EMPTY, getListItems, type Member, type Type, type Value } from '../../core/model/nodes'
import type { Side } from '../sides'

/**
 * The same for two values that a type reads alike. A list takes 7 as [7], and an ID takes it as "7",
 * but a custom scalar sees just what is written.
 */
export function meaningOf(value: Value, type: Type | undefined, side: Side): string {
  if (type?.kind === Kind.NON_NULL_TYPE) return meaningOf(value, type.type, side)
  if (value.kind === Kind.LIST || (type?.kind === Kind.LIST_TYPE && value.kind !== Kind.NULL)) {
    const inner = type?.kind === Kind.LIST_TYPE ? type.type : undefined
    return `[${getListItems(value)
      .map((item) => meaningOf(item, inner, side))
      .join()}]`
  }
  const name = type?.kind === Kind.NAMED_TYPE ? type.name.value : ''
  if (value.kind === Kind.OBJECT) {
    const declared = side.byKey.get(name)?.fields ?? EMPTY
    return meaningOfEntries(value.fields, declared, side, (field) => defaultOf(field, side))
  }
  return name === 'ID' && value.kind === Kind.INT ? JSON.stringify(value.value) : getValueKey(value)
}

const membersByName = new WeakMap<readonly Member[], Map<string, Member>>()

/** For the fields of an object, or the arguments of a directive. What is implied may go unsaid. */
export function meaningOfEntries(
  entries: readonly { name: { value: string }; value: Value }[],
  declared: readonly Member[],
  side: Side,
  impliedFor?: (member: Member) => string | undefined,
): string {
  const members =
    membersByName.get(declared) ?? new Map(declared.map((member) => [member.name.value, member]))
  membersByName.set(declared, members)
  const keys = entries.flatMap(({ name, value }) => {
    const member = members.get(name.value)
    const meaning = meaningOf(value, member?.type, side)
    return member && meaning === impliedFor?.(member) ? [] : `${name.value}:${meaning}`
  })
  return `{${keys.sort().join()}}`
}

/** Only a default that holds no object counts, since those can lead on from one to another without end. */
function defaultOf({ defaultValue, type }: Member, side: Side): string | undefined {
  return defaultValue && !holdsObject(defaultValue)
    ? meaningOf(defaultValue, type, side)
    : undefined
}

function holdsObject(value: Value): boolean {
  return value.kind === Kind.LIST ? value.values.some(holdsObject) : value.kind === Kind.OBJECT
}
