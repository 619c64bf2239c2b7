import { Kind } from 'graphql/language/kinds'
import {
  findDirective,
  isObject,
  isType,
  memberKindOf,
  membersOf,
  NONE,
  type Definition,
} from '../../model/nodes'
import type { SchemaIndex } from '../schema-index'

export function isDefined(node: Definition, schema: SchemaIndex): boolean {
  if (!node.extension || !isType(node)) return true
  const builtIn = schema.builtIn(node.name.value)
  return builtIn ? builtIn.kind === node.kind : schema.dialect.allowsOrphan(node)
}

export function hasMembers(node: Definition): boolean {
  if (node.kind === Kind.UNION_TYPE_DEFINITION) return !!node.types?.length
  if (node.kind === Kind.DIRECTIVE_DEFINITION) return !!node.locations?.length
  return memberKindOf(node) === undefined || membersOf(node).length > 0
}

export function unitesObjects({ types = NONE }: Definition, schema: SchemaIndex): boolean {
  return types.every(({ name }) => {
    const member = schema.type(name.value)
    return member !== undefined && isObject(member)
  })
}

export function isSoundOneOf(node: Definition): boolean {
  return (
    !findDirective(node, 'oneOf') ||
    membersOf(node).every(
      ({ type, defaultValue }) => type?.kind !== Kind.NON_NULL_TYPE && !defaultValue,
    )
  )
}
