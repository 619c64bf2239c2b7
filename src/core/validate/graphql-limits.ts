// Small inputs on which graphql itself would run out of stack, time or memory.

import { Kind } from 'graphql/language/kinds'
import { WHOLE_SCHEMA } from '../diagnostics/origin'
import { limitError } from '../model/limits'
import { keyOf, membersOf, NONE, unwrap, type Definition } from '../model/nodes'

const MOST_MISSING_FIELDS = 100_000

/** graphql makes an error for each field of an interface that each type lacks. */
export function checkMissingFields(definitions: readonly Definition[]): void {
  const sizes = new Map(
    definitions
      .filter(({ kind }) => kind === Kind.INTERFACE_TYPE_DEFINITION)
      .map((node) => [keyOf(node), membersOf(node).length]),
  )
  let missing = 0
  for (const definition of definitions) {
    for (const clause of definition.interfaces ?? NONE) {
      missing += Math.max(0, (sizes.get(clause.name.value) ?? 0) - membersOf(definition).length)
      if (missing <= MOST_MISSING_FIELDS) continue
      throw limitError(
        `Types lack more than ${MOST_MISSING_FIELDS.toLocaleString('en')} fields of their interfaces, too many to list.`,
        clause,
        'Add the fields, or copy them with the option "fill".',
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
      .flatMap(membersOf)
      .filter(({ type }) => type && names.has(unwrap(type).name.value))
    throw limitError(
      'graphql cannot follow these inputs to their end: a default leads back to its own type, or required inputs nest thousands deep.',
      links.find(({ defaultValue }) => defaultValue) ?? links[0] ?? WHOLE_SCHEMA,
      'Remove the default, or make a field of the chain nullable.',
    )
  }
}
