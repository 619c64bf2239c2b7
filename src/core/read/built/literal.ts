import type { GraphQLInputObjectType, GraphQLLeafType, GraphQLType } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { isArray, isRecord } from '../../../util/collections'
import { MAX_DEPTH } from '../../model/limits'
import { createName } from '../../model/nodes'

/** The name of its class. Unlike `instanceof`, this holds for any copy of graphql, and loads none. */
export function classOf(value: object): string {
  return (value as { [Symbol.toStringTag]: string })[Symbol.toStringTag]
}

/**
 * A value as SDL spells it. An internal one is what resolvers get, and its type turns it into what
 * clients send. With no type, it is spelt as JSON would be.
 */
export function literalOf(
  value: unknown,
  type: GraphQLType | undefined,
  isInternal: boolean,
  depth = 0,
): object {
  if (depth > MAX_DEPTH) throw new Error('it contains itself, or is nested too deep')
  const inner = (item: unknown, itemType?: GraphQLType): object =>
    literalOf(item, itemType, isInternal, depth + 1)

  if (value === null || value === undefined) return { kind: Kind.NULL }
  if (type && 'ofType' in type) {
    return classOf(type) === 'GraphQLList' && isArray(value)
      ? { kind: Kind.LIST, values: value.map((item) => inner(item, type.ofType)) }
      : inner(value, type.ofType)
  }
  if (type && classOf(type) !== 'GraphQLInputObjectType') {
    const external = isInternal ? (type as GraphQLLeafType).serialize(value) : value
    const isEnum = classOf(type) === 'GraphQLEnumType'
    return isEnum ? { kind: Kind.ENUM, value: external } : inner(external)
  }
  if (isArray(value)) return { kind: Kind.LIST, values: value.map((item) => inner(item)) }
  if (isRecord(value)) {
    const known = (type as GraphQLInputObjectType | undefined)?.getFields()
    const fields = Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .map(([key, item]) => ({
        kind: Kind.OBJECT_FIELD,
        name: createName(key),
        value: inner(item, known?.[key]?.type),
      }))
    return { kind: Kind.OBJECT, fields }
  }
  if (typeof value === 'boolean') return { kind: Kind.BOOLEAN, value }
  if (typeof value === 'string') return { kind: Kind.STRING, value }
  if (typeof value !== 'number' && typeof value !== 'bigint') throw new Error('it is no JSON value')
  return { kind: /^-?\d+$/.test(String(value)) ? Kind.INT : Kind.FLOAT, value: String(value) }
}
