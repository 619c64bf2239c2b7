import { Kind } from 'graphql/language/kinds'
import { compareStrings } from '../../util/collections'
import { getMembers, setMembers, type Definition, type Member, type Value } from '../model/nodes'
import { forEachDeclaration } from '../model/walk'

/**
 * Implements the `sort` option. Returns the definitions sorted by name, with the `schema`
 * definition last, and sorts the contents of each definition in place. Applied directives and the
 * items of list values keep their order, because that order can have a meaning.
 */
export function sortDefinitions(definitions: readonly Definition[]): Definition[] {
  for (const definition of definitions) {
    setMembers(definition, sortByName(getMembers(definition)))
    definition.interfaces &&= sortByName(definition.interfaces)
    definition.types &&= sortByName(definition.types)
    definition.locations &&= definition.locations.toSorted((a, b) =>
      compareStrings(a.value, b.value),
    )
    forEachDeclaration(definition, (declaration: Partial<Member>) => {
      declaration.arguments &&= sortByName(declaration.arguments)
      declaration.comments &&= declaration.comments.toSorted(compareStrings)
      declaration.defaultValue &&= sortValue(declaration.defaultValue)
    })
  }
  const getRank = ({ kind }: Definition): number => (kind === Kind.SCHEMA_DEFINITION ? 1 : 0)
  return definitions.toSorted(
    (a, b) =>
      getRank(a) - getRank(b) ||
      compareStrings(a.name.value, b.name.value) ||
      compareStrings(a.kind, b.kind),
  )
}

function sortByName<T extends { name: { value: string } }>(nodes: readonly T[]): T[] {
  return nodes.toSorted((a, b) => compareStrings(a.name.value, b.name.value))
}

function sortValue(value: Value): Value {
  if (value.kind === Kind.LIST) return { ...value, values: value.values.map(sortValue) }
  if (value.kind !== Kind.OBJECT) return value
  const fields = value.fields.map((field) => ({ ...field, value: sortValue(field.value) }))
  return { ...value, fields: sortByName(fields) }
}
