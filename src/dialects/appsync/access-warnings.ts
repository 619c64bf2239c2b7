// The warnings that `Schemax.access()` and the `access` command give if their list could mislead.

import { createHint, optionName } from '../../core/diagnostics/hint'
import { createNamedLocation } from '../../core/diagnostics/origin'
import type { Report } from '../../core/diagnostics/report'
import type { CoreSettings } from '../../core/options/settings'
import { formatList } from '../../util/text'
import type { AccessModel } from './access-model'
import type { AppSyncSettings } from './options'
import { AccessGraph, getGraphFieldCoordinate } from './reach/access-graph'
import { allowsCaller, DEFAULT_CALLER, type AllowedCallers, type Caller } from './reach/callers'
import { findReachableTypes } from './reach/reach'
import { findUnenforcedGroups } from './target/check-groups'
import { runsAppSyncChecks } from './target/target'

/** Pass `caller` if the list shows only what that caller reaches. */
export function warnOfMisleadingAccess(
  model: AccessModel,
  settings: AppSyncSettings & CoreSettings,
  caller: Caller | undefined,
  report: Report,
): void {
  // The list leaves out the groups that AppSync does not enforce. The target's checks report those too.
  if (!runsAppSyncChecks(settings))
    for (const problem of findUnenforcedGroups(model)) report.warn(problem)
  warnOfOtherAuthDirectives(settings.authDirectives, report)
  if (caller !== undefined) warnOfUnknownDefaultMode(model, caller, report)
}

/**
 * Without `defaultAuth`, a field that has no auth directive belongs to no named mode. Warns if the
 * caller would reach more fields in an API whose default mode is the caller's mode.
 */
function warnOfUnknownDefaultMode(model: AccessModel, caller: Caller, report: Report): void {
  if (model.settings.appsync.defaultAuth || caller === DEFAULT_CALLER) return
  const isDefault = (allowed: AllowedCallers): boolean => allowed.has(DEFAULT_CALLER)
  const reachable = findReachableTypes(
    new AccessGraph(model),
    (allowed) => isDefault(allowed) || allowsCaller(allowed, caller),
  )
  const field = [...reachable.keys()]
    .flatMap(({ fields }) => fields)
    .find(({ allowedCallers }) => isDefault(allowedCallers))
  if (!field) return
  report.warn({
    code: 'unresolved-value',
    message: `The default auth mode is not known, so this list leaves out the fields that have no auth directive, such as ${getGraphFieldCoordinate(field)}.`,
    at: [field.definition],
    hint: createHint`Name the API's default mode with ${optionName('defaultAuth')}.`,
  })
}

/** The list ignores the auth directives of other servers, so their fields would look unprotected. */
function warnOfOtherAuthDirectives(authDirectives: readonly string[], report: Report): void {
  const names = authDirectives.filter((name) => !name.startsWith('aws_')).map((name) => `@${name}`)
  if (names.length === 0) return
  report.warn({
    code: 'unresolved-value',
    message: `Schemax cannot tell who passes ${formatList(names)}, so this list shows only what AppSync's directives allow.`,
    at: [createNamedLocation('the options', 'authDirectives')],
    hint: 'To review the directives of another server, compare two versions with diff.',
  })
}
