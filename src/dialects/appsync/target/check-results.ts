import type { Report } from '../../../core/diagnostics/report'
import {
  EMPTY,
  getMembers,
  getNamedType,
  isObjectType,
  type Definition,
} from '../../../core/model/nodes'
import { getRootNames } from '../../../core/model/roots'
import { getOrAdd, memoize } from '../../../util/collections'
import { formatList, quote } from '../../../util/text'
import {
  caveatOn,
  COGNITO,
  describeAuth,
  getAuthDirectives,
  getCallers,
  getEffectiveAuth,
  isLegacyGroupCheck,
  type AuthDirectives,
} from '../auth'
import type { AuthMode } from '../options'

/** Warns where a caller may read a field but nothing in its result, as access does not pass down. */
export function checkResults(
  definitions: readonly Definition[],
  defaultAuth: AuthMode | undefined,
  report: Report,
): void {
  const objectsOf = possibleObjects(definitions)
  const callers = memoize((auth: AuthDirectives) => callerNames(auth, defaultAuth))
  const roots = getRootNames(definitions)
  const readersOfObject = memoize((object: Definition) => {
    const ofObject = getAuthDirectives(object)
    const auths = new Set(getMembers(object).map((field) => getEffectiveAuth(field, ofObject)))
    const readers = [...auths].flatMap((auth) => {
      // Whether those groups keep anyone out depends on resolvers, which a schema does not show.
      const mayBeUnchecked = !roots.has(object.name.value) && auth.some(isLegacyGroupCheck)
      return mayBeUnchecked ? [...callers(auth), COGNITO] : callers(auth)
    })
    return [...new Set(readers)]
  })
  const readersOf = memoize(
    (objects: readonly Definition[]) => new Set(objects.flatMap(readersOfObject)),
  )
  const deniedOf = memoize((auth: AuthDirectives) =>
    memoize((readers: ReadonlySet<string>) => deniedAmong(callers(auth), readers)),
  )
  const spell = memoize(describeAuth)

  for (const type of definitions.filter(isObjectType)) {
    const ofType = getAuthDirectives(type)
    for (const field of getMembers(type)) {
      const result = field.type ? getNamedType(field.type).name.value : ''
      const objects = objectsOf.get(result)
      if (!objects?.[0]) continue
      const auth = getEffectiveAuth(field, ofType)
      const denied = deniedOf(auth)(readersOf(objects))
      if (denied.length === 0) continue
      const needed = auth.length > 0 ? spell(auth) : `@aws_${defaultAuth}`
      report.warn({
        code: 'unreadable-result',
        message: `A caller with ${formatList(denied, undefined, 'or')} may read ${type.name.value}.${field.name.value}, but no field of the ${result} that it returns.`,
        at: [field, objects[0]],
        hint: `Add ${needed} to ${objects[0].name.value} or to its fields. For an inline type, write __directives: '${needed}'.${caveatOn(auth)}`,
      })
    }
  }
}

function deniedAmong(callers: readonly string[], readers: ReadonlySet<string>): readonly string[] {
  // An unnamed default mode could be any mode, so nothing is known where it takes part.
  if (readers.size === 0 || readers.has('default') || callers.includes('default')) return EMPTY
  return callers.filter(
    (caller) => !readers.has(caller) && !(caller.startsWith(COGNITO) && readers.has(COGNITO)),
  )
}

/** One name for each kind of caller: a mode, or a Cognito group. */
function callerNames(auth: AuthDirectives, defaultAuth: AuthMode | undefined): string[] {
  const { modes, groups } = getCallers(auth, defaultAuth)
  return modes.flatMap((mode) =>
    mode === COGNITO && groups
      ? groups.map((group) => `${mode} in the group ${quote(group)}`)
      : mode,
  )
}

/** The objects that a field of each type can return. */
function possibleObjects(definitions: readonly Definition[]): Map<string, Definition[]> {
  const objects = new Map(
    definitions.filter(isObjectType).map((object) => [object.name.value, object]),
  )
  const possible = new Map<string, Definition[]>()
  for (const [name, object] of objects) {
    const names = [name, ...(object.interfaces ?? EMPTY).map((type) => type.name.value)]
    for (const key of names) getOrAdd(possible, key, (): Definition[] => []).push(object)
  }
  for (const { name, types } of definitions) {
    if (types)
      possible.set(
        name.value,
        types.flatMap((member) => objects.get(member.name.value) ?? []),
      )
  }
  return possible
}
