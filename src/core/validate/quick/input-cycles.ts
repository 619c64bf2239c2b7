import { Kind } from 'graphql/language/kinds'
import { memoize } from '../../../util/collections'
import { sortDependenciesFirst } from '../../../util/topological-sort'
import {
  findDirective,
  getMembers,
  getNamedType,
  type Definition,
  type Type,
  type Value,
} from '../../model/nodes'
import type { SchemaIndex } from '../schema-index'

/** graphql follows a chain by recursion, so it must try a longer one itself. */
const LONGEST_CHAIN = 100

/** No input needs itself, through required fields, defaults, or every choice of a `@oneOf`. */
export function inputsEnd(schema: SchemaIndex): boolean {
  const needsOf = memoize((input: Definition) => inputsNeededBy(input, schema))
  const lengths = new Map<Definition, number>()
  for (const input of sortDependenciesFirst(schema.definitions.filter(isInput), needsOf)) {
    let length = 0
    // Only in a circle does an input come before one that it needs.
    for (const needed of needsOf(input))
      length = Math.max(length, 1 + (lengths.get(needed) ?? Infinity))
    if (length > LONGEST_CHAIN) return false
    lengths.set(input, length)
  }
  return true
}

function isInput(node: Definition | undefined): node is Definition {
  return node?.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION
}

function inputsNeededBy(input: Definition, schema: SchemaIndex): Definition[] {
  const bareInput = (type: Type | undefined): Definition | undefined => {
    const named = type?.kind === Kind.NAMED_TYPE ? schema.type(type.name.value) : undefined
    return isInput(named) ? named : undefined
  }
  const fields = getMembers(input)
  if (findDirective(input, 'oneOf')) {
    const choices = fields.map(({ type }) => bareInput(type))
    // One choice that ends is enough.
    if (choices.every(isInput)) return [choices.find((choice) => choice !== input) ?? input]
  }

  const needed: Definition[] = []
  const addInputsIn = (value: Value, type: Type | undefined): void => {
    if (value.kind === Kind.LIST) for (const item of value.values) addInputsIn(item, type)
    const named = value.kind === Kind.OBJECT && type && bareInput(getNamedType(type))
    if (!named) return
    needed.push(named)
    for (const field of value.fields)
      addInputsIn(field.value, schema.membersByName(named).get(field.name.value)?.type)
  }
  for (const { type, defaultValue } of fields) {
    const required = type?.kind === Kind.NON_NULL_TYPE && bareInput(type.type)
    if (required) needed.push(required)
    if (defaultValue) addInputsIn(defaultValue, type)
  }
  return needed
}
