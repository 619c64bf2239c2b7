import { Kind } from 'graphql/language/kinds'
import {
  EMPTY,
  findDirective,
  getMemberKind,
  getMembers,
  isObjectType,
  isTypeDefinition,
  type Definition,
} from '../../model/nodes'
import type { SchemaIndex } from '../schema-index'

export function isDefined(node: Definition, schema: SchemaIndex): boolean {
  if (!node.extension || !isTypeDefinition(node)) return true
  const builtIn = schema.builtIn(node.name.value)
  return builtIn ? builtIn.kind === node.kind : schema.dialect.allowsOrphanExtension(node)
}

export function hasMembers(node: Definition): boolean {
  if (node.kind === Kind.UNION_TYPE_DEFINITION) return !!node.types?.length
  if (node.kind === Kind.DIRECTIVE_DEFINITION) return !!node.locations?.length
  return getMemberKind(node) === undefined || getMembers(node).length > 0
}

export function unitesObjects({ types = EMPTY }: Definition, schema: SchemaIndex): boolean {
  return types.every(({ name }) => {
    const member = schema.type(name.value)
    return member !== undefined && isObjectType(member)
  })
}

export function isSoundOneOf(node: Definition): boolean {
  return (
    !findDirective(node, 'oneOf') ||
    getMembers(node).every(
      ({ type, defaultValue }) => type?.kind !== Kind.NON_NULL_TYPE && !defaultValue,
    )
  )
}
