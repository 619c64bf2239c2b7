// Lists who may read each field, for `Schemax.access()` and the `access` command.

import { getMembers, isObjectType } from '../../core/model/nodes'
import type { AccessModel } from './access-model'
import type { Callers } from './auth'
import type { AuthMode } from './options'
import { AccessGraph, getGraphFieldCoordinate, type TypeVertex } from './reach/access-graph'
import { allowsCaller, checkCaller, type AllowedCallers, type Caller } from './reach/callers'
import { findReachableTypes, getShortestPath } from './reach/reach'

/** Who may read one field. A caller needs only one of the modes, and only one of the groups. */
export interface FieldAccess {
  /** The field's coordinate, such as `Query.payroll`. */
  coordinate: string
  /**
   * `'default'` means the API's default mode. It only appears if `defaultAuth` is not set. The list is
   * empty if nobody can read the field.
   */
  modes: (AuthMode | 'default')[]
  /** The Cognito groups that may read the field. Absent if no group is required. */
  groups?: string[]
  /** Set if the API has several user pools or OIDC providers, and only the default one is allowed. */
  defaultProviderOnly?: true
  /** The fields on a shortest path from a root, ending with this field. Only set with a `caller`. */
  path?: string[]
}

/** The options of `Schemax.access()`. */
export interface AccessOptions {
  /**
   * Lists only the fields that this caller can reach. A caller is a mode such as `'api_key'`, or a
   * Cognito user in one group, such as `'cognito_user_pools:ops'`.
   */
  caller?: AuthMode | 'default' | `cognito_user_pools:${string}` | (string & {}) | undefined
}

/** A field that a caller can reach. */
export interface ReachableField {
  readonly access: FieldAccess
  /** Returns the path to the field: at most `maxAncestors` fields, followed by the field itself. */
  readonly getPath: (maxAncestors?: number) => string[]
}

/**
 * A path with more fields than this is only computed when `path` is first read. Storing every path
 * of a long chain of types would take quadratic memory.
 */
const MAX_STORED_PATH_LENGTH = 64

/** Lists every field of every object type. With a caller, lists only the fields that it can reach. */
export function listAccess(model: AccessModel, { caller }: AccessOptions = {}): FieldAccess[] {
  if (caller !== undefined) {
    const validCaller = checkCaller(caller, model.settings.appsync)
    return listReachableFields(model, validCaller).map(toAccessWithPath)
  }
  return model.definitions.filter(isObjectType).flatMap((type) =>
    getMembers(type).map((field) => ({
      coordinate: `${type.name.value}.${field.name.value}`,
      // The model shares its arrays between fields, and the user may change the result.
      ...copyCallers(model.getFieldAccess(type, field).callers),
    })),
  )
}

function copyCallers(callers: Callers): Callers {
  const { modes, groups } = callers
  return { ...callers, modes: [...modes], ...(groups && { groups: [...groups] }) }
}

/** Lists the fields that a caller can reach, in the order of the schema. */
export function listReachableFields(model: AccessModel, caller: Caller): ReachableField[] {
  const canRead = (allowed: AllowedCallers): boolean => allowsCaller(allowed, caller)
  const reachable = findReachableTypes(new AccessGraph(model), canRead)
  const typeByFieldCoordinate = new Map<string, TypeVertex>()
  for (const vertex of reachable.keys()) {
    for (const field of vertex.fields) {
      if (canRead(field.allowedCallers))
        typeByFieldCoordinate.set(getGraphFieldCoordinate(field), vertex)
    }
  }
  return listAccess(model).flatMap((access): ReachableField | [] => {
    const containingType = typeByFieldCoordinate.get(access.coordinate)
    if (!containingType) return []
    return {
      access,
      getPath: (maxAncestors) => [
        ...getShortestPath(containingType, reachable, maxAncestors),
        access.coordinate,
      ],
    }
  })
}

function toAccessWithPath(field: ReachableField): FieldAccess {
  // The limit does not count the field itself, so a path that was cut is one field over the limit.
  const cappedPath = field.getPath(MAX_STORED_PATH_LENGTH)
  if (cappedPath.length <= MAX_STORED_PATH_LENGTH) return { ...field.access, path: cappedPath }
  let path: string[] | undefined
  return {
    ...field.access,
    get path() {
      return (path ??= field.getPath())
    },
    set path(value) {
      path = value
    },
  }
}
