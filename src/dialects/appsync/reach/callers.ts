// Callers as strings, so that the callers of two fields can be compared as sets.

import { createNamedLocation } from '../../../core/diagnostics/origin'
import { toSchemaxError } from '../../../core/diagnostics/report'
import { compareStrings } from '../../../util/collections'
import { suggestName } from '../../../util/suggest'
import { describeValue, formatList } from '../../../util/text'
import { COGNITO, getSecondProviderMode, type Callers, type ModeOptions } from '../auth'
import { AUTH_MODES, MODES_BY_AWS_NAME, type AuthMode } from '../options'

/**
 * An auth mode, a Cognito user in one group (`cognito_user_pools:ops`), or `default`. If the default
 * mode has several providers, its name means the default provider, and the users of the other
 * providers have a prefix, as in `additional_oidc` or `additional_cognito_user_pools:ops`.
 */
export type Caller = string

/**
 * The callers that a field's auth directives allow. Test the set with `allowsCaller`, not with
 * `has`, because `cognito_user_pools` also allows the members of every group.
 */
export type AllowedCallers = ReadonlySet<Caller>

/** The caller that uses the API's default mode, when `defaultAuth` does not name that mode. */
export const DEFAULT_CALLER = 'default'

const ADDITIONAL_PREFIX = 'additional_'

/** The callers without a group that also stand for the members of every group. */
export const USER_POOL_CALLERS: readonly Caller[] = [COGNITO, toAdditionalCaller(COGNITO)]

/** Returns the same caller in an additional user pool or OIDC provider. */
export function toAdditionalCaller(caller: Caller): Caller {
  return ADDITIONAL_PREFIX + caller
}

export function isAdditionalCaller(caller: Caller): boolean {
  return caller.startsWith(ADDITIONAL_PREFIX)
}

/** Lists a field's callers one by one. `secondProviderMode` comes from the `AccessModel`. */
export function getAllowedCallers(
  { modes, groups, defaultProviderOnly }: Callers,
  secondProviderMode: AuthMode | undefined,
): AllowedCallers {
  return new Set(
    modes.flatMap((mode) => {
      const callers =
        mode === COGNITO && groups ? groups.map((group) => `${mode}:${group}`) : [mode]
      return mode === secondProviderMode && !defaultProviderOnly
        ? [...callers, ...callers.map(toAdditionalCaller)]
        : callers
    }),
  )
}

/** Whether the caller is a Cognito user in a group, such as `cognito_user_pools:ops`. */
export function isGroupCaller(caller: Caller): boolean {
  return getCallerMode(caller) !== caller
}

/** Returns the caller without any Cognito group. */
export function getCallerMode(caller: Caller): string {
  return USER_POOL_CALLERS.find((pool) => caller.startsWith(`${pool}:`)) ?? caller
}

/** Whether the caller may read a field that has these allowed callers. */
export function allowsCaller(allowed: AllowedCallers, caller: Caller): boolean {
  return allowed.has(caller) || allowed.has(getCallerMode(caller))
}

/** Sorts callers and removes duplicates. Groups are left out if any Cognito user is included. */
export function normalizeCallers(callers: Iterable<Caller>): Caller[] {
  const unique = new Set(callers)
  return [...unique]
    .filter((caller) => !isGroupCaller(caller) || !unique.has(getCallerMode(caller)))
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
export function checkCaller(caller: unknown, options: ModeOptions): Caller {
  if (caller === DEFAULT_CALLER) return options.defaultAuth ?? DEFAULT_CALLER
  const secondProviderMode = getSecondProviderMode(options)
  const knownModes: string[] = [...AUTH_MODES, DEFAULT_CALLER]
  if (secondProviderMode) knownModes.push(toAdditionalCaller(secondProviderMode))
  const name =
    typeof caller === 'string'
      ? caller.replace(/^[^:]+/, (mode) => MODES_BY_AWS_NAME.get(mode) ?? mode)
      : ''
  const mode = getCallerMode(name)
  const hasEmptyGroup = name === `${mode}:`
  if (knownModes.includes(mode) && !hasEmptyGroup) return name
  throw toSchemaxError({
    code: 'invalid-option',
    message: `${describeValue(caller)} is not a valid caller.`,
    at: [createNamedLocation('the options', 'caller')],
    hint:
      suggestName(name, knownModes) ??
      `Use ${formatList(knownModes, Infinity, 'or')}. For a Cognito group, write ${COGNITO}:<group>.`,
  })
}
