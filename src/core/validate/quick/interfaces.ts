// The quick check's rule for `implements`. It follows IsValidImplementation in the GraphQL spec.

import { Kind } from 'graphql/language/kinds'
import { isSameType } from '../../model/equality'
import {
  EMPTY,
  findDirective,
  getMembers,
  isObjectType,
  isRequired,
  type Definition,
  type Member,
  type Type,
} from '../../model/nodes'
import { HAS_V17_RULES } from '../graphql-version'
import type { SchemaIndex } from '../schema-index'

/** A type must have every field of its interfaces, and must implement their interfaces too. */
export function implementsItsInterfaces(node: Definition, schema: SchemaIndex): boolean {
  if (!node.interfaces?.length) return true
  const fieldsByName = schema.getMembersByName(node)
  return node.interfaces.every(({ name }) => {
    const iface = schema.getType(name.value)
    if (iface?.kind !== Kind.INTERFACE_TYPE_DEFINITION || iface === node) return false
    const implementsTransitiveInterfaces = (iface.interfaces ?? EMPTY).every((transitive) =>
      schema.getInterfaceNames(node).has(transitive.name.value),
    )
    return (
      implementsTransitiveInterfaces &&
      getMembers(iface).every((interfaceField) => {
        const field = fieldsByName.get(interfaceField.name.value)
        return field !== undefined && implementsField(field, interfaceField, schema)
      })
    )
  })
}

function implementsField(field: Member, interfaceField: Member, schema: SchemaIndex): boolean {
  if (HAS_V17_RULES && isDeprecated(field) && !isDeprecated(interfaceField)) return false
  return (
    isSubtype(field.type, interfaceField.type, schema) &&
    implementsArguments(field, interfaceField, schema)
  )
}

function isDeprecated(field: Member): boolean {
  return findDirective(field, 'deprecated') !== undefined
}

/** The field needs each of the interface's arguments, with the same type. Others must be optional. */
function implementsArguments(field: Member, interfaceField: Member, schema: SchemaIndex): boolean {
  if (!field.arguments?.length) return !interfaceField.arguments?.length
  const interfaceArguments = schema.getMembersByName(interfaceField)
  let matchedCount = 0
  for (const argument of field.arguments) {
    const expected = interfaceArguments.get(argument.name.value)
    if (!expected) {
      if (isRequired(argument)) return false
      continue
    }
    if (!argument.type || !expected.type || !isSameType(argument.type, expected.type)) return false
    matchedCount++
  }
  return matchedCount === interfaceArguments.size
}

/** Like `isTypeSubTypeOf` in graphql-js. For example, `[User!]!` is a subtype of `[Node]`. */
function isSubtype(
  type: Type | undefined,
  supertype: Type | undefined,
  schema: SchemaIndex,
): boolean {
  if (!type || !supertype) return false
  if (type.kind === Kind.NON_NULL_TYPE && supertype.kind !== Kind.NON_NULL_TYPE)
    return isSubtype(type.type, supertype, schema)
  if (supertype.kind !== Kind.NAMED_TYPE)
    return type.kind === supertype.kind && isSubtype(type.type, supertype.type, schema)
  if (type.kind !== Kind.NAMED_TYPE) return false
  if (type.name.value === supertype.name.value) return true

  const definition = schema.getType(type.name.value)
  const abstractType = schema.getType(supertype.name.value)
  if (!definition || !abstractType) return false
  return abstractType.kind === Kind.UNION_TYPE_DEFINITION
    ? isObjectType(definition) && schema.getUnionMemberNames(abstractType).has(type.name.value)
    : definition.kind !== Kind.UNION_TYPE_DEFINITION &&
        schema.getInterfaceNames(definition).has(supertype.name.value)
}
