// Finds types that a new path exposes to a caller, although the type itself did not change:
//
//   type Query {
//     me: User @aws_iam
//     author: User @aws_api_key   # New
//   }
//   type User @aws_iam @aws_api_key { email: String }
//
// `api_key` was always allowed to read `User.email`, but only `iam` had a path to `User`. The new
// field exposes the email to `api_key`. A field that no caller could reach before is not reported,
// because it is no different from a new field.

import type { Edge, TypeVertex } from '../../dialects/appsync/reach/access-graph'
import {
  allowsCaller,
  DEFAULT_CALLER,
  describeCallers,
  getCallerMode,
  normalizeCallers,
  type AllowedCallers,
  type Caller,
} from '../../dialects/appsync/reach/callers'
import {
  findReachableTypes,
  getShortestPath,
  type ReachableTypes,
} from '../../dialects/appsync/reach/reach'
import { getOrAdd, memoize } from '../../util/collections'
import { formatList } from '../../util/text'
import type { Finding } from '../change'
import { SET_DEFAULT_AUTH_HINT } from './field-access'
import type { PairedGraphs } from './pair-graphs'

/** A message shows only the end of a longer path. */
const MAX_SHOWN_PATH_LENGTH = 12

/** The types that one caller can reach in each schema. */
interface CallerReach {
  readonly caller: Caller
  /** Whether the search assumed that the caller's mode is the API's default mode. */
  readonly isAssumedDefault: boolean
  readonly canRead: (allowed: AllowedCallers) => boolean
  readonly oldReachable: ReachableTypes
  readonly newReachable: ReachableTypes
}

/** What is known about one exposed type. */
interface Exposure {
  readonly oldType: TypeVertex
  /** The callers that the type is exposed to. The message shows the path of the first caller. */
  readonly reaches: [CallerReach, ...CallerReach[]]
  readonly fieldNames: Set<string>
  /** Whether the exposure was only found by assuming a particular default mode. */
  readonly dependsOnDefault: boolean
}

/** Finds the types with fields that a caller was already allowed to read, and can now reach. */
export function findExposedTypes(graphs: PairedGraphs): Finding[] {
  const callers = graphs.callers.toSorted()
  const reaches = callers.map((caller) => findCallerReach(caller, false, graphs))
  const exposures = new Map<TypeVertex, Exposure>()
  addExposures(exposures, reaches, false, graphs)

  // Without `defaultAuth`, any mode could be the default mode, which may read the fields that have
  // no auth directive. The search is repeated with each mode in that role.
  if (callers.includes(DEFAULT_CALLER)) {
    const namedReaches = reaches.filter(({ caller }) => caller !== DEFAULT_CALLER)
    for (const mode of new Set(namedReaches.map(({ caller }) => getCallerMode(caller))))
      addExposures(exposures, assumeDefaultMode(mode, namedReaches, graphs), true, graphs)
  }

  const getEntryEdges = memoize((reach: CallerReach) => findEntryEdges(reach, graphs))
  return Array.from(exposures, ([newType, exposure]) => {
    const entryEdge = getEntryEdges(exposure.reaches[0]).get(newType)
    return createExposureFinding(newType, exposure, entryEdge)
  })
}

function findCallerReach(
  caller: Caller,
  isAssumedDefault: boolean,
  { oldGraph, newGraph }: PairedGraphs,
): CallerReach {
  const canRead = (allowed: AllowedCallers): boolean =>
    allowsCaller(allowed, caller) || (isAssumedDefault && allowed.has(DEFAULT_CALLER))
  return {
    caller,
    isAssumedDefault,
    canRead,
    oldReachable: findReachableTypes(oldGraph, canRead),
    newReachable: findReachableTypes(newGraph, canRead),
  }
}

/**
 * Returns what each caller would reach if `mode` were the default mode. The mode itself is always
 * the first caller, because a schema may name Cognito groups without naming `cognito_user_pools`.
 */
function assumeDefaultMode(
  mode: string,
  reaches: readonly CallerReach[],
  graphs: PairedGraphs,
): CallerReach[] {
  const otherReaches = reaches
    .filter(({ caller }) => caller !== mode)
    .map((reach) =>
      getCallerMode(reach.caller) === mode ? findCallerReach(reach.caller, true, graphs) : reach,
    )
  return [findCallerReach(mode, true, graphs), ...otherReaches]
}

/** Adds the types that are exposed to any of these callers. `exposures` is keyed by the new type. */
function addExposures(
  exposures: Map<TypeVertex, Exposure>,
  reaches: readonly CallerReach[],
  dependsOnDefault: boolean,
  { vertexPairs, getFieldPairs }: PairedGraphs,
): void {
  for (const [oldType, newType] of vertexPairs) {
    const gainedReaches = reaches.filter(
      ({ oldReachable, newReachable }) => newReachable.has(newType) && !oldReachable.has(oldType),
    )
    if (gainedReaches.length === 0) continue
    const existingReaches = reaches.filter(({ oldReachable }) => oldReachable.has(oldType))
    const wasReachedByAnyone = memoize((allowed: AllowedCallers) =>
      existingReaches.some(({ canRead }) => canRead(allowed)),
    )
    for (const reach of gainedReaches) {
      // A field that did not allow this caller before is reported as `access-widened` instead.
      const exposedFields = getFieldPairs(oldType, newType).filter(
        ([oldField, newField]) =>
          reach.canRead(oldField.allowedCallers) &&
          reach.canRead(newField.allowedCallers) &&
          wasReachedByAnyone(oldField.allowedCallers),
      )
      if (exposedFields.length === 0) continue
      const exposure = getOrAdd(exposures, newType, (): Exposure => ({
        oldType,
        reaches: [reach],
        fieldNames: new Set(),
        dependsOnDefault,
      }))
      if (!exposure.reaches.some(({ caller }) => caller === reach.caller))
        exposure.reaches.push(reach)
      for (const [, newField] of exposedFields)
        exposure.fieldNames.add(newField.definition.name.value)
    }
  }
}

/**
 * Maps each newly reachable type to the edge at which its path leaves the types that the caller
 * could already reach. That edge is the location of the finding. For example, if `Query.author` is
 * new, it is the entry edge of `User` and also of every type that is only reached through `User`.
 */
function findEntryEdges(
  { oldReachable, newReachable }: CallerReach,
  { oldTypeByNewType }: PairedGraphs,
): Map<TypeVertex, Edge | undefined> {
  const entryEdges = new Map<TypeVertex, Edge | undefined>()
  // The types are in search order, so the start of an edge is always handled before its end.
  for (const [newType, lastEdge] of newReachable) {
    const oldType = oldTypeByNewType.get(newType)
    if (oldType && oldReachable.has(oldType)) continue
    const earlierEntryEdge = lastEdge && entryEdges.get(lastEdge.from)
    entryEdges.set(newType, earlierEntryEdge ?? lastEdge)
  }
  return entryEdges
}

function createExposureFinding(
  newType: TypeVertex,
  exposure: Exposure,
  entryEdge: Edge | undefined,
): Finding {
  const name = newType.definition.name.value
  const certainCallers: Caller[] = []
  const possibleCallers: Caller[] = []
  for (const { caller, isAssumedDefault } of exposure.reaches) {
    if (exposure.dependsOnDefault || isAssumedDefault) possibleCallers.push(caller)
    else certainCallers.push(caller)
  }
  const phrases: string[] = []
  if (certainCallers.length > 0) phrases.push(describeCallers(certainCallers))
  if (possibleCallers.length > 0)
    phrases.push(`${describeCallers(possibleCallers)} (depending on the default mode)`)
  const fieldList = formatList([...exposure.fieldNames], 5)
  const needsDefaultAuth = possibleCallers.length > 0 || certainCallers.includes(DEFAULT_CALLER)
  return {
    level: 'exposing',
    code: 'type-exposed',
    coordinate: name,
    message: `${name} is now reached by ${phrases.join(', and ')}, who already had permission to read its ${fieldList} but had no path to it. ${describePath(newType, exposure)}`,
    hint: needsDefaultAuth
      ? SET_DEFAULT_AUTH_HINT
      : `If this is not intended, remove that caller's access to the field that opens the path, or to ${name}.`,
    at: [entryEdge?.field?.definition ?? entryEdge?.typeReference ?? newType.definition],
    subject: { definition: exposure.oldType.definition },
  }
}

function describePath(newType: TypeVertex, { reaches }: Exposure): string {
  const [firstReach] = reaches
  const path = getShortestPath(newType, firstReach.newReachable, MAX_SHOWN_PATH_LENGTH + 1)
  if (path.length === 0) return 'It is now a root.'
  if (path.length > MAX_SHOWN_PATH_LENGTH) path[0] = '…'
  const hasSeveralCallers = normalizeCallers(reaches.map(({ caller }) => caller)).length > 1
  const forCaller = hasSeveralCallers ? ` for ${firstReach.caller}` : ''
  return `The shortest path${forCaller} is ${path.join(' → ')}.`
}
