import { Kind } from 'graphql/language/kinds'
import {
  findDirective,
  isRequired,
  type Definition,
  type Member,
  type Type,
  type Value,
} from '../model/nodes'
import type { SchemaIndex } from './schema-index'

/** The first part of a value that its type does not take. */
export type Misfit = { readonly value: Value } & (
  | { readonly problem: 'null'; readonly type: Type }
  | { readonly problem: 'scalar' | 'enum' | 'input' | 'one-of'; readonly named: Definition }
  | { readonly problem: 'unknown-key'; readonly named: Definition; readonly key: string }
  | { readonly problem: 'missing-key'; readonly named: Definition; readonly field: Member }
)

const isInt = (text: string): boolean => (Number(text) | 0) === Number(text)

const FITS_SCALAR = new Map<string, (value: Value) => boolean>([
  ['Int', (value) => value.kind === Kind.INT && isInt(value.value)],
  ['Float', ({ kind }) => kind === Kind.INT || kind === Kind.FLOAT],
  ['String', ({ kind }) => kind === Kind.STRING],
  ['Boolean', ({ kind }) => kind === Kind.BOOLEAN],
  ['ID', ({ kind }) => kind === Kind.STRING || kind === Kind.INT],
])

/** A custom scalar takes any value. So does a type that is unknown, only extended, or no input. */
export function misfitOf(
  value: Value,
  type: Type | undefined,
  schema: SchemaIndex,
): Misfit | undefined {
  if (!type) return undefined
  if (value.kind === Kind.NULL)
    return type.kind === Kind.NON_NULL_TYPE ? { problem: 'null', value, type } : undefined
  if (type.kind !== Kind.NAMED_TYPE) {
    const isList = type.kind === Kind.LIST_TYPE && value.kind === Kind.LIST
    return firstOf(isList ? value.values : [value], (item) => misfitOf(item, type.type, schema))
  }

  const named = schema.type(type.name.value)
  if (!named || named.extension) return undefined
  if (named.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION) return misfitOfInput(value, named, schema)
  if (named.kind === Kind.ENUM_TYPE_DEFINITION) {
    const isMember = value.kind === Kind.ENUM && schema.membersByName(named).has(value.value)
    return isMember ? undefined : { problem: 'enum', value, named }
  }
  const fits = FITS_SCALAR.get(type.name.value)?.(value) ?? true
  return fits ? undefined : { problem: 'scalar', value, named }
}

function misfitOfInput(value: Value, named: Definition, schema: SchemaIndex): Misfit | undefined {
  if (value.kind !== Kind.OBJECT) return { problem: 'input', value, named }
  const fields = schema.membersByName(named)
  const required = new Set<Member>()
  for (const entry of value.fields) {
    const field = fields.get(entry.name.value)
    if (!field) return { problem: 'unknown-key', value, named, key: entry.name.value }
    const inner = misfitOf(entry.value, field.type, schema)
    if (inner) return inner
    if (isRequired(field)) required.add(field)
  }
  const field = schema.requiredIn(named).find((member) => !required.has(member))
  if (field) return { problem: 'missing-key', value, named, field }

  const isOne = value.fields.length === 1 && value.fields[0]?.value.kind !== Kind.NULL
  return isOne || !findDirective(named, 'oneOf') ? undefined : { problem: 'one-of', value, named }
}

function firstOf<T, U>(items: readonly T[], find: (item: T) => U | undefined): U | undefined {
  for (const item of items) {
    const found = find(item)
    if (found) return found
  }
  return undefined
}
