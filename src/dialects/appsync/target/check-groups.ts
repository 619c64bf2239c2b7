import { createHint, ignoreRule, optionName } from '../../../core/diagnostics/hint'
import type { Problem, Report } from '../../../core/diagnostics/report'
import { EMPTY, type Definition, type Directive } from '../../../core/model/nodes'
import {
  COGNITO,
  getAuthDirectives,
  getAuthMode,
  isLegacyGroupCheck,
  namesGroups,
  NEEDS_RESOLVER,
} from '../auth'
import { guardedFieldsOf, type Guarded } from '../guarded-fields'
import type { AppSyncOptions } from '../options'

/** Reports the Cognito groups that AppSync would not check. */
export function checkGroups(
  definitions: readonly Definition[],
  uses: readonly Directive[],
  settings: AppSyncOptions,
  report: Report,
): void {
  const problems = unenforcedGroups(definitions, uses, settings)
  for (const problem of problems) report.ignorableError(problem)
  if (problems.length > 0 || !uses.some(isLegacyGroupCheck)) return

  for (const { coordinate, isOfRoot, field } of guardedFieldsOf(definitions)) {
    const at = isOfRoot ? EMPTY : getAuthDirectives(field).filter(isLegacyGroupCheck)
    if (at.length === 0) continue
    report.warn({
      code: 'groups-need-resolver',
      message: `The groups in @aws_auth on ${coordinate} are only checked if that field has a resolver.`,
      at,
      hint: createHint`Attach a resolver to it, and then add ${ignoreRule(`The groups in @aws_auth on ${coordinate} `)}.`,
    })
  }
}

export function unenforcedGroups(
  definitions: readonly Definition[],
  uses: readonly Directive[],
  settings: AppSyncOptions,
): Problem[] {
  const byModes = unenforcedByModes(uses, settings)
  if (byModes.length > 0 || !uses.some(isLegacyGroupCheck)) return byModes
  return unenforcedByMixing(guardedFieldsOf(definitions))
}

/** An API enforces only one of the two Cognito directives, whichever modes it has. */
function unenforcedByMixing(fields: readonly Guarded[]): Problem[] {
  const relyingOn = (name: string): { coordinate: string; use: Directive } | undefined => {
    for (const { coordinate, auth } of fields) {
      const [use, other] = auth.filter(namesGroups)
      if (use?.name.value === name && !other) return { coordinate, use }
    }
    return undefined
  }
  const [legacy, pools] = [relyingOn('aws_auth'), relyingOn(`aws_${COGNITO}`)]
  if (!legacy || !pools) return []
  return [
    {
      code: 'groups-not-enforced',
      message: `${legacy.coordinate} relies on the groups in @aws_auth, and ${pools.coordinate} on those in @aws_cognito_user_pools. AppSync enforces only one of the two.`,
      at: [legacy.use, pools.use],
      hint: `If the API has several modes, write @aws_cognito_user_pools for both. If Cognito is its only mode, write @aws_auth. ${NEEDS_RESOLVER}`,
    },
  ]
}

/** Which of the two Cognito directives is enforced depends on whether the API has other modes. */
function unenforcedByModes(
  uses: readonly Directive[],
  { defaultAuth, additionalAuth }: AppSyncOptions,
): Problem[] {
  const problems: Problem[] = []
  const other = uses.find((use) => getAuthMode(use) !== COGNITO)
  const otherSetting =
    defaultAuth !== undefined && defaultAuth !== COGNITO ? defaultAuth : additionalAuth?.[0]
  const legacy = uses.filter(({ name }) => name.value === 'aws_auth')
  if (legacy.length > 0 && (other ?? otherSetting)) {
    const beside = other ? `@${other.name.value}` : `the mode ${otherSetting} in the settings`
    problems.push({
      code: 'groups-not-enforced',
      message: `@aws_auth stands beside ${beside}. With more than one mode AppSync ignores it, group check and all.`,
      at: other ? [...legacy, other] : legacy,
      hint: 'Write @aws_cognito_user_pools in its place, with the same cognito_groups.',
    })
  }

  // With no word of additional modes in the settings, a directive for one shows that there are some.
  const isOnlyMode =
    defaultAuth === COGNITO && (additionalAuth ? additionalAuth.length === 0 : !other)
  const grouped = uses.filter((use) => use.name.value === `aws_${COGNITO}` && namesGroups(use))
  if (isOnlyMode && grouped.length > 0) {
    problems.push({
      code: 'groups-not-enforced',
      message:
        'AppSync does not enforce cognito_groups on @aws_cognito_user_pools when Cognito is the only mode.',
      at: grouped,
      hint: createHint`List the API's other modes with ${optionName('additionalAuth')}. If it has none, write @aws_auth(cognito_groups: […]) on the fields. ${NEEDS_RESOLVER}`,
    })
  }
  return problems
}
