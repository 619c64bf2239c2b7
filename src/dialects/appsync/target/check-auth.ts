import { DirectiveLocation } from 'graphql/language/directiveLocation'
import { createHint, setOption } from '../../../core/diagnostics/hint'
import type { Report } from '../../../core/diagnostics/report'
import {
  getDisplayName,
  isObjectType,
  type Definition,
  type Directive,
} from '../../../core/model/nodes'
import { forEachDeclaration } from '../../../core/model/walk'
import { groupBy } from '../../../util/collections'
import { formatList } from '../../../util/text'
import { collectAuthDirectives, getAuthDirectives, getAuthMode, getResolverCaveat } from '../auth'
import { BUILT_IN_DIRECTIVES } from '../built-ins'
import type { AppSyncOptions } from '../options'
import { checkCognitoGroups } from './check-groups'

/** Reports the auth directives that would not work once the schema is deployed. */
export function checkAuth(
  definitions: readonly Definition[],
  options: AppSyncOptions,
  report: Report,
): void {
  for (const definition of definitions) checkAuthLocations(definition, report)
  const authDirectives = collectAuthDirectives(definitions)
  checkCognitoGroups(definitions, authDirectives, options, report)
  checkModesAreEnabled(authDirectives, options, report)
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
function checkModesAreEnabled(
  authDirectives: readonly Directive[],
  { defaultAuth, additionalAuth }: AppSyncOptions,
  report: Report,
): void {
  if (!defaultAuth || !additionalAuth) return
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
