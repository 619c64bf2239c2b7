// Two values can be written differently and still be equal after input coercion. This file gives
// equal values the same key, so that rewriting a default or an argument is not reported as a change.

import { Kind } from 'graphql/language/kinds'
import { getValueKey } from '../../core/model/equality'
import { EMPTY, getListItems, type Member, type Type, type Value } from '../../core/model/nodes'
import type { Side } from '../sides'

/**
 * Returns a key for a value of the given type. For example, `7` equals `[7]` for a list, and equals
 * `"7"` for an ID. A custom scalar receives the value as it is written, so neither rule applies.
 */
export function getCoercedValueKey(value: Value, type: Type | undefined, side: Side): string {
  if (type?.kind === Kind.NON_NULL_TYPE) return getCoercedValueKey(value, type.type, side)
  if (value.kind === Kind.LIST || (type?.kind === Kind.LIST_TYPE && value.kind !== Kind.NULL)) {
    const itemType = type?.kind === Kind.LIST_TYPE ? type.type : undefined
    const itemKeys = getListItems(value).map((item) => getCoercedValueKey(item, itemType, side))
    return `[${itemKeys.join()}]`
  }
  const typeName = type?.kind === Kind.NAMED_TYPE ? type.name.value : ''
  if (value.kind === Kind.OBJECT) {
    const fields = side.definitionsByKey.get(typeName)?.fields ?? EMPTY
    return getCoercedEntriesKey(value.fields, fields, side, (field) => getDefaultKey(field, side))
  }
  if (typeName === 'ID' && value.kind === Kind.INT) return JSON.stringify(value.value)
  return getValueKey(value)
}

/** Many values can have the same input type, so its fields are only indexed once. */
const memberIndexes = new WeakMap<readonly Member[], Map<string, Member>>()

/**
 * Returns a key for the fields of an object value, or for the arguments of an applied directive.
 * Their order does not matter. An entry is skipped if its key is the one that `getImpliedKey`
 * returns, so that writing out a default equals omitting it.
 */
export function getCoercedEntriesKey(
  entries: readonly { name: { value: string }; value: Value }[],
  declaredMembers: readonly Member[],
  side: Side,
  getImpliedKey?: (member: Member) => string | undefined,
): string {
  let membersByName = memberIndexes.get(declaredMembers)
  if (!membersByName) {
    membersByName = new Map(declaredMembers.map((member) => [member.name.value, member]))
    memberIndexes.set(declaredMembers, membersByName)
  }
  const keys = entries.flatMap(({ name, value }) => {
    const member = membersByName.get(name.value)
    const key = getCoercedValueKey(value, member?.type, side)
    return member && key === getImpliedKey?.(member) ? [] : `${name.value}:${key}`
  })
  return `{${keys.sort().join()}}`
}

/** A default that contains an object is not expanded, because such defaults can form a cycle. */
function getDefaultKey({ defaultValue, type }: Member, side: Side): string | undefined {
  if (!defaultValue || containsObject(defaultValue)) return undefined
  return getCoercedValueKey(defaultValue, type, side)
}

function containsObject(value: Value): boolean {
  return value.kind === Kind.LIST ? value.values.some(containsObject) : value.kind === Kind.OBJECT
}
