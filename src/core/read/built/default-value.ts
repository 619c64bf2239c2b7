// Finds the default of an argument or an input field of a built schema.
//
// A transform can change the default and leave the AST node as it was, so the live value wins. But
// the written text is kept wherever it still means the live value, because the live value may be
// less exact. For example, `9223372036854775807` does not fit in a JavaScript number.

import type {
  ConstValueNode,
  GraphQLEnumType,
  GraphQLInputField,
  GraphQLInputObjectType,
  GraphQLLeafType,
  GraphQLType,
  InputValueDefinitionNode,
  ObjectValueNode,
} from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { isArray, isRecord } from '../../../util/collections'
import { MAX_DEPTH } from '../../model/limits'
import { createName } from '../../model/nodes'
import { STANDARD_SCALARS } from '../../model/standard'
import { printType } from '../../print/print'
import { createValueNode, getClassName } from './value-node'

/** An argument or an input field. */
export interface BuiltInput {
  readonly type: GraphQLType
  readonly astNode?: object | null | undefined
  /** The default in the form that resolvers see. */
  readonly defaultValue?: unknown
  /** graphql 17 prefers this default, which is either an external value or an AST node. */
  readonly default?: { value?: unknown; literal?: object } | undefined
}

/** Returns the default as a value node. Throws a plain `Error` if it cannot be written in SDL. */
export function getDefaultValueNode(input: BuiltInput): object | undefined {
  if (input.default?.literal) return input.default.literal
  const node = input.astNode as Partial<InputValueDefinitionNode> | null | undefined
  const written = node?.defaultValue
  const value = input.default ? input.default.value : input.defaultValue
  if (value !== undefined) return updateValueNode(written, value, input.type, !input.default, 0)

  // graphql 16 also has no live value if the written default is invalid. That default was not
  // removed, so it is kept, and validation reports it.
  if (!written || !node.type || printType(node.type) !== String(input.type)) return undefined
  return isValidLiteral(written, input.type, 0) ? undefined : written
}

/** Returns a node for `value` that reuses each part of `written` that has not changed. */
function updateValueNode(
  written: ConstValueNode | undefined,
  value: unknown,
  type: GraphQLType,
  isInternal: boolean,
  depth: number,
): object {
  const createNode = (): object => createValueNode(value, type, isInternal, depth)
  if (written?.kind === Kind.NULL && value === null) return written
  if (!written || written.kind === Kind.NULL || value === null || value === undefined)
    return createNode()
  // The document reader reports a value that is nested too deeply.
  if (depth > MAX_DEPTH) return written

  if ('ofType' in type) {
    const isList = getClassName(type) === 'GraphQLList'
    if (!isList || !isArray(value))
      return updateValueNode(written, value, type.ofType, isInternal, depth)
    // A single value can be written in place of a list of one.
    const writtenItems = written.kind === Kind.LIST ? written.values : [written]
    const values = value.map((item, index) =>
      updateValueNode(writtenItems[index], item, type.ofType, isInternal, depth + 1),
    )
    return hasSameItems(values, writtenItems) ? written : { kind: Kind.LIST, values }
  }
  if (getClassName(type) === 'GraphQLInputObjectType') {
    if (written.kind !== Kind.OBJECT || !isRecord(value)) return createNode()
    return updateObjectNode(written, value, type as GraphQLInputObjectType, isInternal, depth)
  }
  return isSameLeaf(written, value, type as GraphQLLeafType, isInternal) ? written : createNode()
}

function updateObjectNode(
  written: ObjectValueNode,
  value: Record<string, unknown>,
  type: GraphQLInputObjectType,
  isInternal: boolean,
  depth: number,
): object {
  const definitions = type.getFields()
  const values = new Map(Object.entries(value))
  const writtenByName = new Map(written.fields.map((field) => [field.name.value, field]))
  const fields = [...new Set([...writtenByName.keys(), ...values.keys()])].flatMap((name) => {
    const [field, definition, item] = [writtenByName.get(name), definitions[name], values.get(name)]
    // graphql 16 ignores a field that the type does not have. Validation reports it.
    if (!definition) return field ?? []
    if (item === undefined) return []
    // graphql 16 adds the defaults of the fields that were not written.
    if (!field && isInternal && isFieldDefault(item, definition, depth + 1)) return []
    const writtenItem = field?.value as ConstValueNode | undefined
    const node = updateValueNode(writtenItem, item, definition.type, isInternal, depth + 1)
    if (field && node === writtenItem) return field
    return { kind: Kind.OBJECT_FIELD, name: createName(name), ...field, value: node }
  })
  return hasSameItems(fields, written.fields) ? written : { ...written, fields }
}

/**
 * Tools that add resolvers may convert a field's own default and leave its copy in an object as it
 * was. The two values are still the same if both match the field's written default.
 */
function isFieldDefault(value: unknown, field: GraphQLInputField, depth: number): boolean {
  if (isSameJson(value, field.defaultValue)) return true
  const written = field.astNode?.defaultValue
  const matchesWritten = (other: unknown): boolean =>
    updateValueNode(written, other, field.type, true, depth) === written
  return written !== undefined && matchesWritten(value) && matchesWritten(field.defaultValue)
}

function hasSameItems(a: readonly object[], b: readonly object[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index])
}

function isSameLeaf(
  written: ConstValueNode,
  value: unknown,
  type: GraphQLLeafType,
  isInternal: boolean,
): boolean {
  const asJson = attempt(() => toJson(written))
  const serialize = (internal: unknown): unknown => attempt(() => type.serialize(internal))
  const external = isInternal ? serialize(value) : value
  if (getClassName(type) === 'GraphQLEnumType') {
    // The internal values of an enum may have been replaced after the default was parsed.
    const isDefined = Boolean((type as GraphQLEnumType).getValue(String(asJson)))
    return written.kind === Kind.ENUM && isDefined && asJson === (external ?? value)
  }
  const candidates = [parseLeaf(written, type)]
  // A custom scalar may have got its functions after the default was read as JSON. The tool that
  // added them may then have passed that JSON to `parseValue`.
  if (!STANDARD_SCALARS.has(type.name))
    candidates.push(
      asJson,
      attempt((): unknown => type.parseValue(asJson)),
    )
  return candidates.some((candidate) => {
    if (candidate === undefined) return false
    if (external === undefined) return isSameJson(candidate, value)
    return isSameJson(isInternal ? serialize(candidate) : candidate, external)
  })
}

/** Reads a literal as graphql-js does for a scalar that has no functions of its own. */
function toJson(literal: ConstValueNode): unknown {
  if (literal.kind === Kind.NULL) return null
  if (literal.kind === Kind.LIST) return literal.values.map(toJson)
  if (literal.kind === Kind.OBJECT)
    return Object.fromEntries(literal.fields.map(({ name, value }) => [name.value, toJson(value)]))
  const isNumber = literal.kind === Kind.INT || literal.kind === Kind.FLOAT
  return isNumber ? Number(literal.value) : literal.value
}

/** Whether graphql-js can turn the literal into a value of the type. */
function isValidLiteral(literal: ConstValueNode, type: GraphQLType, depth: number): boolean {
  if (depth > MAX_DEPTH) return false
  if (literal.kind === Kind.NULL) return getClassName(type) !== 'GraphQLNonNull'
  if ('ofType' in type) {
    return getClassName(type) === 'GraphQLList' && literal.kind === Kind.LIST
      ? literal.values.every((item) => isValidLiteral(item, type.ofType, depth + 1))
      : isValidLiteral(literal, type.ofType, depth)
  }
  if (getClassName(type) !== 'GraphQLInputObjectType')
    return parseLeaf(literal, type as GraphQLLeafType) !== undefined
  if (literal.kind !== Kind.OBJECT) return false

  const inputType = type as GraphQLInputObjectType
  const items = new Map(literal.fields.map(({ name, value }) => [name.value, value]))
  if (inputType.isOneOf && (items.size !== 1 || literal.fields[0]?.value.kind === Kind.NULL))
    return false
  return Object.values<BuiltInput & { name: string }>(inputType.getFields()).every((field) => {
    const item = items.get(field.name)
    if (item) return isValidLiteral(item, field.type, depth + 1)
    const hasDefault = field.default !== undefined || field.defaultValue !== undefined
    return hasDefault || getClassName(field.type) !== 'GraphQLNonNull'
  })
}

/** Returns the internal value of a scalar or enum literal, or `undefined` if the type rejects it. */
function parseLeaf(literal: ConstValueNode, type: GraphQLLeafType): unknown {
  return attempt((): unknown => type.parseLiteral(literal, undefined))
}

function isSameJson(a: unknown, b: unknown): boolean {
  const stringify = (value: unknown): string | undefined =>
    JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? `${item}n` : item))
  return Object.is(a, b) || attempt(() => stringify(a) === stringify(b)) === true
}

/** Scalars are the user's code, and they reject a value by throwing. */
function attempt<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
