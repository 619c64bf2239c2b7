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

export type FieldConfig = GraphQLFieldConfig<unknown, unknown>

/** Gives a field of an object type its resolvers. */
export type Implement = (type: GraphQLObjectType, name: string, field: FieldConfig) => FieldConfig

/** How graphql 17 reads a default. graphql 16 lacks it. */
const { coerceInputLiteral } = graphql as {
  coerceInputLiteral?: (literal: ConstValueNode, type: GraphQLInputType) => unknown
}

/**
 * Builds a schema again with its resolvers in it. Scalars and enum values must be in place before
 * any default is read, so they cannot be patched into the first one.
 */
export function rebuild(
  schema: GraphQLSchema,
  resolvers: MergedResolvers,
  implement: Implement,
  report: Report,
): GraphQLSchema {
  const types = new Map<string, GraphQLNamedType>()
  const entryOf = (type: GraphQLNamedType, key: string): unknown =>
    resolvers.get(type.name)?.entries.get(key)?.value

  const laterChecks: (() => void)[] = []

  function replace<T extends GraphQLType>(type: T): T {
    if (isNamedType(type)) return (types.get(type.name) ?? type) as T
    const Wrapper = isListType(type) ? GraphQLList : GraphQLNonNull
    return new Wrapper(replace(type.ofType)) as T
  }

  function rebuildInputs<T extends GraphQLArgumentConfig>(
    inputs: Record<string, T> | undefined,
    owner: string,
  ): Record<string, T> {
    return mapValues(inputs ?? {}, (input, name) => {
      const type = replace(input.type)
      const literal = input.astNode?.defaultValue
      if (!literal) return { ...input, type }
      const check = (value: unknown): void => {
        if (value !== undefined) return
        report.error({
          code: 'invalid-resolver',
          message: `The default of ${name} in ${owner} is ${print(literal)}, which the resolvers of ${String(type)} turn down.`,
          at: [WHOLE_SCHEMA],
          hint: 'Correct the default, or the scalar that reads it.',
        })
      }
      // graphql 17 keeps the literal, and would first read it for a request.
      if (coerceInputLiteral && coerceInputLiteral(literal, input.type) !== undefined) {
        laterChecks.push(() => {
          check(coerceInputLiteral(literal, type))
        })
      }
      if (input.defaultValue === undefined) return { ...input, type }
      const defaultValue = valueFromAST(literal, type)
      check(defaultValue)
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
        type: replace(field.type),
        args: rebuildInputs(field.args, `${type.name}.${name}`),
      }
      return isObjectType(type) ? implement(type, name, rebuilt) : rebuilt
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
          value: entryOf(type, name),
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
      const isTypeOf = entryOf(type, '__isTypeOf') as typeof config.isTypeOf
      return new GraphQLObjectType({
        ...config,
        isTypeOf,
        interfaces: () => config.interfaces.map(replace),
        fields: () => rebuildFields(type, config.fields),
      })
    }
    const resolveType = entryOf(type, '__resolveType') as typeof type.resolveType
    if (isInterfaceType(type)) {
      const config = type.toConfig()
      return new GraphQLInterfaceType({
        ...config,
        resolveType,
        interfaces: () => config.interfaces.map(replace),
        fields: () => rebuildFields(type, config.fields),
      })
    }
    return new GraphQLUnionType({
      ...type.toConfig(),
      resolveType,
      types: () => type.getTypes().map(replace),
    })
  }

  const config = schema.toConfig()
  for (const type of config.types)
    if (!STANDARD_TYPES.has(type.name)) types.set(type.name, rebuildType(type))
  const rebuilt = new GraphQLSchema({
    ...config,
    query: config.query && replace(config.query),
    mutation: config.mutation && replace(config.mutation),
    subscription: config.subscription && replace(config.subscription),
    types: [...types.values()],
    directives: config.directives.map((directive) => {
      if (isSpecifiedDirective(directive) && !directive.astNode) return directive
      const own = directive.toConfig()
      return new GraphQLDirective({ ...own, args: rebuildInputs(own.args, `@${directive.name}`) })
    }),
  })
  for (const check of laterChecks) check()
  return rebuilt
}

/** A new instance, since the user's may have another name here, or serve another schema. */
function rebuildScalar(declared: GraphQLScalarType, resolvers: MergedResolvers): GraphQLScalarType {
  const { scalar, entries = [] } = resolvers.get(declared.name) ?? {}
  const given: Partial<GraphQLScalarTypeConfig<unknown, unknown>> =
    scalar?.value.toConfig() ??
    Object.fromEntries([...entries].map(([key, { value }]) => [key, value]))
  return new GraphQLScalarType({
    ...given,
    name: declared.name,
    description: declared.description ?? given.description,
    specifiedByURL: declared.specifiedByURL ?? given.specifiedByURL,
    astNode: declared.astNode,
  })
}

function mapValues<T, U>(
  object: Record<string, T>,
  map: (value: T, key: string) => U,
): Record<string, U> {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]))
}
