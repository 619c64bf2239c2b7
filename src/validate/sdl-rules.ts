// The only file that uses graphql's SDL validation, which that package marks as internal.

import { Kind, type DocumentNode, type GraphQLError } from 'graphql'
import { KnownTypeNamesRule } from 'graphql/validation/rules/KnownTypeNamesRule'
import { PossibleTypeExtensionsRule } from 'graphql/validation/rules/PossibleTypeExtensionsRule'
import { specifiedSDLRules } from 'graphql/validation/specifiedRules'
import { validateSDL } from 'graphql/validation/validate'
import { NONE, type Definition, type Member } from '../model/nodes'

const NAME_RULES = [KnownTypeNamesRule, PossibleTypeExtensionsRule]

export function asDocument(definitions: readonly object[]): DocumentNode {
  return { kind: Kind.DOCUMENT, definitions } as DocumentNode
}

/** The two rules about names that are not defined. Each fault of theirs costs a search of all names. */
export function runNameRules(definitions: readonly object[]): readonly GraphQLError[] {
  return validateSDL(asDocument(definitions), undefined, NAME_RULES)
}

/**
 * All the other rules. Names are unique after a merge, so these can only find fault with directives
 * and with objects in default values, and they are shown nothing else.
 */
export function runDirectiveRules(definitions: readonly Definition[]): readonly GraphQLError[] {
  const outline = definitions.flatMap(outlineOf)
  if (outline.length === 0) return NONE
  return validateSDL(
    asDocument(outline),
    undefined,
    specifiedSDLRules.filter((rule) => !NAME_RULES.includes(rule)),
  )
}

function outlineOf(definition: Definition): Definition[] {
  if (definition.kind === Kind.DIRECTIVE_DEFINITION) return [definition]
  const { kind, name, directives } = definition
  const fields = outlineMembers(definition.fields)
  const values = outlineMembers(definition.values)
  return directives?.length || fields || values ? [{ kind, name, directives, fields, values }] : []
}

function outlineMembers(members: readonly Member[] | undefined): Member[] | undefined {
  let outline: Member[] | undefined
  for (const { kind, name, directives, defaultValue, arguments: inner } of members ?? NONE) {
    const outlined = outlineMembers(inner)
    const mayHoldObject = defaultValue?.kind === Kind.OBJECT || defaultValue?.kind === Kind.LIST
    if (directives?.length || outlined || mayHoldObject)
      (outline ??= []).push({ kind, name, directives, defaultValue, arguments: outlined })
  }
  return outline
}
