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

/** Arguments and input fields, each with a unique key such as `Query.users.first`. */
type InputValueEntries<InputValue> = Generator<[key: string, inputValue: InputValue]>

/**
 * Introspects a schema, and gives each default value as it was written. graphql-js prints a default
 * from its JavaScript value, which rounds a long number and throws for an object in a custom scalar.
 *
 * This removes the default values from `schema`, so do not use the schema afterwards.
 */
export function introspectSchema(schema: GraphQLSchema): IntrospectionQuery {
  // Some validation rules depend on the default values, so validate before removing them.
  // graphql-js caches the result, and does not validate again.
  assertValidSchema(schema)
  const printedDefaults = new Map<string, string>()
  for (const [key, inputValue] of iterateSchemaInputValues(schema)) {
    const defaultNode = inputValue.astNode?.defaultValue
    if (!defaultNode) continue
    printedDefaults.set(key, printValue(defaultNode))
    // The property is `defaultValue` in graphql 16, and `default` in graphql 17.
    Object.assign(inputValue, { defaultValue: undefined, default: undefined })
  }
  const result = introspectionFromSchema(schema)
  for (const [key, inputValue] of iterateResultInputValues(result))
    Object.assign(inputValue, { defaultValue: printedDefaults.get(key) ?? inputValue.defaultValue })
  return result
}

function* iterateSchemaInputValues(
  schema: GraphQLSchema,
): InputValueEntries<GraphQLArgument | GraphQLInputField> {
  for (const { name, args } of schema.getDirectives()) yield* toEntries(`@${name}`, args)
  for (const type of Object.values(schema.getTypeMap())) {
    if (isInputObjectType(type)) yield* toEntries(type.name, Object.values(type.getFields()))
    if (!isObjectType(type) && !isInterfaceType(type)) continue
    for (const { name, args } of Object.values(type.getFields()))
      yield* toEntries(`${type.name}.${name}`, args)
  }
}

function* iterateResultInputValues({
  __schema,
}: IntrospectionQuery): InputValueEntries<IntrospectionInputValue> {
  for (const { name, args } of __schema.directives) yield* toEntries(`@${name}`, args)
  for (const type of __schema.types) {
    if (type.kind === 'INPUT_OBJECT') yield* toEntries(type.name, type.inputFields)
    if (type.kind !== 'OBJECT' && type.kind !== 'INTERFACE') continue
    for (const { name, args } of type.fields) yield* toEntries(`${type.name}.${name}`, args)
  }
}

function* toEntries<InputValue extends { name: string }>(
  parentKey: string,
  inputValues: readonly InputValue[],
): InputValueEntries<InputValue> {
  for (const inputValue of inputValues) yield [`${parentKey}.${inputValue.name}`, inputValue]
}
