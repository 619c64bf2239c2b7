// Callers as strings, so that the callers of two fields can be compared as sets.

import { createNamedLocation } from '../../../core/diagnostics/origin'
import { toSchemaxError } from '../../../core/diagnostics/report'
import { compareStrings } from '../../../util/collections'
import { suggestName } from '../../../util/suggest'
import { describeValue, formatList } from '../../../util/text'
import { COGNITO, getCallers, type AuthDirectives } from '../auth'
import { AUTH_MODES, type AuthMode } from '../options'

/** An auth mode, a Cognito user in one group (`cognito_user_pools:ops`), or `default`. */
export type Caller = string

/**
 * The callers that a field's auth directives allow. Test the set with `allowsCaller`, not with
 * `has`, because `cognito_user_pools` also allows the members of every group.
 */
export type AllowedCallers = ReadonlySet<Caller>

/** The caller that uses the API's default mode, when `defaultAuth` does not name that mode. */
export const DEFAULT_CALLER = 'default'

/** Returns the callers that may read a field with these auth directives. */
export function getAllowedCallers(
  auth: AuthDirectives,
  defaultAuth: AuthMode | undefined,
): AllowedCallers {
  const { modes, groups } = getCallers(auth, defaultAuth)
  return new Set(
    modes.flatMap((mode) =>
      mode === COGNITO && groups ? groups.map((group) => `${COGNITO}:${group}`) : mode,
    ),
  )
}

/** Whether the caller is a Cognito user in a group, such as `cognito_user_pools:ops`. */
export function isGroupCaller(caller: Caller): boolean {
  return caller.startsWith(`${COGNITO}:`)
}

/** Returns the caller's auth mode, without any Cognito group. */
export function getCallerMode(caller: Caller): string {
  return isGroupCaller(caller) ? COGNITO : caller
}

/** Whether the caller may read a field that has these allowed callers. */
export function allowsCaller(allowed: AllowedCallers, caller: Caller): boolean {
  return allowed.has(caller) || (isGroupCaller(caller) && allowed.has(COGNITO))
}

/** Sorts callers and removes duplicates. Groups are left out if any Cognito user is included. */
export function normalizeCallers(callers: Iterable<Caller>): Caller[] {
  const unique = new Set(callers)
  return [...unique]
    .filter((caller) => !isGroupCaller(caller) || !unique.has(COGNITO))
    .sort(compareStrings)
}

/** Lists callers for a message, as in "api_key and iam". */
export function describeCallers(callers: Iterable<Caller>): string {
  return formatList(normalizeCallers(callers), 60) || 'nobody'
}

/**
 * Returns the caller that the user asked for, or throws if the value is not a valid caller.
 * `default` becomes `defaultAuth` if that option is set.
 */
export function checkCaller(caller: unknown, defaultAuth: AuthMode | undefined): Caller {
  if (caller === DEFAULT_CALLER) return defaultAuth ?? DEFAULT_CALLER
  const knownModes = [...AUTH_MODES, DEFAULT_CALLER]
  const name = typeof caller === 'string' ? caller : ''
  const hasEmptyGroup = name === `${COGNITO}:`
  if (knownModes.includes(getCallerMode(name)) && !hasEmptyGroup) return name
  throw toSchemaxError({
    code: 'invalid-option',
    message: `${describeValue(caller)} is not a valid caller.`,
    at: [createNamedLocation('the options', 'caller')],
    hint:
      suggestName(name, knownModes) ??
      `Use ${formatList(knownModes, Infinity, 'or')}. For a Cognito group, write ${COGNITO}:<group>.`,
  })
}
