// Creates a copy of the composed schema that has the user's resolvers in it.
//
// Setting resolvers on the existing schema is not enough, because graphql 16 coerces default values
// when it builds a schema. With `Size: { S: 0 }` in the resolver map, the default in
// `shirts(size: Size = S)` must become `0`. So every type is created again, and the defaults are
// coerced with the user's scalars and enum values.

import * as graphql from 'graphql'
import {
  GraphQLDirective,
  GraphQLEnumType,
  GraphQLInputObjectType,
  GraphQLInterfaceType,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLScalarType,
  GraphQLSchema,
  GraphQLUnionType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isListType,
  isNamedType,
  isObjectType,
  isScalarType,
  isSpecifiedDirective,
  print,
  valueFromAST,
  type ConstValueNode,
  type GraphQLArgumentConfig,
  type GraphQLFieldConfig,
  type GraphQLFieldConfigMap,
  type GraphQLInputType,
  type GraphQLNamedType,
  type GraphQLScalarTypeConfig,
  type GraphQLType,
} from 'graphql'
import { WHOLE_SCHEMA } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { STANDARD_TYPES } from '../core/model/standard'
import type { MergedResolvers } from '../resolvers/merge-maps'

type FieldConfig = GraphQLFieldConfig<unknown, unknown>

/** Returns the config of an object type's field, with the field's resolvers added. */
export type FieldMapper = (
  type: GraphQLObjectType,
  fieldName: string,
  config: FieldConfig,
) => FieldConfig

/** graphql 17 coerces default values with this function, which graphql 16 does not have. */
const { coerceInputLiteral } = graphql as {
  coerceInputLiteral?: (literal: ConstValueNode, type: GraphQLInputType) => unknown
}

/** Returns the new schema, and reports each default value that a user's scalar or enum rejects. */
export function rebuildSchema(
  schema: GraphQLSchema,
  resolvers: MergedResolvers,
  mapField: FieldMapper,
  report: Report,
): GraphQLSchema {
  const rebuiltTypes = new Map<string, GraphQLNamedType>()
  const getMapEntry = (type: GraphQLNamedType, key: string): unknown =>
    resolvers.get(type.name)?.entries.get(key)?.value

  // These checks need the fields of input types, so they run when the new schema is complete.
  const deferredChecks: (() => void)[] = []

  /** Returns the same type reference, such as `[User!]`, but to the rebuilt type. */
  function replaceType<T extends GraphQLType>(type: T): T {
    if (isNamedType(type)) return (rebuiltTypes.get(type.name) ?? type) as T
    const Wrapper = isListType(type) ? GraphQLList : GraphQLNonNull
    return new Wrapper(replaceType(type.ofType)) as T
  }

  /** Rebuilds arguments or input fields. `parent` is the coordinate of what they belong to. */
  function rebuildInputs<T extends GraphQLArgumentConfig>(
    inputs: Record<string, T> | undefined,
    parent: string,
  ): Record<string, T> {
    return mapValues(inputs ?? {}, (input, name) => {
      const type = replaceType(input.type)
      const literal = input.astNode?.defaultValue
      if (!literal) return { ...input, type }
      const checkCoercedDefault = (value: unknown): void => {
        if (value !== undefined) return
        report.error({
          code: 'invalid-resolver',
          message: `The default of ${name} in ${parent} is ${print(literal)}, which the resolvers of ${String(type)} reject.`,
          at: [WHOLE_SCHEMA],
          hint: 'Change the default value, or change the scalar so that it accepts the value.',
        })
      }
      // graphql 17 keeps the literal and coerces it during a request, which is too late to report
      // a bad default. We skip a literal that was already invalid without the resolvers.
      if (coerceInputLiteral && coerceInputLiteral(literal, input.type) !== undefined) {
        deferredChecks.push(() => {
          checkCoercedDefault(coerceInputLiteral(literal, type))
        })
      }
      // graphql 16 stores the coerced value, which has to be computed again with the new type.
      if (input.defaultValue === undefined) return { ...input, type }
      const defaultValue = valueFromAST(literal, type)
      checkCoercedDefault(defaultValue)
      return { ...input, type, defaultValue }
    })
  }

  function rebuildFields(
    type: GraphQLObjectType | GraphQLInterfaceType,
    fields: GraphQLFieldConfigMap<unknown, unknown>,
  ): Record<string, FieldConfig> {
    return mapValues(fields, (field, name) => {
      const rebuilt = {
        ...field,
        type: replaceType(field.type),
        args: rebuildInputs(field.args, `${type.name}.${name}`),
      }
      return isObjectType(type) ? mapField(type, name, rebuilt) : rebuilt
    })
  }

  function rebuildType(type: GraphQLNamedType): GraphQLNamedType {
    if (isScalarType(type)) return rebuildScalar(type, resolvers)
    if (isEnumType(type)) {
      const config = type.toConfig()
      return new GraphQLEnumType({
        ...config,
        values: mapValues(config.values, (value, name) => ({
          ...value,
          value: getMapEntry(type, name),
        })),
      })
    }
    if (isInputObjectType(type)) {
      const config = type.toConfig()
      return new GraphQLInputObjectType({
        ...config,
        fields: () => rebuildInputs(config.fields, type.name),
      })
    }
    if (isObjectType(type)) {
      const config = type.toConfig()
      const isTypeOf = getMapEntry(type, '__isTypeOf') as typeof config.isTypeOf
      return new GraphQLObjectType({
        ...config,
        isTypeOf,
        interfaces: () => config.interfaces.map(replaceType),
        fields: () => rebuildFields(type, config.fields),
      })
    }
    const resolveType = getMapEntry(type, '__resolveType') as typeof type.resolveType
    if (isInterfaceType(type)) {
      const config = type.toConfig()
      return new GraphQLInterfaceType({
        ...config,
        resolveType,
        interfaces: () => config.interfaces.map(replaceType),
        fields: () => rebuildFields(type, config.fields),
      })
    }
    return new GraphQLUnionType({
      ...type.toConfig(),
      resolveType,
      types: () => type.getTypes().map(replaceType),
    })
  }

  const config = schema.toConfig()
  for (const type of config.types)
    if (!STANDARD_TYPES.has(type.name)) rebuiltTypes.set(type.name, rebuildType(type))
  const rebuilt = new GraphQLSchema({
    ...config,
    query: config.query && replaceType(config.query),
    mutation: config.mutation && replaceType(config.mutation),
    subscription: config.subscription && replaceType(config.subscription),
    types: [...rebuiltTypes.values()],
    directives: config.directives.map((directive) => {
      if (isSpecifiedDirective(directive) && !directive.astNode) return directive
      const directiveConfig = directive.toConfig()
      return new GraphQLDirective({
        ...directiveConfig,
        args: rebuildInputs(directiveConfig.args, `@${directive.name}`),
      })
    }),
  })
  for (const check of deferredChecks) check()
  return rebuilt
}

/**
 * Creates a new scalar instead of changing the user's `GraphQLScalarType`, which may have a different
 * name and may be used in other schemas.
 */
function rebuildScalar(declared: GraphQLScalarType, resolvers: MergedResolvers): GraphQLScalarType {
  const { scalar, entries = [] } = resolvers.get(declared.name) ?? {}
  const userConfig: Partial<GraphQLScalarTypeConfig<unknown, unknown>> =
    scalar?.value.toConfig() ??
    Object.fromEntries([...entries].map(([key, { value }]) => [key, value]))
  return new GraphQLScalarType({
    ...userConfig,
    name: declared.name,
    description: declared.description ?? userConfig.description,
    specifiedByURL: declared.specifiedByURL ?? userConfig.specifiedByURL,
    astNode: declared.astNode,
  })
}

function mapValues<T, U>(
  object: Record<string, T>,
  map: (value: T, key: string) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]))
}
