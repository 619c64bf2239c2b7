// Small inputs on which graphql itself would run out of stack, time or memory.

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
import type { Objection } from './to-faults'

const MOST_MISSING_FIELDS = 100_000
const MOST_STRAYS = 100

/** graphql makes an error for each field of an interface that each type lacks. */
export function checkMissingFields(definitions: readonly Definition[]): void {
  const sizes = new Map(
    definitions
      .filter(({ kind }) => kind === Kind.INTERFACE_TYPE_DEFINITION)
      .map((node) => [getDefinitionKey(node), getMembers(node).length]),
  )
  let missing = 0
  for (const definition of definitions) {
    for (const clause of definition.interfaces ?? EMPTY) {
      missing += Math.max(0, (sizes.get(clause.name.value) ?? 0) - getMembers(definition).length)
      if (missing <= MOST_MISSING_FIELDS) continue
      throw createLimitError(
        `Types lack more than ${MOST_MISSING_FIELDS.toLocaleString('en')} fields of their interfaces, too many to list.`,
        clause,
        createHint`Add the fields, or copy them with ${optionName('fill')}.`,
      )
    }
  }
}

/** graphql follows inputs by recursion, through their required fields and their defaults. */
export function guardRecursion<T>(definitions: readonly Definition[], work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    const inputs = definitions.filter(({ kind }) => kind === Kind.INPUT_OBJECT_TYPE_DEFINITION)
    const names = new Set(inputs.map(({ name }) => name.value))
    const links = inputs
      .flatMap(getMembers)
      .filter(({ type }) => type && names.has(getNamedType(type).name.value))
    throw createLimitError(
      'graphql cannot follow these inputs to their end: a default leads back to its own type, or required inputs nest thousands deep.',
      links.find(({ defaultValue }) => defaultValue) ?? links[0] ?? WHOLE_SCHEMA,
      'Remove the default, or make a field of the chain nullable.',
    )
  }
}

/**
 * graphql searches a whole union, or `implements` clause, for each name in it of the wrong kind.
 * So it sees the first of those, and the surplus are worded here as it would word them.
 */
export function setAsideLongLists(definitions: readonly Definition[]): {
  shortened: Definition[]
  surplus: Objection[]
} {
  const kinds = new Map(
    definitions.filter(isTypeDefinition).map(({ name, kind }) => [name.value, kind]),
  )
  for (const name of STANDARD_SCALARS) kinds.set(name, Kind.SCALAR_TYPE_DEFINITION)
  const surplus: Objection[] = []
  const shortened = definitions.map((node) => {
    const [key, kind, wording] =
      node.kind === Kind.UNION_TYPE_DEFINITION ? UNION_MEMBERS : INTERFACES
    const listed = node[key] ?? EMPTY
    if (listed.length <= MOST_STRAYS) return node
    let strays = 0
    const kept = listed.filter((type) => {
      const name = type.name.value
      if ((kinds.get(name) ?? kind) === kind || ++strays <= MOST_STRAYS) return true
      surplus.push({ message: wording(node.name.value, name), nodes: [type] })
      return false
    })
    return { ...node, [key]: kept }
  })
  return { shortened, surplus }
}

const UNION_MEMBERS = [
  'types',
  Kind.OBJECT_TYPE_DEFINITION,
  (union: string, name: string) =>
    `Union type ${union} can only include Object types, it cannot include ${name}.`,
] as const

const INTERFACES = [
  'interfaces',
  Kind.INTERFACE_TYPE_DEFINITION,
  (type: string, name: string) =>
    `Type ${type} must only implement Interface types, it cannot implement ${name}.`,
] as const
