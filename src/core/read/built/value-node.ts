import type { GraphQLInputObjectType, GraphQLLeafType, GraphQLType } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { isArray, isRecord } from '../../../util/collections'
import { MAX_DEPTH } from '../../model/limits'
import { createName } from '../../model/nodes'

/**
 * Returns the class name of a graphql-js object, such as `GraphQLList`. Unlike `instanceof`, this
 * works for objects from any copy of graphql, and does not load graphql's type system.
 */
export function getClassName(value: object): string {
  return (value as { [Symbol.toStringTag]: string })[Symbol.toStringTag]
}

/**
 * Converts a default value or a directive argument of a built schema to an AST value node, like
 * `astFromValue` in graphql-js.
 *
 * `isInternal` says that the value has the form that resolvers see, so its type must serialize it
 * first. For example, the internal value of the enum value `RED` may be `0`. Without a type, the
 * value is converted as JSON.
 *
 * Throws a plain `Error` if the value cannot be written in SDL. The caller puts the error's message
 * at the end of a diagnostic.
 */
export function createValueNode(
  value: unknown,
  type: GraphQLType | undefined,
  isInternal: boolean,
  depth = 0,
): object {
  if (depth > MAX_DEPTH) throw new Error('it contains itself, or is nested too deeply')
  const convertChild = (item: unknown, itemType?: GraphQLType): object =>
    createValueNode(item, itemType, isInternal, depth + 1)

  if (value === null || value === undefined) return { kind: Kind.NULL }
  // Only list types and non-null types have `ofType`.
  if (type && 'ofType' in type) {
    return getClassName(type) === 'GraphQLList' && isArray(value)
      ? { kind: Kind.LIST, values: value.map((item) => convertChild(item, type.ofType)) }
      : convertChild(value, type.ofType)
  }
  if (type && getClassName(type) !== 'GraphQLInputObjectType') {
    const external = isInternal ? (type as GraphQLLeafType).serialize(value) : value
    const isEnum = getClassName(type) === 'GraphQLEnumType'
    return isEnum ? { kind: Kind.ENUM, value: external } : convertChild(external)
  }
  // From here on, `type` is an input object type or undefined.
  if (isArray(value)) return { kind: Kind.LIST, values: value.map((item) => convertChild(item)) }
  if (isRecord(value)) {
    const fieldDefinitions = (type as GraphQLInputObjectType | undefined)?.getFields()
    const fields = Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .map(([key, item]) => ({
        kind: Kind.OBJECT_FIELD,
        name: createName(key),
        value: convertChild(item, fieldDefinitions?.[key]?.type),
      }))
    return { kind: Kind.OBJECT, fields }
  }
  if (typeof value === 'boolean') return { kind: Kind.BOOLEAN, value }
  if (typeof value === 'string') return { kind: Kind.STRING, value }
  if (typeof value !== 'number' && typeof value !== 'bigint')
    throw new Error('it is not a JSON value')
  return { kind: /^-?\d+$/.test(String(value)) ? Kind.INT : Kind.FLOAT, value: String(value) }
}
