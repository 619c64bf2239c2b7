import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { createHint, setOption } from '../../../core/diagnostics/hint'
import type { Report } from '../../../core/diagnostics/report'
import {
  getDisplayName,
  getMembers,
  isObjectType,
  type Definition,
} from '../../../core/model/nodes'
import { forEachDeclaration } from '../../../core/model/walk'
import { groupBy } from '../../../util/collections'
import { formatList } from '../../../util/text'
import type { AccessModel } from '../access-model'
import { getAuthDirectives, getAuthMode, getResolverCaveat, isDeniedByDefault } from '../auth'
import { BUILT_IN_DIRECTIVES } from '../built-ins'
import { checkCognitoGroups } from './check-groups'

/** Reports the auth directives that would not work once the schema is deployed. */
export function checkAuth(model: AccessModel, report: Report): void {
  for (const definition of model.definitions) checkAuthLocations(definition, report)
  checkCognitoGroups(model, report)
  checkModesAreEnabled(model, report)
  checkDeniedFields(model, report)
}

/** Auth directives only work on object types and their fields. `@aws_auth` only works on fields. */
function checkAuthLocations(definition: Definition, report: Report): void {
  forEachDeclaration(definition, (declaration, location) => {
    for (const directive of getAuthDirectives(declaration)) {
      const hasEffect =
        isObjectType(definition) &&
        BUILT_IN_DIRECTIVES.get(directive.name.value)?.locations.includes(location)
      if (hasEffect) continue
      const memberPrefix = declaration === definition ? '' : `${declaration.name.value} in `
      const fix =
        location === (DirectiveLocation.OBJECT as string)
          ? 'Write it on each field.'
          : 'Write it on the object types, or on their fields.'
      report.warn({
        code: 'ineffective-auth',
        message: `@${directive.name.value} has no effect on ${memberPrefix}${getDisplayName(definition)}, so AppSync ignores it.`,
        at: [directive],
        hint: fix + getResolverCaveat([directive]),
      })
    }
  })
}

/** The API's modes are only known, and so only checked, if both options are set. */
function checkModesAreEnabled({ authDirectives, settings }: AccessModel, report: Report): void {
  const { defaultAuth, additionalAuth } = settings.appsync
  if (!defaultAuth || !additionalAuth || settings.deployment?.hasUnknownModes) return
  const enabledModes = [defaultAuth, ...additionalAuth]
  for (const [mode, directives] of groupBy(authDirectives, getAuthMode)) {
    if (!mode || enabledModes.includes(mode)) continue
    report.ignorableError({
      code: 'auth-mode-disabled',
      message: `@${directives[0].name.value} needs the mode ${mode}, but the settings only enable ${formatList(enabledModes)}.`,
      at: directives,
      hint: createHint`If the API has that mode, ${setOption('additionalAuth', [...additionalAuth, mode])}. If not, use another directive.`,
    })
  }
}

/** Reports the root fields that the default action "deny" closes to every caller. */
function checkDeniedFields(model: AccessModel, report: Report): void {
  if (!isDeniedByDefault(model.settings.appsync)) return
  const directive = model.otherMode ? '@aws_cognito_user_pools' : '@aws_auth'
  for (const type of model.definitions) {
    if (!isObjectType(type) || !model.isRoot(type)) continue
    for (const field of getMembers(type)) {
      if (model.getFieldAccess(type, field).callers.modes.length > 0) continue
      report.warn({
        code: 'denied-by-default',
        message: `Nobody can call ${type.name.value}.${field.name.value}, because it has no ${model.otherMode ? 'auth directive' : directive} and the user pool's default action is "deny".`,
        at: [field],
        hint: `Add ${directive}(cognito_groups: […]) to the field, or change the default action to "allow".`,
      })
    }
  }
}
