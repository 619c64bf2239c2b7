import { DirectiveLocation } from 'graphql/language/directiveLocation'
import type { Report } from '../../../core/diagnostics/report'
import { list, literal } from '../../../util/text'
import { groupBy } from '../../../util/collections'
import { isObject, titleOf, type Definition, type Directive } from '../../../core/model/nodes'
import { forEachDeclaration } from '../../../core/model/walk'
import { authOf, authUsesIn, caveatOn, modeOf } from '../auth'
import { BUILT_IN_DIRECTIVES } from '../built-ins'
import type { AppSyncOptions } from '../options'
import { checkGroups } from './check-groups'

export function checkAuth(
  definitions: readonly Definition[],
  settings: AppSyncOptions,
  report: Report,
): void {
  for (const definition of definitions) {
    forEachDeclaration(definition, (declaration, location) => {
      for (const use of authOf(declaration)) {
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
              ? `Write it on each field.${caveatOn([use])}`
              : `Write it on the object types, or on their fields.${caveatOn([use])}`,
        })
      }
    })
  }
  const uses = authUsesIn(definitions)
  checkGroups(definitions, uses, settings, report)
  checkModesAreEnabled(uses, settings, report)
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
      hint: `If the API has that mode, set additionalAuth: [${[...additionalAuth, mode].map(literal).join(', ')}]. If not, use another directive.`,
    })
  }
}
