// The quick check's rule against input types that depend on themselves. An input depends on another
// in three cases, and each of these inputs is a cycle:
//
//   input A { next: A! }          # A required field.
//   input B { next: B = {} }      # A default value.
//   input C @oneOf { next: C }    # A `@oneOf` input in which every field is an input object.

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

/**
 * graphql-js follows a chain of inputs by recursion, so a long chain can overflow its stack. The
 * full validator must find out whether a longer chain does.
 */
const MAX_CHAIN_LENGTH = 100

/** Returns false if there may be a cycle, and also for a very long chain of dependencies. */
export function hasNoInputCycles(schema: SchemaIndex): boolean {
  const getDependencies = memoize((input: Definition) => findDependencies(input, schema))
  const inputs = schema.definitions.filter(isInputObject)
  const chainLengths = new Map<Definition, number>()
  for (const input of sortDependenciesFirst(inputs, getDependencies)) {
    let length = 0
    // Dependencies are sorted first, so a dependency without a length is part of a cycle.
    for (const dependency of getDependencies(input))
      length = Math.max(length, 1 + (chainLengths.get(dependency) ?? Infinity))
    if (length > MAX_CHAIN_LENGTH) return false
    chainLengths.set(input, length)
  }
  return true
}

function findDependencies(input: Definition, schema: SchemaIndex): Definition[] {
  const fields = getMembers(input)
  if (findDirective(input, 'oneOf')) {
    const choices = fields.map(({ type }) => getInputObject(type, schema))
    // A value needs only one of the fields, so it is enough to show that one leads to no cycle.
    if (choices.every(isInputObject)) return [choices.find((choice) => choice !== input) ?? input]
  }

  const dependencies: Definition[] = []
  const addInputsInValue = (value: Value, type: Type | undefined): void => {
    if (value.kind === Kind.LIST) for (const item of value.values) addInputsInValue(item, type)
    if (value.kind !== Kind.OBJECT || !type) return
    const valueType = getInputObject(getNamedType(type), schema)
    if (!valueType) return
    dependencies.push(valueType)
    for (const field of value.fields)
      addInputsInValue(field.value, schema.getMembersByName(valueType).get(field.name.value)?.type)
  }
  for (const { type, defaultValue } of fields) {
    const requiredInput = type?.kind === Kind.NON_NULL_TYPE && getInputObject(type.type, schema)
    if (requiredInput) dependencies.push(requiredInput)
    if (defaultValue) addInputsInValue(defaultValue, type)
  }
  return dependencies
}

/** Returns the input object that a type names. A list or non-null type is not unwrapped. */
function getInputObject(type: Type | undefined, schema: SchemaIndex): Definition | undefined {
  const definition = type?.kind === Kind.NAMED_TYPE ? schema.getType(type.name.value) : undefined
  return isInputObject(definition) ? definition : undefined
}

function isInputObject(node: Definition | undefined): node is Definition {
  return node?.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION
}
