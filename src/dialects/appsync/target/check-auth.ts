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
import { caveatOn, collectAuthDirectives, getAuthDirectives, getAuthMode } from '../auth'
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
      for (const use of getAuthDirectives(declaration)) {
        const hasEffect =
          isObjectType(definition) &&
          BUILT_IN_DIRECTIVES.get(use.name.value)?.locations.includes(location)
        if (hasEffect) continue
        const member = declaration === definition ? '' : `${declaration.name.value} in `
        report.warn({
          code: 'ineffective-auth',
          message: `@${use.name.value} has no effect on ${member}${getDisplayName(definition)}, so AppSync ignores it.`,
          at: [use],
          hint:
            location === (DirectiveLocation.OBJECT as string)
              ? `Write it on each field.${caveatOn([use])}`
              : `Write it on the object types, or on their fields.${caveatOn([use])}`,
        })
      }
    })
  }
  const uses = collectAuthDirectives(definitions)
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
  for (const [mode, at] of groupBy(uses, getAuthMode)) {
    if (!mode || enabled.includes(mode)) continue
    report.ignorableError({
      code: 'auth-mode-disabled',
      message: `@${at[0].name.value} needs the mode ${mode}, but the settings only enable ${formatList(enabled)}.`,
      at,
      hint: createHint`If the API has that mode, ${setOption('additionalAuth', [...additionalAuth, mode])}. If not, use another directive.`,
    })
  }
}
