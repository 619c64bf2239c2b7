import type { Definition } from '../../core/model/nodes'
import { getCallers } from './auth'
import { guardedFieldsOf } from './guarded-fields'
import type { AuthMode } from './options'
import { AccessGraph, coordinateOf, type Stop } from './reach/access-graph'
import { allows, checkCaller, type Caller, type Permit } from './reach/callers'
import { reachOf, wayTo } from './reach/reach'

/** Who may read one field. Any one mode is enough, and for Cognito any one group. */
export interface FieldAccess {
  /** Such as `Query.payroll`. */
  coordinate: string
  /** `'default'` stands for the API's default mode, unless `defaultAuth` names it. */
  modes: (AuthMode | 'default')[]
  groups?: string[]
  /** With a `caller`: the fields on a shortest way from a root to this one, which is the last. */
  path?: string[]
}

export interface AccessOptions {
  /** A mode such as `'api_key'`, or a Cognito user in one group, such as `'cognito_user_pools:ops'`. */
  caller?: AuthMode | 'default' | `cognito_user_pools:${string}` | (string & {}) | undefined
}

/** A field that a caller reaches. */
export interface Reached {
  readonly access: FieldAccess
  /** Its path, or only the end of it: the field, and the `most` that come before. */
  readonly pathTo: (most?: number) => string[]
}

/** A longer path is worked out when it is read, or a chain of types would take quadratic memory. */
const LONGEST_STORED_PATH = 64

/** Every field of every object type or, for a caller, those that it reaches. */
export function listAccess(
  definitions: readonly Definition[],
  defaultAuth: AuthMode | undefined,
  { caller }: AccessOptions = {},
): FieldAccess[] {
  if (caller !== undefined)
    return listReached(definitions, defaultAuth, checkCaller(caller, defaultAuth)).map(withPath)
  return guardedFieldsOf(definitions).map(({ coordinate, auth }) => ({
    coordinate,
    ...getCallers(auth, defaultAuth),
  }))
}

export function listReached(
  definitions: readonly Definition[],
  defaultAuth: AuthMode | undefined,
  caller: Caller,
): Reached[] {
  const mayPass = (permit: Permit): boolean => allows(permit, caller)
  const reach = reachOf(new AccessGraph(definitions, defaultAuth), mayPass)
  const owners = new Map<string, Stop>()
  for (const stop of reach.keys())
    for (const door of stop.doors) if (mayPass(door.permit)) owners.set(coordinateOf(door), stop)
  return listAccess(definitions, defaultAuth).flatMap((access) => {
    const owner = owners.get(access.coordinate)
    if (!owner) return []
    return { access, pathTo: (most) => [...wayTo(owner, reach, most), access.coordinate] }
  })
}

function withPath({ access, pathTo }: Reached): FieldAccess {
  const end = pathTo(LONGEST_STORED_PATH)
  if (end.length <= LONGEST_STORED_PATH) return { ...access, path: end }
  let path: string[] | undefined
  return {
    ...access,
    get path() {
      return (path ??= pathTo())
    },
    set path(value) {
      path = value
    },
  }
}
