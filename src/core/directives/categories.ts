// Says which directives are scoped and which are protective. The options list some, a dialect adds
// its own, and a nested `Schemax` inherits the lists of the instances around it.

import type { Dialect } from '../dialect'
import type { CoreSettings } from '../options/settings'

interface Context {
  readonly settings: CoreSettings
  readonly dialect: Dialect
}

export type DirectiveListName = 'scopedDirectives' | 'authDirectives'

const setsByList = new WeakMap<readonly string[], ReadonlySet<string>>()

/** Whether the option lists a directive, in this instance or in one around it. */
export function isListedDirective(
  name: string,
  option: DirectiveListName,
  settings: CoreSettings | undefined,
): boolean {
  if (!settings) return false
  const list = settings[option]
  if (list.length > 0) {
    if (!setsByList.has(list)) setsByList.set(list, new Set(list))
    if (setsByList.get(list)?.has(name)) return true
  }
  return isListedDirective(name, option, settings.outer?.settings)
}

/** Whether a directive on a head applies only to the fields that were written under that head. */
export function isScopedDirective(name: string, { settings, dialect }: Context): boolean {
  return (
    isListedDirective(name, 'scopedDirectives', settings) ||
    dialect.getDirectiveTraits(name)?.isScoped === true
  )
}

/**
 * Whether the audit follows which fields a directive applies to. A directive that decides access in
 * a dialect does not count, because that dialect's own check reports it more precisely.
 */
export function isProtectiveDirective(name: string, { settings, dialect }: Context): boolean {
  const traits = dialect.getDirectiveTraits(name)
  if (traits?.decidesAccess) return false
  return (
    traits?.isProtective === true ||
    isListedDirective(name, 'scopedDirectives', settings) ||
    isListedDirective(name, 'authDirectives', settings)
  )
}
