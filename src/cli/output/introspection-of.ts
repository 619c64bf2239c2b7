import {
  assertValidSchema,
  introspectionFromSchema,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  type GraphQLArgument,
  type GraphQLInputField,
  type GraphQLSchema,
  type IntrospectionInputValue,
  type IntrospectionQuery,
} from 'graphql'
import { printValue } from '../../core/print/print'

type Inputs<Input> = Generator<[path: string, input: Input]>

/**
 * Introspects a schema, with each default as it was written. graphql would print its JavaScript
 * value, which rounds a long number and fails on a custom scalar's object. The schema loses its defaults.
 */
export function introspectionOf(schema: GraphQLSchema): IntrospectionQuery {
  // The verdict is kept, and some of graphql's rules depend on defaults.
  assertValidSchema(schema)
  const defaults = new Map<string, string>()
  for (const [path, input] of inputsOfSchema(schema)) {
    const written = input.astNode?.defaultValue
    if (!written) continue
    defaults.set(path, printValue(written))
    // graphql 17 calls it `default`.
    Object.assign(input, { defaultValue: undefined, default: undefined })
  }
  const result = introspectionFromSchema(schema)
  for (const [path, input] of inputsOfResult(result))
    Object.assign(input, { defaultValue: defaults.get(path) ?? input.defaultValue })
  return result
}

function* inputsOfSchema(schema: GraphQLSchema): Inputs<GraphQLArgument | GraphQLInputField> {
  for (const { name, args } of schema.getDirectives()) yield* under(`@${name}`, args)
  for (const type of Object.values(schema.getTypeMap())) {
    if (isInputObjectType(type)) yield* under(type.name, Object.values(type.getFields()))
    if (!isObjectType(type) && !isInterfaceType(type)) continue
    for (const { name, args } of Object.values(type.getFields()))
      yield* under(`${type.name}.${name}`, args)
  }
}

function* inputsOfResult({ __schema }: IntrospectionQuery): Inputs<IntrospectionInputValue> {
  for (const { name, args } of __schema.directives) yield* under(`@${name}`, args)
  for (const type of __schema.types) {
    if (type.kind === 'INPUT_OBJECT') yield* under(type.name, type.inputFields)
    if (type.kind !== 'OBJECT' && type.kind !== 'INTERFACE') continue
    for (const { name, args } of type.fields) yield* under(`${type.name}.${name}`, args)
  }
}

function* under<Input extends { name: string }>(
  owner: string,
  inputs: readonly Input[],
): Inputs<Input> {
  for (const input of inputs) yield [`${owner}.${input.name}`, input]
}
