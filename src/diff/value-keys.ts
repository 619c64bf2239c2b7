// Two values can be written differently and still be equal after input coercion. This file gives
// equal values the same key, so that rewriting a default or an argument is not reported as a change.

import { Kind } from 'graphql/language/kinds'
import { getValueKey } from '../core/model/equality'
import {
  EMPTY,
  getListItems,
  getNamedType,
  type Member,
  type Name,
  type Type,
  type Value,
} from '../core/model/nodes'
import { findMember } from './pair'
import type { Side } from './sides'

/** An argument of an applied directive, or a field of an object value. */
interface Entry {
  readonly name: Name
  readonly value: Value
}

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

/**
 * Returns a key for the fields of an object value, or for the arguments of an applied directive.
 * Their order does not matter. An entry is skipped if its key is the one that `getImpliedKey`
 * returns, so that writing out a default equals omitting it.
 */
export function getCoercedEntriesKey(
  entries: readonly Entry[],
  declaredMembers: readonly Member[],
  side: Side,
  getImpliedKey?: (member: Member) => string | undefined,
): string {
  const keys = entries.flatMap(({ name, value }) => {
    const member = findMember(declaredMembers, name.value)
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

/**
 * Adds an entry for each omitted member that has a default value, also inside object values. The
 * default of an input field is not expanded further, because such defaults can form a cycle.
 */
export function addDefaultValues(
  entries: readonly Entry[],
  declaredArguments: readonly Member[],
  side: Side,
): Entry[] {
  const expand = ({ name, value }: Entry, members: readonly Member[]): Entry => {
    const type = findMember(members, name.value)?.type
    const fields = type && side.definitionsByKey.get(getNamedType(type).name.value)?.fields
    return { name, value: fields ? expandValue(value, fields) : value }
  }
  const expandValue = (value: Value, fields: readonly Member[]): Value => {
    if (value.kind === Kind.LIST)
      return { ...value, values: value.values.map((item) => expandValue(item, fields)) }
    if (value.kind !== Kind.OBJECT) return value
    const written = value.fields.map((field) => expand(field, fields))
    const all = [...written, ...getOmittedDefaults(written, fields)]
    return { ...value, fields: all.map((entry) => ({ kind: Kind.OBJECT_FIELD, ...entry })) }
  }
  return [...entries, ...getOmittedDefaults(entries, declaredArguments)].map((entry) =>
    expand(entry, declaredArguments),
  )
}

function getOmittedDefaults(entries: readonly Entry[], members: readonly Member[]): Entry[] {
  const given = new Set(entries.map(({ name }) => name.value))
  return members.flatMap(({ name, defaultValue }) =>
    defaultValue && !given.has(name.value) ? { name, value: defaultValue } : [],
  )
}
