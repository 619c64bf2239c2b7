// The only file that uses graphql's SDL validation, which that package marks as internal.

import type { DocumentNode, GraphQLError } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { KnownTypeNamesRule } from 'graphql/validation/rules/KnownTypeNamesRule'
import { PossibleTypeExtensionsRule } from 'graphql/validation/rules/PossibleTypeExtensionsRule'
import { specifiedSDLRules } from 'graphql/validation/specifiedRules'
import { validateSDL } from 'graphql/validation/validate'
import type { Definition } from '../../model/nodes'

const NAME_RULES = [KnownTypeNamesRule, PossibleTypeExtensionsRule]

export function asDocument(definitions: readonly object[]): DocumentNode {
  return { kind: Kind.DOCUMENT, definitions } as DocumentNode
}

/** The two rules about names that are not defined. Each fault of theirs costs a search of all names. */
export function runNameRules(definitions: readonly object[]): readonly GraphQLError[] {
  return validateSDL(asDocument(definitions), undefined, NAME_RULES)
}

/** All the other rules. */
export function runDirectiveRules(definitions: readonly Definition[]): readonly GraphQLError[] {
  const rules = specifiedSDLRules.filter((rule) => !NAME_RULES.includes(rule))
  return validateSDL(asDocument(definitions), undefined, rules)
}
