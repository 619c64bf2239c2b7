// Compares the merged resolvers with the schema. A resolver, hook or filter that graphql-js would
// never call is an error, because it is usually a misspelled name or a missing access check.

import {
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isObjectType,
  isScalarType,
  isUnionType,
  OperationTypeNode,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql'
import type { Code } from '../core/diagnostics/codes'
import { createNamedLocation } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { DEFAULT_ROOTS } from '../core/model/roots'
import { STANDARD_TYPES } from '../core/model/standard'
import {
  ANYTHING,
  checkSettings,
  FUNCTION,
  OBJECT,
  STRING,
  type Expectations,
} from '../core/options/check'
import {
  getHookNames,
  isHookName,
  listHooks,
  readHooks,
  warnAboutUnusedHook,
} from '../resolvers/hooks'
import {
  createResolverLocation,
  type MergedResolvers,
  type TypeResolvers,
  type WithOwner,
} from '../resolvers/merge-maps'
import { SCALAR_FUNCTIONS, SCALAR_PROPERTIES } from '../resolvers/read-entries'
import type { Hooks } from '../resolvers/types'
import { isRecord } from '../util/collections'
import { NameSuggester } from '../util/suggest'
import { describeValue } from '../util/text'

const EXPECTED_FIELD_KEYS: Expectations = {
  resolve: FUNCTION,
  subscribe: FUNCTION,
  filter: FUNCTION,
  meta: OBJECT,
  hooks: ANYTHING,
  description: STRING,
  deprecationReason: STRING,
  extensions: OBJECT,
}

const SUBGRAPH_HINT =
  "To serve a subgraph, pass the results of toDocument() and mergeResolvers(maps) to Apollo's buildSubgraphSchema."

const ROOT_FIELDS_HINT = 'Hooks only run on the fields of a root type.'

/** Returns the operations that have this type as their root. Most types have none. */
export function getRootOperations(
  type: GraphQLNamedType,
  schema: GraphQLSchema,
): OperationTypeNode[] {
  return [...DEFAULT_ROOTS.keys()].filter((operation) => schema.getRootType(operation) === type)
}

/** A hook for a missing root is only advice, because one set of hooks may serve several schemas. */
export function checkGlobalHooks(hooks: Hooks, schema: GraphQLSchema, report: Report): void {
  const usedNames = new Set(listHooks(hooks).map(([name]) => name))
  for (const operation of DEFAULT_ROOTS.keys()) {
    if (schema.getRootType(operation)) continue
    for (const key of getHookNames([operation]).filter((name) => usedNames.has(name))) {
      warnAboutUnusedHook(
        { key, source: 'the hooks', location: createNamedLocation('the hooks', key) },
        `the schema has no ${operation} type`,
        `${ROOT_FIELDS_HINT} Add the ${operation} type, or remove the hook.`,
        report,
      )
    }
  }
}

/** Reports each resolver that is invalid, matches nothing in the schema, or would never run. */
export function checkResolvers(
  resolvers: MergedResolvers,
  schema: GraphQLSchema,
  report: Report,
): void {
  const suggester = new NameSuggester(Object.keys(schema.getTypeMap()))
  for (const [typeName, typeResolvers] of resolvers) {
    const type = schema.getType(typeName)
    const { owner, scalar } = typeResolvers
    const at = [createResolverLocation(typeResolvers, typeName)]
    if (!type) {
      report.error({
        code: 'unknown-resolver',
        message: `${owner} has resolvers for ${typeName}, which the schema does not have.`,
        at,
        hint:
          suggester.suggestName(typeName) ?? 'Add the type to the schema, or remove its resolvers.',
      })
    } else if (STANDARD_TYPES.has(typeName)) {
      // An entry such as `String: GraphQLString` changes nothing, so it is allowed.
      if (scalar?.value === type) continue
      report.error({
        code: 'invalid-resolver',
        message: `${owner} has resolvers for ${typeName}, which is a built-in type.`,
        at,
        hint: 'A built-in type cannot be changed. Define your own type with a different name.',
      })
    } else if (scalar && !isScalarType(type)) {
      report.error({
        code: 'invalid-resolver',
        message: `${owner} has a GraphQLScalarType for ${typeName}, but ${typeName} is not a scalar in the schema.`,
        at,
        hint: `Define the type as "scalar ${typeName}", or remove it from the resolver map.`,
      })
    } else {
      checkEntries(type, typeResolvers, schema, report)
    }
  }
}

/** Returns the keys that a resolver map may have for a type. */
function getAllowedKeys(type: GraphQLNamedType): string[] {
  if (isScalarType(type)) return [...SCALAR_FUNCTIONS, ...SCALAR_PROPERTIES]
  if (isEnumType(type)) return type.getValues().map(({ name }) => name)
  if (isInputObjectType(type)) return []
  return [
    isAbstractType(type) ? '__resolveType' : '__isTypeOf',
    ...(isUnionType(type) ? [] : Object.keys(type.getFields())),
  ]
}

function checkEntries(
  type: GraphQLNamedType,
  { entries, inheritedKeys }: TypeResolvers,
  schema: GraphQLSchema,
  report: Report,
): void {
  const allowedKeys = new Set(getAllowedKeys(type))
  const suggester = new NameSuggester(allowedKeys)
  for (const [key, entry] of entries) {
    // An interface's resolver is checked on each type that inherits it.
    if (inheritedKeys?.has(key)) continue
    const { owner, value } = entry
    const coordinate = `${type.name}.${key}`
    const at = [createResolverLocation(entry, coordinate)]
    const isField = (isObjectType(type) || isInterfaceType(type)) && !key.startsWith('__')
    const allowsAnyValue =
      isEnumType(type) || (isScalarType(type) && SCALAR_PROPERTIES.includes(key))
    if (!allowedKeys.has(key)) {
      const hint = key === '__resolveReference' ? SUBGRAPH_HINT : suggester.suggestName(key)
      report.error({
        code: 'unknown-resolver',
        message: `${owner} has a resolver for ${coordinate}, which the schema does not have.`,
        at,
        hint: hint ?? 'Add it to the schema, or remove the resolver.',
      })
    } else if (isField && isRecord(value)) {
      checkFieldObject(coordinate, { owner, value }, getRootOperations(type, schema), report)
    } else if (allowsAnyValue ? value === undefined : typeof value !== 'function') {
      report.error({
        code: 'invalid-resolver',
        message: `The resolver for ${coordinate} in ${owner} is ${describeValue(value)}.`,
        at,
        hint: allowsAnyValue ? 'Set a value, or remove the key.' : 'Replace it with a function.',
      })
    }
  }
}

/** Checks a resolver that is written as `{ resolve, subscribe, hooks, … }`. */
function checkFieldObject(
  coordinate: string,
  field: WithOwner<Record<string, unknown>>,
  operations: readonly OperationTypeNode[],
  report: Report,
): void {
  const { owner, value } = field
  const source = `${coordinate} of ${owner}`
  const reportUnusedKey = (code: Code, key: string, hint: string): void => {
    report.error({
      code,
      message: `"${key}" on ${source} would never be used.`,
      at: [createResolverLocation(field, coordinate)],
      hint,
    })
  }
  checkSettings(value, EXPECTED_FIELD_KEYS, { report, source, code: 'invalid-resolver' })

  if (!operations.includes(OperationTypeNode.SUBSCRIPTION)) {
    for (const key of ['subscribe', 'filter']) {
      if (value[key] === undefined) continue
      const hint = `Remove "${key}". Only a field of the subscription type can have it.`
      reportUnusedKey('invalid-resolver', key, hint)
    }
  }

  const isRootField = operations.length > 0
  if (!isRootField && value.meta !== undefined)
    reportUnusedKey('invalid-resolver', 'meta', `"meta" is data for hooks. ${ROOT_FIELDS_HINT}`)

  const allowedHooks = getHookNames(operations)
  const hint = isRootField
    ? `This field can have the hooks ${allowedHooks.join(' and ')}.`
    : ROOT_FIELDS_HINT
  const hooks = readHooks(value.hooks, `the hooks of ${source}`, report)
  for (const name of Object.keys(hooks)) {
    // `readHooks` has already reported any key that is not the name of a hook.
    if (isHookName(name) && !allowedHooks.includes(name))
      reportUnusedKey('invalid-hook', name, hint)
  }
}
