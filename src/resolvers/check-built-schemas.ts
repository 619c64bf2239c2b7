// A built `GraphQLSchema` can be an item, but Schemax reads only its definitions. This file reports
// any resolvers inside such a schema, which would otherwise be lost silently.
//
// The schema may come from another installed copy of graphql. That is why the code looks at the
// properties of a type instead of calling `isEnumType` and the like.

import {
  GraphQLScalarType,
  type GraphQLEnumType,
  type GraphQLField,
  type GraphQLNamedType,
} from 'graphql'
import { createNamedLocation } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { STANDARD_TYPES } from '../core/model/standard'
import { formatList } from '../util/text'
import type { MergedResolvers } from './merge-maps'
import type { SchemaOutline } from './outline'

/**
 * Reports each built schema that has resolvers. A custom scalar or an enum with internal values is
 * accepted if a resolver map also has an entry for that type.
 */
export function checkBuiltSchemas(
  resolvers: MergedResolvers,
  { builtSchemas, omitted }: SchemaOutline,
  report: Report,
): void {
  for (const [schema, owner] of builtSchemas) {
    const lostCoordinates = Object.values(schema.getTypeMap())
      .filter(({ name }) => !STANDARD_TYPES.has(name) && !omitted.has(name))
      .flatMap((type) => {
        const hasLeafResolvers = hasInternalValues(type) || hasScalarFunctions(type)
        if (hasLeafResolvers && !resolvers.has(type.name)) return type.name
        return findCoordinatesWithResolvers(type)
      })
      .filter((coordinate) => !omitted.has(coordinate))
    if (lostCoordinates.length === 0) continue
    report.error({
      code: 'invalid-module',
      message: `${owner} gives a built schema, whose resolvers for ${formatList(lostCoordinates, 3)} would be lost.`,
      at: [createNamedLocation(owner)],
      hint: 'Schemax reads only the definitions of a built schema. Provide the definitions as "typeDefs", and the resolver map as "resolvers".',
    })
  }
}

function findCoordinatesWithResolvers(type: GraphQLNamedType): string[] {
  const { resolveType, isTypeOf } = type as { resolveType?: unknown; isTypeOf?: unknown }
  const fields = 'getFields' in type ? Object.values(type.getFields()) : []
  const fieldCoordinates = (fields as GraphQLField<unknown, unknown>[])
    .filter(({ resolve, subscribe }) => resolve ?? subscribe)
    .map(({ name }) => `${type.name}.${name}`)
  return (resolveType ?? isTypeOf) ? [type.name, ...fieldCoordinates] : fieldCoordinates
}

/** Whether the type is an enum in which some value differs from its name. */
function hasInternalValues(type: GraphQLNamedType): boolean {
  if (!('getValues' in type)) return false
  return (type satisfies GraphQLEnumType).getValues().some(({ name, value }) => value !== name)
}

/** Whether the type is a scalar whose functions are not the defaults of graphql-js. */
function hasScalarFunctions(type: GraphQLNamedType): boolean {
  if (!('serialize' in type)) return false
  const Scalar = type.constructor as typeof GraphQLScalarType
  const isSubclass = Scalar.name !== GraphQLScalarType.name
  const defaultScalar = isSubclass ? undefined : new Scalar({ name: type.name })
  const functions = Object.entries(type).filter(([, value]) => typeof value === 'function')
  // graphql-js creates some default functions anew for each scalar, so we compare source text.
  return functions.some(
    ([key, value]) => String(value) !== String(defaultScalar?.[key as 'serialize']),
  )
}
