// Compares types, values and directives by meaning. A key is a string that is the same for two
// nodes exactly when they mean the same.

import { Kind } from 'graphql/language/kinds'
import { EMPTY, type Directive, type Type, type Value } from './nodes'

export function isSameType(a: Type, b: Type): boolean {
  if (a.kind === Kind.NAMED_TYPE) return b.kind === Kind.NAMED_TYPE && a.name.value === b.name.value
  return a.kind === b.kind && isSameType(a.type, b.type)
}

/** The key ignores how a value is written, so `1.50` equals `1.5`, and `["a"]` equals `"a"`. */
export function getValueKey(value: Value): string {
  switch (value.kind) {
    case Kind.LIST: {
      const items = value.values.map(getValueKey).join()
      // graphql coerces 7 to [7] or [[7]]. It does not coerce null to [null], or [1, 2] to [[1, 2]].
      const equalsItsItem = value.values.length === 1 && items !== 'null' && !items.startsWith('[')
      return equalsItsItem ? items : `[${items}]`
    }
    case Kind.OBJECT:
      return `{${getEntriesKey(value.fields)}}`
    case Kind.STRING:
      return JSON.stringify(value.value)
    case Kind.FLOAT:
      return Number.isFinite(Number(value.value)) ? String(Number(value.value)) : value.value
    case Kind.NULL:
      return 'null'
    default:
      return String(value.value)
  }
}

/** Returns the same key for two applied directives that mean the same. */
export type DirectiveKeyFn = (directive: Directive) => string

export function getDirectiveKey({ name, arguments: args = EMPTY }: Directive): string {
  return args.length === 0 ? name.value : `${name.value}(${getEntriesKey(args)})`
}

function getEntriesKey(entries: readonly { name: { value: string }; value: Value }[]): string {
  return entries
    .map(({ name, value }) => `${name.value}:${getValueKey(value)}`)
    .sort()
    .join()
}

/** Returns the same key for two lists of equal directives, whatever their order. */
export function getDirectiveListKey(
  directives: readonly Directive[],
  getKey: DirectiveKeyFn,
): string {
  if (directives.length < 2) return directives[0] ? getKey(directives[0]) : ''
  return [...new Set(directives.map(getKey))].sort().join(' ')
}
