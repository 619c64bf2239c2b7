import { Kind } from 'graphql/language/kinds'
import {
  EMPTY,
  isRequired,
  type Directive,
  type Member,
  type Name,
  type Value,
} from '../../model/nodes'
import type { SchemaIndex } from '../schema-index'

/** Its directives are known and rightly used, and no value of its has one key twice. */
export function hasSoundUses(
  { directives, defaultValue }: Partial<Member>,
  location: string,
  schema: SchemaIndex,
): boolean {
  if (defaultValue && !hasUniqueKeys(defaultValue)) return false
  if (!directives?.length) return true
  return (
    directives.every((use) => isSoundUse(use, location, schema)) &&
    (directives.length === 1 ||
      areUnique(directives.filter(({ name }) => isSingle(name.value, schema))))
  )
}

function isSingle(directive: string, schema: SchemaIndex): boolean {
  const definition = schema.directive(directive)
  return definition !== undefined && !definition.repeatable
}

function isSoundUse(use: Directive, location: string, schema: SchemaIndex): boolean {
  const given = use.arguments ?? EMPTY
  if (!areUnique(given) || !given.every(({ value }) => hasUniqueKeys(value))) return false
  const definition = schema.directive(use.name.value)
  if (!definition) return schema.dialect.isBuiltIn(`@${use.name.value}`)
  if (!definition.locations?.some(({ value }) => value === location)) return false

  const declared = schema.membersByName(definition)
  let required = 0
  for (const { name } of given) {
    const argument = declared.get(name.value)
    if (!argument) return false
    if (isRequired(argument)) required++
  }
  return required === schema.requiredIn(definition).length
}

function hasUniqueKeys(value: Value): boolean {
  if (value.kind === Kind.LIST) return value.values.every(hasUniqueKeys)
  return (
    value.kind !== Kind.OBJECT ||
    (areUnique(value.fields) && value.fields.every((field) => hasUniqueKeys(field.value)))
  )
}

function areUnique(nodes: readonly { name: Pick<Name, 'value'> }[]): boolean {
  return nodes.length < 2 || new Set(nodes.map(({ name }) => name.value)).size === nodes.length
}
