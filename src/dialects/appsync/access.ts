import { isObject, membersOf, type Definition } from '../../core/model/nodes'
import { authOf, callersOf, effectiveAuth } from './auth'
import type { AuthMode } from './options'
import { AccessGraph, coordinateOf } from './reach/access-graph'
import { allows, checkCaller, type Permit } from './reach/callers'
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

/** Every field of every object type or, for a caller, those that it reaches. */
export function listAccess(
  definitions: readonly Definition[],
  defaultAuth: AuthMode | undefined,
  { caller }: AccessOptions = {},
): FieldAccess[] {
  const all = definitions.filter(isObject).flatMap((type) => {
    const ofType = authOf(type)
    return membersOf(type).map((field) => ({
      coordinate: `${type.name.value}.${field.name.value}`,
      ...callersOf(effectiveAuth(field, ofType), defaultAuth),
    }))
  })
  if (caller === undefined) return all

  const checked = checkCaller(caller, defaultAuth)
  const mayPass = (permit: Permit): boolean => allows(permit, checked)
  const reach = reachOf(new AccessGraph(definitions, defaultAuth), mayPass)
  const ways = new Map<string, string[]>()
  for (const stop of reach.keys()) {
    const way = wayTo(stop, reach)
    for (const door of stop.doors) if (mayPass(door.permit)) ways.set(coordinateOf(door), way)
  }
  return all.flatMap((field) => {
    const way = ways.get(field.coordinate)
    return way ? { ...field, path: [...way, field.coordinate] } : []
  })
}
