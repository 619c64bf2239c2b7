// Implements the `target` option. `'standalone'` declares the AppSync scalars and directives that the
// schema uses, so that other GraphQL tools can read the schema. `'appsync'` removes what AppSync
// rejects, and reports what would not work.

import { Kind } from 'graphql/language/kinds'
import type { Definition } from '../../../core/model/nodes'
import { STANDARD_TYPES } from '../../../core/model/standard'
import type { Run } from '../../../core/run'
import { ALL_SCALARS, declareBuiltIns } from '../built-ins'
import type { AppSyncSettings } from '../options'
import { adaptDirectives } from './adapt-directives'
import { checkAuth } from './check-auth'
import { checkResultsAreReadable } from './check-results'
import { checkSubscriptions } from './check-subscriptions'
import { checkTypes } from './check-types'
import { dropInterfaceClauses } from './drop-interface-clauses'

/** Returns the definitions to print for a validated schema. Their nodes may be changed in place. */
export function applyTarget(
  validated: readonly Definition[],
  settings: AppSyncSettings,
  { dialect, report }: Run,
): readonly Definition[] {
  if (settings.target === undefined) return validated
  // `isForAppSync` can be true for `'standalone'` too, if another output of the config targets AppSync.
  if (settings.target === 'standalone')
    return [...declareBuiltIns(validated, settings.isForAppSync), ...validated]

  const definitions = removeRejectedDeclarations(validated)
  adaptDirectives(definitions, report)
  dropInterfaceClauses(definitions, dialect, report)
  checkTypes(definitions, report)
  checkSubscriptions(definitions, report)
  checkAuth(definitions, settings.appsync, report)
  checkResultsAreReadable(definitions, settings.appsync.defaultAuth, report)
  return definitions
}

/**
 * AppSync rejects every directive definition. It also rejects a declaration of one of its own scalars
 * (`ALL_SCALARS`), or of one of GraphQL's.
 */
function removeRejectedDeclarations(definitions: readonly Definition[]): Definition[] {
  return definitions.filter(({ kind, name: { value } }) => {
    if (kind === Kind.SCALAR_TYPE_DEFINITION)
      return !ALL_SCALARS.has(value) && !STANDARD_TYPES.has(value)
    return kind !== Kind.DIRECTIVE_DEFINITION
  })
}
