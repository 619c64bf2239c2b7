// The quick check's rules for applied directives and for the keys of object values.

import { Kind } from 'graphql/language/kinds'
import {
  EMPTY,
  isRequired,
  type Declaration,
  type Directive,
  type Member,
  type Name,
  type Value,
} from '../../model/nodes'
import { isBuildableDirective } from '../build-time-directives'
import type { SchemaIndex } from '../schema-index'

/**
 * Each directive on the node must be applied correctly, and only a repeatable directive may appear
 * twice. No object value may have the same key twice.
 */
export function passesSdlRules(
  { directives, defaultValue }: Partial<Member>,
  location: string,
  schema: SchemaIndex,
): boolean {
  if (defaultValue && !hasUniqueKeys(defaultValue)) return false
  if (!directives?.length) return true
  if (!directives.every((directive) => isAppliedCorrectly(directive, location, schema)))
    return false
  return (
    directives.length === 1 ||
    haveUniqueNames(directives.filter(({ name }) => isNonRepeatable(name.value, schema)))
  )
}

/** No directive on the node may make graphql-js throw while it builds the schema. */
export function hasBuildableDirectives({ directives }: Declaration, location: string): boolean {
  return (
    !directives?.length ||
    directives.every((directive) => isBuildableDirective(directive, location))
  )
}

function isNonRepeatable(directiveName: string, schema: SchemaIndex): boolean {
  const definition = schema.getDirective(directiveName)
  return definition !== undefined && !definition.repeatable
}

/** The directive is known, is allowed at this location, and has the arguments that it defines. */
function isAppliedCorrectly(directive: Directive, location: string, schema: SchemaIndex): boolean {
  const args = directive.arguments ?? EMPTY
  if (!haveUniqueNames(args) || !args.every(({ value }) => hasUniqueKeys(value))) return false
  const definition = schema.getDirective(directive.name.value)
  // A dialect can accept a directive without having a definition to check it against.
  if (!definition) return schema.dialect.isBuiltIn(`@${directive.name.value}`)
  if (!definition.locations?.some(({ value }) => value === location)) return false

  const argumentDefinitions = schema.getMembersByName(definition)
  let requiredCount = 0
  for (const { name } of args) {
    const argumentDefinition = argumentDefinitions.get(name.value)
    if (!argumentDefinition) return false
    if (isRequired(argumentDefinition)) requiredCount++
  }
  return requiredCount === schema.getRequiredMembers(definition).length
}

function hasUniqueKeys(value: Value): boolean {
  if (value.kind === Kind.LIST) return value.values.every(hasUniqueKeys)
  if (value.kind !== Kind.OBJECT) return true
  return haveUniqueNames(value.fields) && value.fields.every((field) => hasUniqueKeys(field.value))
}

function haveUniqueNames(nodes: readonly { name: Pick<Name, 'value'> }[]): boolean {
  return nodes.length < 2 || new Set(nodes.map(({ name }) => name.value)).size === nodes.length
}
