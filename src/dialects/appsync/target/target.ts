import { Kind } from 'graphql/language/kinds'
import type { Definition } from '../../../core/model/nodes'
import { STANDARD_TYPES } from '../../../core/model/standard'
import type { Run } from '../../../core/run'
import { declareBuiltIns, DEPLOYED_SCALARS } from '../built-ins'
import type { AppSyncSettings } from '../options'
import { adaptDirectives } from './adapt-directives'
import { checkAuth } from './check-auth'
import { checkResults } from './check-results'
import { checkSubscriptions } from './check-subscriptions'
import { checkTypes } from './check-types'
import { dropInterfaceClauses } from './drop-interface-clauses'

/** Fits a valid schema to its target. */
export function applyTarget(
  valid: readonly Definition[],
  settings: AppSyncSettings,
  { dialect, report }: Run,
): readonly Definition[] {
  if (settings.target === undefined) return valid
  if (settings.target === 'standalone')
    return [...declareBuiltIns(valid, settings.isForAppSync), ...valid]

  const definitions = withoutDeclarations(valid)
  adaptDirectives(definitions, report)
  dropInterfaceClauses(definitions, dialect, report)
  checkTypes(definitions, report)
  checkSubscriptions(definitions, report)
  checkAuth(definitions, settings.appsync, report)
  checkResults(definitions, settings.appsync.defaultAuth, report)
  return definitions
}

/** AppSync rejects any declaration of a directive, or of a scalar that it has. */
function withoutDeclarations(definitions: readonly Definition[]): Definition[] {
  return definitions.filter(({ kind, name: { value } }) => {
    if (kind === Kind.SCALAR_TYPE_DEFINITION)
      return !DEPLOYED_SCALARS.has(value) && !STANDARD_TYPES.has(value)
    return kind !== Kind.DIRECTIVE_DEFINITION
  })
}
