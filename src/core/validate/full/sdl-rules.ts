// This is the only file that uses the SDL validation of graphql-js, which is marked as internal.

import type { DocumentNode, GraphQLError } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { KnownTypeNamesRule } from 'graphql/validation/rules/KnownTypeNamesRule'
import { PossibleTypeExtensionsRule } from 'graphql/validation/rules/PossibleTypeExtensionsRule'
import { specifiedSDLRules } from 'graphql/validation/specifiedRules'
import { validateSDL } from 'graphql/validation/validate'
import type { Definition } from '../../model/nodes'

const UNKNOWN_NAME_RULES = [KnownTypeNamesRule, PossibleTypeExtensionsRule]

/** The nodes are not copied, so the nodes of each error still have their origins. */
export function createDocument(definitions: readonly object[]): DocumentNode {
  return { kind: Kind.DOCUMENT, definitions } as DocumentNode
}

/**
 * Runs the two rules about types that are not defined. They run separately because they are slow:
 * for each error, they compare the name with every defined name to find suggestions.
 */
export function runUnknownNameRules(definitions: readonly object[]): readonly GraphQLError[] {
  return validateSDL(createDocument(definitions), undefined, UNKNOWN_NAME_RULES)
}

/** Runs every SDL rule except those of `runUnknownNameRules`. */
export function runSdlRules(definitions: readonly Definition[]): readonly GraphQLError[] {
  const rules = specifiedSDLRules.filter((rule) => !UNKNOWN_NAME_RULES.includes(rule))
  return validateSDL(createDocument(definitions), undefined, rules)
}
