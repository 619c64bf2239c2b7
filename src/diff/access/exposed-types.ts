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

import { COGNITO } from '../../dialects/appsync/auth'
import type { Edge, GraphField, TypeVertex } from '../../dialects/appsync/reach/access-graph'
import type { CallerBits, CallerIndex } from '../../dialects/appsync/reach/caller-index'
import {
  DEFAULT_CALLER,
  getCallerMode,
  type AllowedCallers,
  type Caller,
} from '../../dialects/appsync/reach/callers'
import {
  createTargetedSearch,
  findReachingCallers,
  getShortestPath,
  type ReachableTypes,
} from '../../dialects/appsync/reach/reach'
import { getOrAdd, groupBy } from '../../util/collections'
import { formatList } from '../../util/text'
import type { Finding } from '../change'
import { SET_DEFAULT_AUTH_HINT } from './field-access'
import type { PairedGraphs } from './pair-graphs'

/** A message shows only the end of a longer path. */
const MAX_SHOWN_PATH_LENGTH = 12

/** A caller whose path a message shows. */
interface ShownCaller {
  readonly caller: Caller
  /** Whether the search assumed that the caller's mode is the API's default mode. */
  readonly isAssumedDefault: boolean
  readonly reachedBefore: (oldType: TypeVertex) => boolean
}

/** What is known about one exposed type. */
interface Exposure {
  readonly oldType: TypeVertex
  readonly newType: TypeVertex
  /** The first caller that the type was found to be exposed to. */
  readonly shownCaller: ShownCaller
  readonly fieldNames: Set<string>
  /** Whether the exposure was only found by assuming a particular default mode. */
  readonly dependsOnDefault: boolean
  certainCallers: CallerBits
  /** The callers that the type is only exposed to under a particular default mode. */
  possibleCallers: CallerBits
}

/** Finds the types with fields that a caller was already allowed to read, and can now reach. */
export function findExposedTypes(graphs: PairedGraphs): Finding[] {
  const { callerIndex, newGraph } = graphs
  const exposures = new Map<TypeVertex, Exposure>()
  addExposures(exposures, undefined, graphs)

  // Without `defaultAuth`, any mode could be the default mode, which may read the fields that have
  // no auth directive. The search is repeated with each mode in that role.
  const modes = new Set(callerIndex.list(callerIndex.all).map(getCallerMode))
  if (modes.delete(DEFAULT_CALLER)) for (const mode of modes) addExposures(exposures, mode, graphs)
  if (exposures.size === 0) return []

  const findPaths = createTargetedSearch(newGraph)
  const exposuresByCaller = groupBy([...exposures.values()], ({ shownCaller }) => shownCaller)
  return [...exposuresByCaller].flatMap(([shownCaller, group]) => {
    const { caller, isAssumedDefault } = shownCaller
    const identities = [
      caller,
      getCallerMode(caller),
      ...(isAssumedDefault ? [DEFAULT_CALLER] : []),
    ]
    const reachable = findPaths(
      group.map(({ newType }) => newType),
      identities,
    )
    const entryEdges = findEntryEdges(shownCaller, reachable, graphs)
    return group.map((exposure) =>
      createExposureFinding(exposure, reachable, entryEdges.get(exposure.newType), callerIndex),
    )
  })
}

/**
 * Adds the types that are exposed if `assumedDefault` is the default mode, or without any such
 * assumption if it is undefined. `exposures` is keyed by the new type.
 */
function addExposures(
  exposures: Map<TypeVertex, Exposure>,
  assumedDefault: string | undefined,
  { oldGraph, newGraph, callerIndex, vertexPairs, getFieldPairs }: PairedGraphs,
): void {
  const dependsOnDefault = assumedDefault !== undefined
  const assumedCallers = dependsOnDefault ? callerIndex.getModeBits(assumedDefault) : 0n
  const callers = dependsOnDefault
    ? (callerIndex.all & ~callerIndex.getBits([DEFAULT_CALLER])) | assumedCallers
    : callerIndex.all
  const getReaders = (allowed: AllowedCallers): CallerBits =>
    callerIndex.getReaders(allowed, assumedDefault)
  const oldReaching = findReachingCallers(oldGraph, callers, getReaders)
  const newReaching = findReachingCallers(newGraph, callers, getReaders)

  // The assumed mode comes first, and the other callers follow in alphabetical order.
  const modeBit = callerIndex.getBits(dependsOnDefault ? [assumedDefault] : [])
  const getRank = (bits: CallerBits): bigint => (bits & modeBit ? 0n : bits & -bits)
  const shownCallers = new Map<Caller, ShownCaller>()
  const getShownCaller = (bits: CallerBits): ShownCaller => {
    const bit = getRank(bits) || modeBit
    const [caller = DEFAULT_CALLER] = callerIndex.list(bit)
    return getOrAdd(shownCallers, caller, () => ({
      caller,
      isAssumedDefault: (bit & assumedCallers) !== 0n,
      reachedBefore: (oldType) => ((oldReaching.get(oldType) ?? 0n) & bit) !== 0n,
    }))
  }

  for (const [oldType, newType] of vertexPairs) {
    const existingCallers = oldReaching.get(oldType) ?? 0n
    const gainedCallers = (newReaching.get(newType) ?? 0n) & ~existingCallers
    if (gainedCallers === 0n) continue
    const exposedFields: { field: GraphField; rank: bigint }[] = []
    let exposedTo = 0n
    for (const [oldField, field] of getFieldPairs(oldType, newType)) {
      // A field that did not allow a caller before is reported as `access-widened` instead.
      const oldReaders = getReaders(oldField.allowedCallers)
      const readers = gainedCallers & oldReaders & getReaders(field.allowedCallers)
      if (readers === 0n || (existingCallers & oldReaders) === 0n) continue
      exposedFields.push({ field, rank: getRank(readers) })
      exposedTo |= readers
    }
    if (exposedTo === 0n) continue

    const exposure = getOrAdd(exposures, newType, (): Exposure => ({
      oldType,
      newType,
      shownCaller: getShownCaller(exposedTo),
      fieldNames: new Set(),
      dependsOnDefault,
      certainCallers: 0n,
      possibleCallers: 0n,
    }))
    const added = exposedTo & ~(exposure.certainCallers | exposure.possibleCallers)
    const possible = exposure.dependsOnDefault ? added : added & assumedCallers
    exposure.possibleCallers |= possible
    exposure.certainCallers |= added & ~possible
    // A message names only a few fields, so the fields of the shown caller come first.
    exposedFields.sort((a, b) => Number(a.rank > b.rank) - Number(a.rank < b.rank))
    for (const { field } of exposedFields) exposure.fieldNames.add(field.definition.name.value)
  }
}

/**
 * Maps each newly reachable type to the edge at which its path leaves the types that the caller
 * could already reach. That edge is the location of the finding. For example, if `Query.author` is
 * new, it is the entry edge of `User` and also of every type that is only reached through `User`.
 */
function findEntryEdges(
  { reachedBefore }: ShownCaller,
  newReachable: ReachableTypes,
  { oldTypeByNewType }: PairedGraphs,
): Map<TypeVertex, Edge | undefined> {
  const entryEdges = new Map<TypeVertex, Edge | undefined>()
  // The types are in search order, so the start of an edge is always handled before its end.
  for (const [newType, lastEdge] of newReachable) {
    const oldType = oldTypeByNewType.get(newType)
    if (oldType && reachedBefore(oldType)) continue
    const earlierEntryEdge = lastEdge && entryEdges.get(lastEdge.from)
    entryEdges.set(newType, earlierEntryEdge ?? lastEdge)
  }
  return entryEdges
}

function createExposureFinding(
  exposure: Exposure,
  reachable: ReachableTypes,
  entryEdge: Edge | undefined,
  callerIndex: CallerIndex,
): Finding {
  const { newType, certainCallers, possibleCallers } = exposure
  const name = newType.definition.name.value
  const phrases: string[] = []
  if (certainCallers !== 0n) phrases.push(callerIndex.describe(certainCallers))
  if (possibleCallers !== 0n)
    phrases.push(`${callerIndex.describe(possibleCallers)} (depending on the default mode)`)
  const fieldList = formatList([...exposure.fieldNames], 5)
  const needsDefaultAuth =
    possibleCallers !== 0n || (certainCallers & callerIndex.getBits([DEFAULT_CALLER])) !== 0n
  return {
    level: 'exposing',
    code: 'type-exposed',
    coordinate: name,
    message: `${name} is now reached by ${phrases.join(', and ')}, who already had permission to read its ${fieldList} but had no path to it. ${describePath(exposure, reachable, callerIndex)}`,
    hint: needsDefaultAuth
      ? SET_DEFAULT_AUTH_HINT
      : `If this is not intended, remove that caller's access to the field that opens the path, or to ${name}.`,
    at: [entryEdge?.field?.definition ?? entryEdge?.typeReference ?? newType.definition],
    subject: { definition: exposure.oldType.definition },
  }
}

function describePath(
  { newType, shownCaller, certainCallers, possibleCallers }: Exposure,
  reachable: ReachableTypes,
  callerIndex: CallerIndex,
): string {
  const path = getShortestPath(newType, reachable, MAX_SHOWN_PATH_LENGTH + 1)
  if (path.length === 0) return 'It is now a root.'
  if (path.length > MAX_SHOWN_PATH_LENGTH) path[0] = '…'
  const callers = certainCallers | possibleCallers
  // A message does not name the groups if it names `cognito_user_pools`.
  const namedTogether =
    callers & callerIndex.getBits([COGNITO])
      ? callerIndex.getModeBits(getCallerMode(shownCaller.caller))
      : callerIndex.getBits([shownCaller.caller])
  const forCaller = callers & ~namedTogether ? ` for ${shownCaller.caller}` : ''
  return `The shortest path${forCaller} is ${path.join(' → ')}.`
}
