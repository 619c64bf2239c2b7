// The quick check's rules for fields, arguments and enum values. The rules are also called with each
// definition, which has a name and directives but no type or default. `location` is the node's
// directive location, such as FIELD_DEFINITION.

import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { Kind } from 'graphql/language/kinds'
import {
  findDirective,
  getNamedType,
  isOutputOnly,
  isRequired,
  type Declaration,
  type Member,
} from '../../model/nodes'
import type { SchemaIndex } from '../schema-index'
import { findValueMismatch } from '../value-mismatch'

/** Names that start with `__` are reserved for introspection. */
export function hasValidName({ name }: Declaration): boolean {
  return !name.value.startsWith('__')
}

/** A field needs a known output type. An argument or an input field needs a known input type. */
export function hasValidType(
  { type }: Partial<Member>,
  location: string,
  schema: SchemaIndex,
): boolean {
  if (!type) return true
  const name = getNamedType(type).name.value
  const definition = schema.getType(name)
  if (!definition) return schema.dialect.isBuiltIn(name)
  return location === (DirectiveLocation.FIELD_DEFINITION as string)
    ? definition.kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION
    : !isOutputOnly(definition)
}

/** A required argument or input field must not be deprecated. */
export function hasValidDeprecation(node: Declaration, location: string): boolean {
  if (!node.directives?.length) return true
  if (location === (DirectiveLocation.FIELD_DEFINITION as string)) return true
  return !findDirective(node, 'deprecated') || !isRequired(node as Member)
}

/**
 * Version 17 rejects a default that does not match its type. Version 16 ignores such a default, but
 * that can make the argument required, which may break another rule.
 */
export function hasValidDefault(
  { defaultValue, type }: Partial<Member>,
  schema: SchemaIndex,
): boolean {
  return !defaultValue || !findValueMismatch(defaultValue, type, schema)
}
