// Checks a literal value, such as a default or a directive's argument, against its input type.
// It works on the AST, so it does not need the type system of graphql-js.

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

/** Why a value does not match its type. `value` is the innermost part that is wrong. */
export type ValueMismatch = { readonly value: Value } & (
  | { readonly kind: 'null'; readonly type: Type }
  | { readonly kind: 'scalar' | 'enum' | 'input' | 'one-of'; readonly definition: Definition }
  | { readonly kind: 'unknown-field'; readonly definition: Definition; readonly fieldName: string }
  | { readonly kind: 'missing-field'; readonly definition: Definition; readonly field: Member }
)

const isInt32 = (text: string): boolean => (Number(text) | 0) === Number(text)

const SCALAR_VALIDATORS = new Map<string, (value: Value) => boolean>([
  ['Int', (value) => value.kind === Kind.INT && isInt32(value.value)],
  ['Float', ({ kind }) => kind === Kind.INT || kind === Kind.FLOAT],
  ['String', ({ kind }) => kind === Kind.STRING],
  ['Boolean', ({ kind }) => kind === Kind.BOOLEAN],
  ['ID', ({ kind }) => kind === Kind.STRING || kind === Kind.INT],
])

/**
 * Returns the first mismatch, if there is one. A custom scalar accepts any value. So does a type
 * that cannot be checked: one that is unknown, is only extended, or is not an input type.
 */
export function findValueMismatch(
  value: Value,
  type: Type | undefined,
  schema: SchemaIndex,
): ValueMismatch | undefined {
  if (!type) return undefined
  if (value.kind === Kind.NULL)
    return type.kind === Kind.NON_NULL_TYPE ? { kind: 'null', value, type } : undefined

  if (type.kind !== Kind.NAMED_TYPE) {
    // GraphQL accepts a single value where a list is expected.
    const items = type.kind === Kind.LIST_TYPE && value.kind === Kind.LIST ? value.values : [value]
    for (const item of items) {
      const mismatch = findValueMismatch(item, type.type, schema)
      if (mismatch) return mismatch
    }
    return undefined
  }

  const definition = schema.getType(type.name.value)
  if (!definition || definition.extension) return undefined
  if (definition.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION)
    return findInputObjectMismatch(value, definition, schema)
  if (definition.kind === Kind.ENUM_TYPE_DEFINITION) {
    const isEnumValue =
      value.kind === Kind.ENUM && schema.getMembersByName(definition).has(value.value)
    return isEnumValue ? undefined : { kind: 'enum', value, definition }
  }
  const isValid = SCALAR_VALIDATORS.get(type.name.value)?.(value) ?? true
  return isValid ? undefined : { kind: 'scalar', value, definition }
}

function findInputObjectMismatch(
  value: Value,
  definition: Definition,
  schema: SchemaIndex,
): ValueMismatch | undefined {
  if (value.kind !== Kind.OBJECT) return { kind: 'input', value, definition }

  const fieldsByName = schema.getMembersByName(definition)
  const providedRequiredFields = new Set<Member>()
  for (const entry of value.fields) {
    const field = fieldsByName.get(entry.name.value)
    if (!field) return { kind: 'unknown-field', value, definition, fieldName: entry.name.value }
    const mismatch = findValueMismatch(entry.value, field.type, schema)
    if (mismatch) return mismatch
    if (isRequired(field)) providedRequiredFields.add(field)
  }
  const missingField = schema
    .getRequiredMembers(definition)
    .find((field) => !providedRequiredFields.has(field))
  if (missingField) return { kind: 'missing-field', value, definition, field: missingField }

  const hasOneNonNullField = value.fields.length === 1 && value.fields[0]?.value.kind !== Kind.NULL
  if (hasOneNonNullField || !findDirective(definition, 'oneOf')) return undefined
  return { kind: 'one-of', value, definition }
}
