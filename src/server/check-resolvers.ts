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
import { checkHooks, isHookPoint, pointsOf } from '../resolvers/hooks'
import {
  placeOf,
  type MergedResolvers,
  type Owned,
  type TypeResolvers,
} from '../resolvers/merge-maps'
import { SCALAR_FUNCTIONS, SCALAR_PROPERTIES } from '../resolvers/read-entries'
import { isRecord } from '../util/collections'
import { NameSuggester } from '../util/suggest'
import { describeValue } from '../util/text'

const FIELD_KEYS: Expectations = {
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
  "To serve a subgraph, give toDocument() and mergeResolvers(maps) to Apollo's buildSubgraphSchema."

/** The operations of which a type is the root. */
export function operationsOf(type: GraphQLNamedType, schema: GraphQLSchema): OperationTypeNode[] {
  return [...DEFAULT_ROOTS.keys()].filter((operation) => schema.getRootType(operation) === type)
}

/** Reports whatever in the resolver maps has no place in the schema, or would never run. */
export function checkResolvers(
  resolvers: MergedResolvers,
  schema: GraphQLSchema,
  report: Report,
): void {
  const speller = new NameSuggester(Object.keys(schema.getTypeMap()))
  for (const [name, given] of resolvers) {
    const type = schema.getType(name)
    const fail = (code: Code, problem: string, hint: string): void => {
      report.error({
        code,
        message: `${given.owner} has resolvers for ${name}, ${problem}.`,
        at: [placeOf(given, name)],
        hint,
      })
    }
    if (!type) {
      fail(
        'unknown-resolver',
        'which the schema does not have',
        speller.suggestName(name) ?? 'Add the type, or remove its resolvers.',
      )
    } else if (STANDARD_TYPES.has(name)) {
      if (given.scalar?.value !== type)
        fail('invalid-resolver', 'which belongs to graphql', 'Define a type of your own.')
    } else if (given.scalar && !isScalarType(type)) {
      fail('invalid-resolver', 'as a scalar, which it is not', `Define it with "scalar ${name}".`)
    } else {
      checkEntries(type, given, schema, report)
    }
  }
}

function keysOf(type: GraphQLNamedType): string[] {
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
  { entries }: TypeResolvers,
  schema: GraphQLSchema,
  report: Report,
): void {
  const known = new Set(keysOf(type))
  const speller = new NameSuggester(known)
  for (const [key, entry] of entries) {
    const coordinate = `${type.name}.${key}`
    const at = [placeOf(entry, coordinate)]
    const isField = (isObjectType(type) || isInterfaceType(type)) && !key.startsWith('__')
    const mayBeAnything =
      isEnumType(type) || (isScalarType(type) && SCALAR_PROPERTIES.includes(key))
    if (!known.has(key)) {
      const message = `${entry.owner} has a resolver for ${coordinate}, which the schema does not have.`
      report.error({
        code: 'unknown-resolver',
        message,
        at,
        hint:
          key === '__resolveReference'
            ? SUBGRAPH_HINT
            : (speller.suggestName(key) ?? 'Add it to the schema, or remove the resolver.'),
      })
    } else if (isField && isRecord(entry.value)) {
      checkFieldObject(
        coordinate,
        { owner: entry.owner, value: entry.value },
        operationsOf(type, schema),
        report,
      )
    } else if (mayBeAnything ? entry.value === undefined : typeof entry.value !== 'function') {
      const message = `The resolver for ${coordinate} in ${entry.owner} is ${describeValue(entry.value)}.`
      report.error({
        code: 'invalid-resolver',
        message,
        at,
        hint: mayBeAnything ? 'Give it a value.' : 'Give a function.',
      })
    }
  }
}

function checkFieldObject(
  coordinate: string,
  field: Owned<Record<string, unknown>>,
  operations: readonly OperationTypeNode[],
  report: Report,
): void {
  const { owner, value } = field
  const source = `${coordinate} of ${owner}`
  const neverUsed = (code: Code, key: string, hint: string): void => {
    report.error({
      code,
      message: `"${key}" on ${source} would never be used.`,
      at: [placeOf(field, coordinate)],
      hint,
    })
  }
  checkSettings(value, FIELD_KEYS, { report, source, code: 'invalid-resolver' })
  for (const key of operations.includes(OperationTypeNode.SUBSCRIPTION)
    ? []
    : ['subscribe', 'filter']) {
    if (value[key] !== undefined)
      neverUsed('invalid-resolver', key, 'Only a field of the subscription root has it.')
  }
  if (operations.length === 0 && value.meta !== undefined)
    neverUsed('invalid-resolver', 'meta', 'Hooks only run on the fields of a root type.')

  const points = pointsOf(operations)
  const hint =
    points.length > 0
      ? `This field's hooks are ${points.join(' and ')}.`
      : 'Hooks only run on the fields of a root type.'
  for (const point of Object.keys(checkHooks(value.hooks, `the hooks of ${source}`, report))) {
    if (isHookPoint(point) && !points.includes(point)) neverUsed('invalid-hook', point, hint)
  }
}
