import { isEnumType } from 'graphql'
import { isRecord } from '../util/collections'
import { hasEntries, isInstance, memberNamesOf } from './members'
import type { Outline } from './outline'
import { boundTo, possibleHelpers, withoutGuard } from './stand-ins'

/** What a scalar may be given as a plain object. The last four are graphql 17's. */
export const SCALAR_FUNCTIONS = [
  'serialize',
  'parseValue',
  'parseLiteral',
  'coerceOutputValue',
  'coerceInputValue',
  'coerceInputLiteral',
  'valueToLiteral',
]
export const SCALAR_PROPERTIES = ['name', 'description', 'specifiedByURL', 'extensions']

const TYPE_FUNCTIONS = ['__resolveType', '__isTypeOf', '__resolveReference']

/** The keys of a field's object that serve or guard it. */
export const FIELD_BEHAVIOUR = ['resolve', 'subscribe', 'filter', 'hooks', 'meta']
const FIELD_KEYS = [...FIELD_BEHAVIOUR, 'description', 'deprecationReason', 'extensions']

export interface Entry {
  readonly key: string
  /** With its functions bound to what held them. */
  readonly value: unknown
  /** Whether it is a field's `{ resolve, … }`, which an enum's internal value is not. */
  readonly isFieldObject: boolean
  /** Whether an instance held it, and no schema has said that it names a field. */
  readonly mayBeHelper?: boolean
}

/** What one map says about a type. An instance's other members are its own business. */
export function readEntries(
  name: string,
  given: Record<string, unknown>,
  { types, omitted }: Outline,
): Entry[] {
  const type = types.get(name)
  const isKept = (key: string): boolean => !omitted.has(`${name}.${key}`)
  if (isEnumType(given)) {
    const values = given.getValues().filter((item) => isKept(item.name))
    return values.map((item) => ({
      key: item.name,
      value: item.value as unknown,
      isFieldObject: false,
    }))
  }
  const isField = (value: unknown): value is Record<string, unknown> =>
    type
      ? ['type', 'interface'].includes(type.keyword) && isRecord(value)
      : looksLikeFieldObject(value, name)
  const isResolver = (key: string): boolean => {
    const value = peek(given, key)
    return typeof value === 'function' || isField(value)
  }
  const names = memberNamesOf(given).filter(isKept)
  const isOfClass = isInstance(given)
  const mayBeHelper = (key: string): boolean =>
    !TYPE_FUNCTIONS.includes(key) && (isOfClass || !!possibleHelpers.get(given)?.has(key))
  // With no schema to ask, an instance that has no function at all holds an enum's values.
  const isEnum = type ? type.keyword === 'enum' : isOfClass && !names.some(isResolver)
  const counts = (key: string): boolean => {
    if (!mayBeHelper(key)) return true
    if (!type) return isEnum || isResolver(key)
    return type.members.has(key) || (type.keyword === 'scalar' && isScalarKey(key))
  }
  // graphql calls a scalar's functions on the type, which has all that a plain map gave it.
  const keepsValues = isEnum || (type?.keyword === 'scalar' && !isOfClass)

  return names.filter(counts).map((key) => {
    const value = type || !mayBeHelper(key) ? given[key] : peek(given, key)
    const entry = { key, mayBeHelper: !type && mayBeHelper(key) }
    return isField(value)
      ? { ...entry, value: readFieldObject(value), isFieldObject: true }
      : { ...entry, value: keepsValues ? value : boundTo(given, value), isFieldObject: false }
  })
}

function isScalarKey(key: string): boolean {
  return SCALAR_FUNCTIONS.includes(key) || SCALAR_PROPERTIES.includes(key)
}

/** With no schema to ask, a getter may be a resolver, or a connection that is not open yet. */
function peek(instance: Record<string, unknown>, key: string): unknown {
  try {
    return instance[key]
  } catch {
    return undefined
  }
}

export function looksLikeFieldObject(value: unknown, type: string): boolean {
  if (!hasEntries(value)) return false
  const functions = ['resolve', 'subscribe', ...(type === 'Subscription' ? ['filter'] : [])]
  return (
    functions.some((key) => typeof value[key] === 'function') ||
    (isRecord(value.hooks) && memberNamesOf(value.hooks).some((key) => /^p(?:re|ost)\./.test(key)))
  )
}

function readFieldObject(field: Record<string, unknown>): Record<string, unknown> {
  const names = memberNamesOf(field)
  const keys = isInstance(field) ? names.filter((key) => FIELD_KEYS.includes(key)) : names
  const entries = keys
    .map((key) => [key, boundTo(field, withoutGuard(field[key], field))] as const)
    .filter(([key, value]) => value !== undefined || field[key] === undefined)
  const isAsGiven =
    keys.length === Object.keys(field).length &&
    entries.length === keys.length &&
    entries.every(([key, value]) => Object.hasOwn(field, key) && value === field[key])
  return isAsGiven ? field : Object.fromEntries(entries)
}
