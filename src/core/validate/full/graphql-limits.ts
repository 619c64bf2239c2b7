// Guards against small schemas on which graphql-js would run out of stack, time or memory.

import { Kind } from 'graphql/language/kinds'
import { createHint, optionName } from '../../diagnostics/hint'
import { WHOLE_SCHEMA } from '../../diagnostics/origin'
import { createLimitError } from '../../model/limits'
import {
  EMPTY,
  getDefinitionKey,
  getMembers,
  getNamedType,
  isTypeDefinition,
  type Definition,
} from '../../model/nodes'
import { STANDARD_SCALARS } from '../../model/standard'
import type { ValidationError } from './to-problems'

const MAX_MISSING_FIELDS = 100_000
const MAX_INVALID_TYPES_PER_LIST = 100

/**
 * graphql-js creates an error for every interface field that every type lacks. For example, 1,000
 * empty types that implement an interface of 1,000 fields cause a million errors. This function
 * throws if the field counts alone show that there would be too many.
 */
export function checkMissingFieldLimit(definitions: readonly Definition[]): void {
  const interfaceFieldCounts = new Map(
    definitions
      .filter(({ kind }) => kind === Kind.INTERFACE_TYPE_DEFINITION)
      .map((node) => [getDefinitionKey(node), getMembers(node).length]),
  )
  let missingCount = 0
  for (const definition of definitions) {
    for (const clause of definition.interfaces ?? EMPTY) {
      const expectedCount = interfaceFieldCounts.get(clause.name.value) ?? 0
      missingCount += Math.max(0, expectedCount - getMembers(definition).length)
      if (missingCount <= MAX_MISSING_FIELDS) continue
      throw createLimitError(
        `More than ${MAX_MISSING_FIELDS.toLocaleString('en')} interface fields are missing from the types that must have them. That is too many to list.`,
        clause,
        createHint`Add the fields, or copy them with ${optionName('fill')}.`,
      )
    }
  }
}

/**
 * Runs `work`, and turns a stack overflow into an error with a location. graphql-js follows input
 * types by recursion, through their required fields and their defaults.
 */
export function catchStackOverflow<T>(definitions: readonly Definition[], work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    // The overflow does not say which field caused it, so the location is a likely candidate.
    const inputs = definitions.filter(({ kind }) => kind === Kind.INPUT_OBJECT_TYPE_DEFINITION)
    const inputNames = new Set(inputs.map(({ name }) => name.value))
    const nestedInputFields = inputs
      .flatMap(getMembers)
      .filter(({ type }) => type && inputNames.has(getNamedType(type).name.value))
    const fieldWithDefault = nestedInputFields.find(({ defaultValue }) => defaultValue)
    throw createLimitError(
      'The input types are nested too deeply for graphql-js. Either a default value leads back to its own type, or required input fields nest thousands of levels deep.',
      fieldWithDefault ?? nestedInputFields[0] ?? WHOLE_SCHEMA,
      'Remove the default, or make one of the required fields nullable.',
    )
  }
}

// The messages are the same as those of graphql-js, so that one ignore rule matches them all.
const UNION_MEMBER_LIST = {
  property: 'types',
  expectedKind: Kind.OBJECT_TYPE_DEFINITION,
  createMessage: (unionName: string, memberName: string) =>
    `Union type ${unionName} can only include Object types, it cannot include ${memberName}.`,
} as const

const INTERFACE_LIST = {
  property: 'interfaces',
  expectedKind: Kind.INTERFACE_TYPE_DEFINITION,
  createMessage: (typeName: string, interfaceName: string) =>
    `Type ${typeName} must only implement Interface types, it cannot implement ${interfaceName}.`,
} as const

/**
 * For each type of the wrong kind in a union or an `implements` clause, graphql-js searches the
 * whole list again, which takes quadratic time. This function leaves only the first 100 such types
 * in each list, and creates the errors for the rest itself.
 */
export function trimInvalidTypeLists(definitions: readonly Definition[]): {
  trimmedDefinitions: Definition[]
  trimmedErrors: ValidationError[]
} {
  const kindsByName = new Map(
    definitions.filter(isTypeDefinition).map(({ name, kind }) => [name.value, kind]),
  )
  for (const name of STANDARD_SCALARS) kindsByName.set(name, Kind.SCALAR_TYPE_DEFINITION)

  const trimmedErrors: ValidationError[] = []
  const trimmedDefinitions = definitions.map((node) => {
    const { property, expectedKind, createMessage } =
      node.kind === Kind.UNION_TYPE_DEFINITION ? UNION_MEMBER_LIST : INTERFACE_LIST
    const types = node[property] ?? EMPTY
    if (types.length <= MAX_INVALID_TYPES_PER_LIST) return node
    let invalidCount = 0
    const keptTypes = types.filter((type) => {
      const kind = kindsByName.get(type.name.value)
      if (kind === undefined || kind === expectedKind) return true
      if (++invalidCount <= MAX_INVALID_TYPES_PER_LIST) return true
      const message = createMessage(node.name.value, type.name.value)
      trimmedErrors.push({ message, nodes: [type] })
      return false
    })
    return { ...node, [property]: keptTypes }
  })
  return { trimmedDefinitions, trimmedErrors }
}
