import { DirectiveLocation } from 'graphql'
import type { Report } from '../../diagnostics/report'
import { list } from '../../diagnostics/wording'
import { groupBy } from '../../model/collections'
import { isObject, titleOf, type Definition, type Directive } from '../../model/nodes'
import { forEachDeclaration } from '../../model/walk'
import type { AppSyncOptions } from '../../options/options'
import { authOf, groupsOf, modeOf } from '../auth'
import { BUILT_IN_DIRECTIVES } from '../built-ins'

const COGNITO = 'cognito_user_pools'

export function checkAuth(
  definitions: readonly Definition[],
  settings: AppSyncOptions,
  report: Report,
): void {
  const found = new Set<Directive>()
  for (const definition of definitions) {
    forEachDeclaration(definition, (declaration, location) => {
      for (const use of authOf(declaration)) {
        found.add(use)
        const hasEffect =
          isObject(definition) &&
          BUILT_IN_DIRECTIVES.get(use.name.value)?.locations.includes(location)
        if (hasEffect) continue
        const member = declaration === definition ? '' : `${declaration.name.value} in `
        report.warn({
          code: 'ineffective-auth',
          message: `@${use.name.value} has no effect on ${member}${titleOf(definition)}, so AppSync ignores it.`,
          at: [use],
          hint:
            location === (DirectiveLocation.OBJECT as string)
              ? 'Write it on each field.'
              : 'Write it on the object types, or on their fields.',
        })
      }
    })
  }
  const uses = [...found]
  checkGroupsAreEnforced(uses, settings, report)
  checkModesAreEnabled(uses, settings, report)
}

/** Which of the two Cognito directives is enforced depends on whether the API has other modes. */
function checkGroupsAreEnforced(
  uses: readonly Directive[],
  { defaultAuth, additionalAuth }: AppSyncOptions,
  report: Report,
): void {
  const other = uses.find((use) => modeOf(use) !== COGNITO)
  const otherSetting =
    defaultAuth !== undefined && defaultAuth !== COGNITO ? defaultAuth : additionalAuth?.[0]
  const legacy = uses.filter(({ name }) => name.value === 'aws_auth')
  if (legacy.length > 0 && (other ?? otherSetting)) {
    const beside = other ? `@${other.name.value}` : `the mode ${otherSetting} in the settings`
    report.invalid({
      code: 'groups-not-enforced',
      message: `@aws_auth stands beside ${beside}. With more than one mode AppSync ignores it, group check and all.`,
      at: other ? [...legacy, other] : legacy,
      hint: 'Write @aws_cognito_user_pools in its place, with the same cognito_groups.',
    })
  }

  // With no word of additional modes in the settings, a directive for one shows that there are some.
  const isOnlyMode =
    defaultAuth === COGNITO && (additionalAuth ? additionalAuth.length === 0 : !other)
  const grouped = uses.filter((use) => use.name.value === `aws_${COGNITO}` && groupsOf(use))
  if (isOnlyMode && grouped.length > 0) {
    report.invalid({
      code: 'groups-not-enforced',
      message:
        'AppSync does not enforce cognito_groups on @aws_cognito_user_pools when Cognito is the only mode.',
      at: grouped,
      hint: `Write @aws_auth(cognito_groups: […]) on the fields, or list the API's other modes in additionalAuth.`,
    })
  }
}

function checkModesAreEnabled(
  uses: readonly Directive[],
  { defaultAuth, additionalAuth }: AppSyncOptions,
  report: Report,
): void {
  if (!defaultAuth || !additionalAuth) return
  const enabled = [defaultAuth, ...additionalAuth]
  for (const [mode, at] of groupBy(uses, modeOf)) {
    if (!mode || enabled.includes(mode)) continue
    report.invalid({
      code: 'auth-mode-disabled',
      message: `@${at[0].name.value} needs the mode ${mode}, but the settings only enable ${list(enabled)}.`,
      at,
      hint: `Add '${mode}' to additionalAuth and to the API, or use another directive.`,
    })
  }
}
