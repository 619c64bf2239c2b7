// The quick check's rules for the roots and for whole definitions.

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
import { DEFAULT_ROOTS } from '../../model/roots'
import { HAS_V17_RULES } from '../graphql-version'
import type { SchemaIndex } from '../schema-index'

/** Each root must be an object type. Since version 17, the roots must also be different types. */
export function hasValidRoots(schema: SchemaIndex): boolean {
  const operations = [...DEFAULT_ROOTS.keys()]
  const names = operations.flatMap((operation) => schema.getRootName(operation) ?? [])
  if (HAS_V17_RULES && new Set(names).size < names.length) return false
  return names.every((name) => isKnownObjectType(name, schema))
}

/**
 * A type that is still an extension after merging has no definition in any fragment. It must extend
 * a built-in type of the same kind, unless the dialect allows it.
 */
export function isDefinedOrAllowedExtension(node: Definition, schema: SchemaIndex): boolean {
  if (!node.extension || !isTypeDefinition(node)) return true
  const builtIn = schema.getDialectBuiltIn(node.name.value)
  return builtIn ? builtIn.kind === node.kind : schema.dialect.allowsOrphanExtension(node)
}

/** A definition must have at least one field, enum value, union member or directive location. */
export function hasMembers(node: Definition): boolean {
  if (node.kind === Kind.UNION_TYPE_DEFINITION) return !!node.types?.length
  if (node.kind === Kind.DIRECTIVE_DEFINITION) return !!node.locations?.length
  return getMemberKind(node) === undefined || getMembers(node).length > 0
}

/** A union may include only object types. */
export function hasValidUnionMembers({ types = EMPTY }: Definition, schema: SchemaIndex): boolean {
  return types.every(({ name }) => isKnownObjectType(name.value, schema))
}

/** The fields of a `@oneOf` input must be nullable, and must not have defaults. */
export function hasValidOneOfFields(node: Definition): boolean {
  if (!findDirective(node, 'oneOf')) return true
  return getMembers(node).every(
    ({ type, defaultValue }) => type?.kind !== Kind.NON_NULL_TYPE && !defaultValue,
  )
}

function isKnownObjectType(name: string, schema: SchemaIndex): boolean {
  const type = schema.getType(name)
  return type !== undefined && isObjectType(type)
}
