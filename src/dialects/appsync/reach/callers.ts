import { createNamedLocation } from '../../../core/diagnostics/origin'
import { toSchemaxError } from '../../../core/diagnostics/report'
import { compareStrings } from '../../../util/collections'
import { suggestName } from '../../../util/suggest'
import { describeValue, formatList } from '../../../util/text'
import { COGNITO, getCallers, type AuthDirectives } from '../auth'
import { AUTH_MODES, type AuthMode } from '../options'

/** An auth mode, a Cognito user in one group (`cognito_user_pools:ops`), or `default`. */
export type Caller = string

/** The callers that a field names. Any Cognito user stands for every group too. */
export type Permit = ReadonlySet<Caller>

export const DEFAULT = 'default'

export function permitOf(auth: AuthDirectives, defaultAuth: AuthMode | undefined): Permit {
  const { modes, groups } = getCallers(auth, defaultAuth)
  return new Set(
    modes.flatMap((mode) =>
      mode === COGNITO && groups ? groups.map((group) => `${COGNITO}:${group}`) : mode,
    ),
  )
}

export function isGroup(caller: Caller): boolean {
  return caller.startsWith(`${COGNITO}:`)
}

export function modeOfCaller(caller: Caller): string {
  return isGroup(caller) ? COGNITO : caller
}

export function allows(permit: Permit, caller: Caller): boolean {
  return permit.has(caller) || (isGroup(caller) && permit.has(COGNITO))
}

/** In order, and without the groups that any Cognito user stands for. */
export function fewestCallers(callers: Iterable<Caller>): Caller[] {
  const all = new Set(callers)
  return [...all].filter((caller) => !isGroup(caller) || !all.has(COGNITO)).sort(compareStrings)
}

export function describeCallers(callers: Iterable<Caller>): string {
  return formatList(fewestCallers(callers), 60) || 'nobody'
}

/** Throws unless it names a caller. */
export function checkCaller(caller: unknown, defaultAuth: AuthMode | undefined): Caller {
  const known = [...AUTH_MODES, DEFAULT]
  if (caller === DEFAULT) return defaultAuth ?? DEFAULT
  const name = typeof caller === 'string' ? caller : ''
  if (known.includes(modeOfCaller(name)) && name !== `${COGNITO}:`) return name
  throw toSchemaxError({
    code: 'invalid-option',
    message: `${describeValue(caller)} is no caller.`,
    at: [createNamedLocation('the options', 'caller')],
    hint:
      suggestName(name, known) ??
      `Name ${formatList(known, Infinity, 'or')}, or a group as ${COGNITO}:ops.`,
  })
}
