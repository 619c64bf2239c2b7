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
import { HAS_RULES_OF_17 } from '../graphql-version'
import type { SchemaIndex } from '../schema-index'

export function keepsItsInterfaces(node: Definition, schema: SchemaIndex): boolean {
  if (!node.interfaces?.length) return true
  const fields = schema.membersByName(node)
  return node.interfaces.every(({ name }) => {
    const promise = schema.type(name.value)
    return (
      promise?.kind === Kind.INTERFACE_TYPE_DEFINITION &&
      promise !== node &&
      (promise.interfaces ?? EMPTY).every((above) => schema.listedBy(node).has(above.name.value)) &&
      getMembers(promise).every((promised) => {
        const field = fields.get(promised.name.value)
        return field !== undefined && keepsField(field, promised, schema)
      })
    )
  })
}

function keepsField(field: Member, promised: Member, schema: SchemaIndex): boolean {
  if (HAS_RULES_OF_17 && isDeprecated(field) && !isDeprecated(promised)) return false
  return isSubtype(field.type, promised.type, schema) && keepsArguments(field, promised, schema)
}

function isDeprecated(field: Member): boolean {
  return findDirective(field, 'deprecated') !== undefined
}

function keepsArguments(field: Member, promised: Member, schema: SchemaIndex): boolean {
  if (!field.arguments?.length) return !promised.arguments?.length
  const expected = schema.membersByName(promised)
  let kept = 0
  for (const argument of field.arguments) {
    const other = expected.get(argument.name.value)
    if (!other) {
      if (isRequired(argument)) return false
      continue
    }
    if (!argument.type || !other.type || !isSameType(argument.type, other.type)) return false
    kept++
  }
  return kept === expected.size
}

function isSubtype(sub: Type | undefined, wide: Type | undefined, schema: SchemaIndex): boolean {
  if (!sub || !wide) return false
  if (sub.kind === Kind.NON_NULL_TYPE && wide.kind !== Kind.NON_NULL_TYPE)
    return isSubtype(sub.type, wide, schema)
  if (wide.kind !== Kind.NAMED_TYPE)
    return sub.kind === wide.kind && isSubtype(sub.type, wide.type, schema)
  if (sub.kind !== Kind.NAMED_TYPE) return false
  if (sub.name.value === wide.name.value) return true

  const narrow = schema.type(sub.name.value)
  const abstract = schema.type(wide.name.value)
  if (!narrow || !abstract) return false
  return abstract.kind === Kind.UNION_TYPE_DEFINITION
    ? isObjectType(narrow) && schema.listedBy(abstract).has(sub.name.value)
    : narrow.kind !== Kind.UNION_TYPE_DEFINITION && schema.listedBy(narrow).has(wide.name.value)
}
