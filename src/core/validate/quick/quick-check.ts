// The quick check tries to prove that graphql-js would accept a schema, without running graphql-js.
//
// It exists for speed. To validate a schema, graphql-js must load its type system, build every type
// and visit every node. Most schemas are valid, so that work usually finds nothing.
//
// The rules in this folder mirror those of graphql-js, but they only answer yes or no. They write no
// messages. If a rule fails, the full validator runs, and graphql-js decides what is reported:
//
//   type Query { user: ID }           # Passes, so the full validator is never loaded.
//   type Query { user: Usr }          # Fails, and graphql-js reports the unknown type.
//   type Query { user: __Type }       # Fails, as the quick check does not know the introspection
//                                     # types. graphql-js accepts it, so nothing is reported.
//
// So a rule may fail a valid schema, which only costs time. A rule must never pass an invalid
// schema, because that error would go unreported. test/properties/validation.test.ts compares the
// two on random schemas. With an untested version of graphql-js, the full validator always runs.
//
// No rule looks for duplicate types, fields or argument definitions. Merging has removed those.

import type { Declaration, Definition, Member } from '../../model/nodes'
import { forEachDeclaration } from '../../model/walk'
import { isTestedVersion } from '../graphql-version'
import type { SchemaIndex } from '../schema-index'
import {
  hasMembers,
  hasValidOneOfFields,
  hasValidRoots,
  hasValidUnionMembers,
  isDefinedOrAllowedExtension,
} from './definitions'
import { hasBuildableDirectives, passesSdlRules } from './directives'
import { hasNoInputCycles } from './input-cycles'
import { implementsItsInterfaces } from './interfaces'
import { hasValidDefault, hasValidDeprecation, hasValidName, hasValidType } from './members'

/** Which sets of graphql-js rules might find an error. If neither might, the schema is valid. */
export interface QuickCheckResult {
  /** The rules of `validateSDL`, which check applied directives and the keys of object values. */
  readonly needsSdlRules: boolean
  /** The rules of `validateSchema`, which check the type system. Unknown types also set this. */
  readonly needsSchemaRules: boolean
}

const DEFINITION_RULES = [
  isDefinedOrAllowedExtension,
  hasMembers,
  hasValidUnionMembers,
  hasValidOneOfFields,
  implementsItsInterfaces,
]

export function runQuickCheck(schema: SchemaIndex): QuickCheckResult {
  if (!isTestedVersion()) return { needsSdlRules: true, needsSchemaRules: true }
  let needsSdlRules = false
  let needsSchemaRules = !hasValidRoots(schema) || !hasNoInputCycles(schema)

  const isValidDefinition = (node: Definition): boolean =>
    DEFINITION_RULES.every((rule) => rule(node, schema))
  // This runs for every field and argument, so it calls the rules directly instead of from a list.
  const checkDeclaration = (node: Declaration & Partial<Member>, location: string): void => {
    needsSchemaRules ||= !hasValidName(node) || !hasValidType(node, location, schema)
    if (!node.directives?.length && !node.defaultValue) return
    needsSdlRules ||= !passesSdlRules(node, location, schema)
    needsSchemaRules ||= !(
      hasValidDefault(node, schema) &&
      hasBuildableDirectives(node, location) &&
      hasValidDeprecation(node, location)
    )
  }
  for (const definition of schema.definitions) {
    needsSchemaRules ||= !isValidDefinition(definition)
    forEachDeclaration(definition, checkDeclaration)
  }
  return { needsSdlRules, needsSchemaRules }
}
