import { Kind } from 'graphql/language/kinds'
import { valueKey } from '../../core/model/equality'
import { itemsOf, NONE, type Member, type Type, type Value } from '../../core/model/nodes'
import type { Side } from '../sides'

/**
 * The same for two values that a type reads alike. A list takes 7 as [7], and an ID takes it as "7",
 * but a custom scalar sees just what is written.
 */
export function meaningOf(value: Value, type: Type | undefined, side: Side): string {
  if (type?.kind === Kind.NON_NULL_TYPE) return meaningOf(value, type.type, side)
  if (value.kind === Kind.LIST || (type?.kind === Kind.LIST_TYPE && value.kind !== Kind.NULL)) {
    const inner = type?.kind === Kind.LIST_TYPE ? type.type : undefined
    return `[${itemsOf(value)
      .map((item) => meaningOf(item, inner, side))
      .join()}]`
  }
  const name = type?.kind === Kind.NAMED_TYPE ? type.name.value : ''
  if (value.kind === Kind.OBJECT)
    return meaningOfEntries(value.fields, side.byKey.get(name)?.fields ?? NONE, side)
  return name === 'ID' && value.kind === Kind.INT ? JSON.stringify(value.value) : valueKey(value)
}

const typesByName = new WeakMap<readonly Member[], Map<string, Type | undefined>>()

/** For the fields of an object, or the arguments of a directive. */
export function meaningOfEntries(
  entries: readonly { name: { value: string }; value: Value }[],
  declared: readonly Member[],
  side: Side,
): string {
  const types =
    typesByName.get(declared) ?? new Map(declared.map(({ name, type }) => [name.value, type]))
  typesByName.set(declared, types)
  const keys = entries.map(
    ({ name, value }) => `${name.value}:${meaningOf(value, types.get(name.value), side)}`,
  )
  return `{${keys.sort().join()}}`
}
