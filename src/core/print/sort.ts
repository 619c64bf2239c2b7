import { Kind } from 'graphql/language/kinds'
import { compareStrings } from '../../util/collections'
import { getMembers, setMembers, type Definition, type Member, type Value } from '../model/nodes'
import { forEachDeclaration } from '../model/walk'

/** Orders everything by name, except uses of directives, whose order can carry meaning. */
export function sortDefinitions(definitions: readonly Definition[]): Definition[] {
  for (const definition of definitions) {
    setMembers(definition, byName(getMembers(definition)))
    definition.interfaces &&= byName(definition.interfaces)
    definition.types &&= byName(definition.types)
    definition.locations &&= definition.locations.toSorted((a, b) =>
      compareStrings(a.value, b.value),
    )
    forEachDeclaration(definition, (declaration: Partial<Member>) => {
      declaration.arguments &&= byName(declaration.arguments)
      declaration.comments &&= declaration.comments.toSorted(compareStrings)
      declaration.defaultValue &&= sortValue(declaration.defaultValue)
    })
  }
  const isBlock = ({ kind }: Definition): number => Number(kind === Kind.SCHEMA_DEFINITION)
  return definitions.toSorted(
    (a, b) =>
      isBlock(a) - isBlock(b) ||
      compareStrings(a.name.value, b.name.value) ||
      compareStrings(a.kind, b.kind),
  )
}

function byName<T extends { name: { value: string } }>(nodes: readonly T[]): T[] {
  return nodes.toSorted((a, b) => compareStrings(a.name.value, b.name.value))
}

function sortValue(value: Value): Value {
  if (value.kind === Kind.LIST) return { ...value, values: value.values.map(sortValue) }
  if (value.kind !== Kind.OBJECT) return value
  const fields = value.fields.map((field) => ({ ...field, value: sortValue(field.value) }))
  return { ...value, fields: byName(fields) }
}
