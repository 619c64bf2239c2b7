// Implements the `target` option. `'standalone'` declares the AppSync scalars and directives that the
// schema uses, so that other GraphQL tools can read the schema. `'appsync'` removes what AppSync
// rejects, and reports what would not work. A deployment turns on those reports without the target.

import { Kind } from 'graphql/language/kinds'
import { ProblemError } from '../../../core/diagnostics/report'
import type { Definition } from '../../../core/model/nodes'
import { STANDARD_TYPES } from '../../../core/model/standard'
import type { Run } from '../../../core/run'
import { AccessModel } from '../access-model'
import { findAmplifyRefusal } from '../amplify'
import { ALL_SCALARS, declareBuiltIns } from '../built-ins'
import type { AppSyncSettings } from '../options'
import { adaptDirectives } from './adapt-directives'
import { checkAuth } from './check-auth'
import { checkDeclarations } from './check-declarations'
import { checkResultsAreReadable } from './check-results'
import { checkSubscriptionArguments } from './check-subscription-arguments'
import { checkSubscriptions } from './check-subscriptions'
import { checkTypes } from './check-types'
import { dropInterfaceClauses } from './drop-interface-clauses'

/**
 * Whether the run checks that AppSync can deploy the schema. A standalone output leaves that to the
 * config's AppSync output, if there is one, because only that output has the options that are deployed.
 */
export function runsAppSyncChecks({ target, deployment }: AppSyncSettings): boolean {
  if (!deployment) return target === 'appsync'
  if (deployment.unknownSchema) return false
  return target !== 'standalone' || !deployment.hasAppSyncOutput
}

/** Returns the definitions to print for a validated schema. Their nodes may be changed in place. */
export function applyTarget(
  validated: readonly Definition[],
  settings: AppSyncSettings,
  run: Run,
): readonly Definition[] {
  const { target, isForAppSync } = settings
  let definitions = validated
  if (runsAppSyncChecks(settings)) {
    const refusal = findAmplifyRefusal(validated, run)
    if (refusal) throw new ProblemError(refusal)
    const deployable = removeRejectedDeclarations(validated)
    if (target === 'appsync') {
      adaptDirectives(deployable, run.report)
      dropInterfaceClauses(deployable, run.dialect, run.report)
      definitions = deployable
    }
    checkDeployable(deployable, settings, run)
  }
  // `isForAppSync` can be true for `'standalone'` too, if another output of the config targets AppSync.
  return target === 'standalone'
    ? [...declareBuiltIns(definitions, isForAppSync), ...definitions]
    : definitions
}

/** These checks change nothing, because a deployment runs them without the target. */
function checkDeployable(
  definitions: readonly Definition[],
  settings: AppSyncSettings,
  run: Run,
): void {
  const { report } = run
  checkTypes(definitions, report)
  checkDeclarations(definitions, report)
  checkSubscriptions(definitions, report)
  checkSubscriptionArguments(definitions, settings, run)
  const accessModel = new AccessModel(definitions, settings)
  checkAuth(accessModel, report)
  checkResultsAreReadable(accessModel, report)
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
