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
import type { Outline } from './outline'

/** Only a built schema's definitions are read, so its resolvers would be lost. */
export function checkBuiltSchemas(
  resolvers: MergedResolvers,
  { built, omitted }: Outline,
  report: Report,
): void {
  for (const [schema, owner] of built) {
    const lost = Object.values(schema.getTypeMap())
      .filter(({ name }) => !STANDARD_TYPES.has(name) && !omitted.has(name))
      .flatMap((type) =>
        hasOwnValues(type) && !resolvers.has(type.name) ? type.name : served(type),
      )
      .filter((coordinate) => !omitted.has(coordinate))
    if (lost.length === 0) continue
    report.error({
      code: 'invalid-module',
      message: `${owner} gives a built schema, whose resolvers for ${formatList(lost, 3)} would be lost.`,
      at: [createNamedLocation(owner)],
      hint: 'Give the definitions as "typeDefs", and the resolver map as "resolvers".',
    })
  }
}

// These go by shape, since the schema may come from another copy of graphql.

function served(type: GraphQLNamedType): string[] {
  const { resolveType, isTypeOf } = type as { resolveType?: unknown; isTypeOf?: unknown }
  const fields = 'getFields' in type ? Object.values(type.getFields()) : []
  return [
    ...((resolveType ?? isTypeOf) ? [type.name] : []),
    ...(fields as GraphQLField<unknown, unknown>[])
      .filter(({ resolve, subscribe }) => resolve ?? subscribe)
      .map(({ name }) => `${type.name}.${name}`),
  ]
}

/** Whether it is an enum with internal values, or a scalar with functions. */
function hasOwnValues(type: GraphQLNamedType): boolean {
  if ('getValues' in type)
    return (type satisfies GraphQLEnumType).getValues().some(({ name, value }) => value !== name)
  if (!('serialize' in type)) return false
  const Scalar = type.constructor as typeof GraphQLScalarType
  const bare = Scalar.name === GraphQLScalarType.name ? new Scalar({ name: type.name }) : undefined
  const functions = Object.entries(type).filter(([, value]) => typeof value === 'function')
  // Some of graphql's own are made anew for each scalar, so their text is compared.
  return functions.some(([key, value]) => String(value) !== String(bare?.[key as 'serialize']))
}
