import { placeNamed } from '../../../core/diagnostics/origin'
import { toError } from '../../../core/diagnostics/report'
import { suggest } from '../../../util/suggest'
import { describeValue, list } from '../../../util/text'
import { byCodeUnits } from '../../../util/collections'
import { callersOf, COGNITO, type Auth } from '../auth'
import { AUTH_MODES, type AuthMode } from '../options'

/** An auth mode, a Cognito user in one group (`cognito_user_pools:ops`), or `default`. */
export type Caller = string

/** The callers that a field names. Any Cognito user stands for every group too. */
export type Permit = ReadonlySet<Caller>

export const DEFAULT = 'default'

export function permitOf(auth: Auth, defaultAuth: AuthMode | undefined): Permit {
  const { modes, groups } = callersOf(auth, defaultAuth)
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
  return [...all].filter((caller) => !isGroup(caller) || !all.has(COGNITO)).sort(byCodeUnits)
}

export function describeCallers(callers: Iterable<Caller>): string {
  return list(fewestCallers(callers), 60) || 'nobody'
}

/** Throws unless it names a caller. */
export function checkCaller(caller: unknown, defaultAuth: AuthMode | undefined): Caller {
  const known = [...AUTH_MODES, DEFAULT]
  if (caller === DEFAULT) return defaultAuth ?? DEFAULT
  const name = typeof caller === 'string' ? caller : ''
  if (known.includes(modeOfCaller(name)) && name !== `${COGNITO}:`) return name
  throw toError({
    code: 'invalid-option',
    message: `${describeValue(caller)} is no caller.`,
    at: [placeNamed('the options', 'caller')],
    hint:
      suggest(name, known) ?? `Name ${list(known, Infinity, 'or')}, or a group as ${COGNITO}:ops.`,
  })
}
