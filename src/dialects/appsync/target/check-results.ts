// In AppSync, permission to read a field does not pass down to the type that the field returns.
// Here an IAM caller may run `user`, but gets "Not Authorized" for every field of the result:
//
//   type Query { user: User @aws_iam }
//   type User @aws_api_key { name: String }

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
  COGNITO,
  describeAuth,
  getAuthDirectives,
  getCallers,
  getEffectiveAuth,
  getResolverCaveat,
  isAwsAuthWithGroups,
  type AuthDirectives,
} from '../auth'
import type { AuthMode } from '../options'

/** Warns where a caller may read a field, but none of the fields of its result. */
export function checkResultsAreReadable(
  definitions: readonly Definition[],
  defaultAuth: AuthMode | undefined,
  report: Report,
): void {
  const possibleTypesByName = collectPossibleTypes(definitions)
  const rootNames = getRootNames(definitions)

  // Many fields share their auth directives and their result type, so each step is cached.
  const getCallerNames = memoize((auth: AuthDirectives) => listCallerNames(auth, defaultAuth))
  // The readers of a type are the callers that may read at least one of its fields.
  const getTypeReaders = memoize((type: Definition) => {
    const typeAuth = getAuthDirectives(type)
    const fieldAuths = new Set(getMembers(type).map((field) => getEffectiveAuth(field, typeAuth)))
    const readers = [...fieldAuths].flatMap((auth) => {
      // Outside the roots, `@aws_auth` is only checked if the field has a resolver. A schema does
      // not show that, so any Cognito user may be able to read the field.
      const mayBeUnchecked = !rootNames.has(type.name.value) && auth.some(isAwsAuthWithGroups)
      return mayBeUnchecked ? [...getCallerNames(auth), COGNITO] : getCallerNames(auth)
    })
    return [...new Set(readers)]
  })
  const getResultReaders = memoize(
    (possibleTypes: readonly Definition[]) => new Set(possibleTypes.flatMap(getTypeReaders)),
  )
  const getDeniedCallers = memoize((auth: AuthDirectives) =>
    memoize((readers: ReadonlySet<string>) => findDeniedCallers(getCallerNames(auth), readers)),
  )
  const describe = memoize(describeAuth)

  for (const type of definitions.filter(isObjectType)) {
    const typeAuth = getAuthDirectives(type)
    for (const field of getMembers(type)) {
      const resultName = field.type ? getNamedType(field.type).name.value : ''
      const possibleTypes = possibleTypesByName.get(resultName)
      if (!possibleTypes?.[0]) continue
      const auth = getEffectiveAuth(field, typeAuth)
      const denied = getDeniedCallers(auth)(getResultReaders(possibleTypes))
      if (denied.length === 0) continue
      const neededDirectives = auth.length > 0 ? describe(auth) : `@aws_${defaultAuth}`
      report.warn({
        code: 'unreadable-result',
        message: `A caller with ${formatList(denied, undefined, 'or')} may read ${type.name.value}.${field.name.value}, but no field of the ${resultName} that it returns.`,
        at: [field, possibleTypes[0]],
        hint: `Add ${neededDirectives} to ${possibleTypes[0].name.value} or to its fields. For an inline type, write __directives: '${neededDirectives}'.${getResolverCaveat(auth)}`,
      })
    }
  }
}

/** Finds the callers that are not readers. If any Cognito user is a reader, so is every group. */
function findDeniedCallers(
  callers: readonly string[],
  readers: ReadonlySet<string>,
): readonly string[] {
  // Without `defaultAuth`, the default mode could be any mode, so no caller is known to be denied.
  if (readers.size === 0 || readers.has('default') || callers.includes('default')) return EMPTY
  return callers.filter(
    (caller) => !readers.has(caller) && !(caller.startsWith(COGNITO) && readers.has(COGNITO)),
  )
}

/** Returns a name for each mode and each Cognito group that `auth` allows, for use in a message. */
function listCallerNames(auth: AuthDirectives, defaultAuth: AuthMode | undefined): string[] {
  const { modes, groups } = getCallers(auth, defaultAuth)
  return modes.flatMap((mode) =>
    mode === COGNITO && groups
      ? groups.map((group) => `${mode} in the group ${quote(group)}`)
      : mode,
  )
}

/** Maps the name of each object, interface and union to the object types that it can resolve to. */
function collectPossibleTypes(definitions: readonly Definition[]): Map<string, Definition[]> {
  const objectsByName = new Map(
    definitions.filter(isObjectType).map((object) => [object.name.value, object]),
  )
  const possibleTypes = new Map<string, Definition[]>()
  for (const [name, object] of objectsByName) {
    const interfaceNames = (object.interfaces ?? EMPTY).map((type) => type.name.value)
    for (const key of [name, ...interfaceNames])
      getOrAdd(possibleTypes, key, (): Definition[] => []).push(object)
  }
  for (const { name, types: unionMembers } of definitions) {
    if (!unionMembers) continue
    const objects = unionMembers.flatMap((member) => objectsByName.get(member.name.value) ?? [])
    possibleTypes.set(name.value, objects)
  }
  return possibleTypes
}
