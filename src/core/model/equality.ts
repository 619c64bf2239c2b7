import { Kind } from 'graphql/language/kinds'
import { EMPTY, type Directive, type Type, type Value } from './nodes'

export function isSameType(a: Type, b: Type): boolean {
  if (a.kind === Kind.NAMED_TYPE) return b.kind === Kind.NAMED_TYPE && a.name.value === b.name.value
  return a.kind === b.kind && isSameType(a.type, b.type)
}

/** The same for two values that mean the same, however they are spelt. */
export function getValueKey(value: Value): string {
  switch (value.kind) {
    case Kind.LIST: {
      const items = value.values.map(getValueKey).join()
      // graphql reads 7 as [7] and [[7]], but neither null as [null] nor [1, 2] as [[1, 2]].
      const isBare = value.values.length === 1 && items !== 'null' && !items.startsWith('[')
      return isBare ? items : `[${items}]`
    }
    case Kind.OBJECT:
      return `{${entriesKey(value.fields)}}`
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

/** Gives the same for two uses of a directive that mean the same. */
export type DirectiveKeyFn = (directive: Directive) => string

export function getDirectiveKey({ name, arguments: given = EMPTY }: Directive): string {
  return given.length === 0 ? name.value : `${name.value}(${entriesKey(given)})`
}

function entriesKey(entries: readonly { name: { value: string }; value: Value }[]): string {
  return entries
    .map(({ name, value }) => `${name.value}:${getValueKey(value)}`)
    .sort()
    .join()
}

/** The same for two lists of equal directives, in any order. */
export function getDirectiveListKey(
  directives: readonly Directive[],
  keyOfUse: DirectiveKeyFn,
): string {
  if (directives.length < 2) return directives[0] ? keyOfUse(directives[0]) : ''
  return [...new Set(directives.map(keyOfUse))].sort().join(' ')
}
