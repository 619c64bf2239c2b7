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
import { misfitOf } from '../misfit'
import { isReadable } from '../readable-uses'
import type { SchemaIndex } from '../schema-index'

export function hasFreeName({ name }: Declaration): boolean {
  return !name.value.startsWith('__')
}

/** Its type is known, and is one for results or for inputs, as its place asks. */
export function isRightlyTyped(
  { type }: Partial<Member>,
  location: string,
  schema: SchemaIndex,
): boolean {
  if (!type) return true
  const name = getNamedType(type).name.value
  const named = schema.type(name)
  if (!named) return schema.dialect.isBuiltIn(name)
  return location === (DirectiveLocation.FIELD_DEFINITION as string)
    ? named.kind !== Kind.INPUT_OBJECT_TYPE_DEFINITION
    : !isOutputOnly(named)
}

export function mayBeDeprecated(node: Declaration, location: string): boolean {
  return (
    !node.directives?.length ||
    location === (DirectiveLocation.FIELD_DEFINITION as string) ||
    !findDirective(node, 'deprecated') ||
    !isRequired(node as Member)
  )
}

/** Version 17 refuses any other default. 16 drops it, and may then find the argument required. */
export function hasFittingDefault(
  { defaultValue, type }: Partial<Member>,
  schema: SchemaIndex,
): boolean {
  return !defaultValue || !misfitOf(defaultValue, type, schema)
}

export function hasReadableUses({ directives }: Declaration, location: string): boolean {
  return !directives?.length || directives.every((use) => isReadable(use, location))
}
