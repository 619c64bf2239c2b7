// Reads what one resolver map has for one type, such as the value of `Query` in `{ Query: { … } }`.
// That value can be a plain object, a class instance or a `GraphQLEnumType`.
//
// A "field object" is the long form of a field's resolver: `{ resolve, subscribe, hooks, … }`.

import { isEnumType } from 'graphql'
import { isRecord } from '../util/collections'
import {
  getPropertyNames,
  isClassInstance,
  isKeyedObject,
  tryGetProperty,
} from './object-properties'
import type { SchemaOutline } from './outline'
import { bindIfNeeded, possibleHelperKeys, removeHookWrapper } from './wrappers'

/** The functions of a scalar that is written as a plain object. graphql 17 added the last four. */
export const SCALAR_FUNCTIONS = [
  'serialize',
  'parseValue',
  'parseLiteral',
  'coerceOutputValue',
  'coerceInputValue',
  'coerceInputLiteral',
  'valueToLiteral',
]

/** The other keys of a scalar that is written as a plain object. */
export const SCALAR_PROPERTIES = ['name', 'description', 'specifiedByURL', 'extensions']

const TYPE_FUNCTIONS = ['__resolveType', '__isTypeOf', '__resolveReference']

/** The keys of a field object that affect how the field is executed. */
export const FIELD_EXECUTION_KEYS = ['resolve', 'subscribe', 'filter', 'hooks', 'meta']

const FIELD_KEYS = [...FIELD_EXECUTION_KEYS, 'description', 'deprecationReason', 'extensions']

/** One property of a type's resolvers: a field, an enum value, `__resolveType`, `serialize`, etc. */
export interface ResolverEntry {
  readonly key: string
  /** A resolver that uses `this` is already bound to the object that held it. */
  readonly value: unknown
  /** The value as the user wrote it, before it was bound or copied. */
  readonly written: unknown
  /** An enum's internal value can be an object too, so the value alone does not tell. */
  readonly isFieldObject: boolean
  /** Whether the key came from a class instance, with no schema to confirm that it is a field. */
  readonly mayBeHelper?: boolean
}

/**
 * Returns the entries of one type, without those for omitted members.
 *
 * Every other key of a plain object is returned, so that a misspelled field is reported later. A
 * class instance also has state and helper methods, so only its keys that match the schema are
 * returned. If the type is not in the outline, we keep the keys whose values look like resolvers.
 */
export function readEntries(
  typeName: string,
  holder: Record<string, unknown>,
  { types, omitted }: SchemaOutline,
): ResolverEntry[] {
  const isKept = (key: string): boolean => !omitted.has(`${typeName}.${key}`)
  if (isEnumType(holder)) {
    return holder
      .getValues()
      .filter(({ name }) => isKept(name))
      .map(({ name, value }) => ({
        key: name,
        value: value as unknown,
        written: value as unknown,
        isFieldObject: false,
      }))
  }

  const type = types.get(typeName)
  const keys = getPropertyNames(holder).filter(isKept)
  const isFromClass = isClassInstance(holder)

  function isFieldObject(value: unknown): value is Record<string, unknown> {
    if (!type) return looksLikeFieldObject(value, typeName)
    if (type.keyword !== 'type' && type.keyword !== 'interface') return false
    // A module namespace is not a record, but it can export `resolve` and `hooks`.
    return isRecord(value) || looksLikeFieldObject(value, typeName)
  }

  function holdsResolver(key: string): boolean {
    const value = tryGetProperty(holder, key)
    return typeof value === 'function' || isFieldObject(value)
  }

  function mayBeHelper(key: string): boolean {
    if (TYPE_FUNCTIONS.includes(key)) return false
    return isFromClass || possibleHelperKeys.get(holder)?.has(key) === true
  }

  // Without a schema, we assume that an instance with no resolvers holds the values of an enum.
  const isEnum = type ? type.keyword === 'enum' : isFromClass && !keys.some(holdsResolver)

  function isEntry(key: string): boolean {
    if (!mayBeHelper(key)) return true
    if (!type) return isEnum || holdsResolver(key) || hasOnlyFieldKeys(tryGetProperty(holder, key))
    return type.members.has(key) || (type.keyword === 'scalar' && isScalarKey(key))
  }

  // An enum's values must keep their identity. The functions of a plain scalar object need no
  // binding, because graphql-js calls them on the scalar type, which gets the same properties.
  const skipsBinding = isEnum || (type?.keyword === 'scalar' && !isFromClass)

  return keys.filter(isEntry).map((key) => {
    const isUnconfirmed = !type && mayBeHelper(key)
    const value = isUnconfirmed ? tryGetProperty(holder, key) : holder[key]
    const entry = { key, written: value, mayBeHelper: isUnconfirmed }
    if (isFieldObject(value))
      return { ...entry, value: readFieldObject(value), isFieldObject: true }
    const boundValue = skipsBinding ? value : bindIfNeeded(holder, value)
    return { ...entry, value: boundValue, isFieldObject: false }
  })
}

/** An object such as `{ meta }` has no function, but the global hooks of a server may depend on it. */
function hasOnlyFieldKeys(value: unknown): boolean {
  const keys = isRecord(value) ? Object.keys(value) : []
  return (
    keys.every((key) => FIELD_KEYS.includes(key)) &&
    keys.some((key) => FIELD_EXECUTION_KEYS.includes(key))
  )
}

function isScalarKey(key: string): boolean {
  return SCALAR_FUNCTIONS.includes(key) || SCALAR_PROPERTIES.includes(key)
}

/** Recognizes a field object by its shape, for when the schema cannot decide. */
export function looksLikeFieldObject(value: unknown, typeName: string): boolean {
  if (!isKeyedObject(value)) return false
  const functionKeys = ['resolve', 'subscribe', ...(typeName === 'Subscription' ? ['filter'] : [])]
  if (functionKeys.some((key) => typeof value[key] === 'function')) return true
  return (
    isRecord(value.hooks) &&
    getPropertyNames(value.hooks).some((key) => /^(?:pre|post)\./.test(key))
  )
}

/**
 * Returns a field object as a plain object, with its methods bound and without the wrappers of an
 * earlier merge. If nothing has to change, the user's own object is returned.
 */
function readFieldObject(field: Record<string, unknown>): Record<string, unknown> {
  // A known key is read even if it is not enumerable.
  const names = [
    ...new Set([...getPropertyNames(field), ...FIELD_KEYS.filter((key) => key in field)]),
  ]
  const keys = isClassInstance(field) ? names.filter((key) => FIELD_KEYS.includes(key)) : names
  const entries = keys
    .map((key) => [key, bindIfNeeded(field, removeHookWrapper(field[key], field))] as const)
    // An earlier merge adds `resolve` to a field that has only hooks. Unwrapping that gives
    // `undefined`, which the user did not write and must not be warned about.
    .filter(([key, value]) => value !== undefined || field[key] === undefined)
  const isUnchanged =
    isRecord(field) &&
    keys.length === Object.keys(field).length &&
    entries.length === keys.length &&
    entries.every(([key, value]) => Object.hasOwn(field, key) && value === field[key])
  return isUnchanged ? field : Object.fromEntries(entries)
}
