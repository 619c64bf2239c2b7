// Searches the access graph for the types that callers can reach from the roots.

import { isObjectType } from '../../../core/model/nodes'
import { getOrAdd, groupBy, memoize } from '../../../util/collections'
import { sortDependenciesFirst } from '../../../util/topological-sort'
import {
  getGraphFieldCoordinate,
  type AccessGraph,
  type Edge,
  type GraphField,
  type TypeVertex,
} from './access-graph'
import type { CallerBits } from './caller-index'
import type { AllowedCallers, Caller } from './callers'

/**
 * Maps each type that a caller reaches to the last edge of a shortest path to that type. A root has
 * no edge. The types are in order of their distance from the roots.
 */
export type ReachableTypes = ReadonlyMap<TypeVertex, Edge | undefined>

/** Runs a breadth-first search from the roots, which follows only the fields that `canRead` accepts. */
export function findReachableTypes(
  graph: AccessGraph,
  canRead: (allowed: AllowedCallers) => boolean,
  getEdges = (from: TypeVertex): readonly Edge[] => from.edges,
): ReachableTypes {
  const canReadCached = memoize(canRead)
  const reachable = new Map<TypeVertex, Edge | undefined>(
    Array.from(graph.roots.values(), (root) => [root, undefined]),
  )
  // The map is also the queue, because iteration visits the entries that are added during the loop.
  for (const vertex of reachable.keys()) {
    for (const edge of getEdges(vertex)) {
      const { field, to } = edge
      if (!field || reachable.has(to) || !canReadCached(field.allowedCallers)) continue
      reachable.set(to, edge)
      if (isObjectType(to.definition)) continue
      // A path's length is its number of fields, so the possible types of an abstract type are as
      // near as the abstract type. Adding them at once keeps the queue in order of distance.
      for (const abstractEdge of getEdges(to))
        if (!reachable.has(abstractEdge.to)) reachable.set(abstractEdge.to, abstractEdge)
    }
  }
  return reachable
}

/** Maps each type to all the callers that reach it. A type that no caller reaches is left out. */
export function findReachingCallers(
  graph: AccessGraph,
  callers: CallerBits,
  getReaders: (allowed: AllowedCallers, field: GraphField) => CallerBits,
): ReadonlyMap<TypeVertex, CallerBits> {
  const reaching = new Map(Array.from(graph.roots.values(), (root) => [root, callers]))
  // A type joins the end of the queue again whenever more callers reach it.
  const queue = new Set(reaching.keys())
  for (const from of drainQueue(queue, graph)) {
    const arrived = reaching.get(from) ?? 0n
    for (const { field, to } of from.edges) {
      const known = reaching.get(to) ?? 0n
      const updated = known | (field ? arrived & getReaders(field.allowedCallers, field) : arrived)
      if (updated === known) continue
      reaching.set(to, updated)
      queue.add(to)
    }
  }
  return reaching
}

/**
 * Removes and yields the types in a queue that grows meanwhile. It first goes from the roots to the
 * leaves and back, so that a type passes on the callers of all its paths at once. In plain queue order,
 * a chain of types with an entry for each Cognito group would be walked once for each group.
 */
function* drainQueue(queue: Set<TypeVertex>, graph: AccessGraph): Generator<TypeVertex> {
  const leavesFirst = sortDependenciesFirst(graph.roots.values(), ({ edges }) =>
    edges.map(({ to }) => to),
  )
  for (const types of [leavesFirst.toReversed(), leavesFirst, queue])
    for (const type of types) if (queue.delete(type)) yield type
}

/**
 * Returns a search that finds the same paths as `findReachableTypes`, but only visits the types that
 * lead to `targets`. The search follows the fields that allow any of the `identities` by name.
 */
export function createTargetedSearch(
  graph: AccessGraph,
): (targets: Iterable<TypeVertex>, identities: readonly Caller[]) => ReachableTypes {
  const edges = [...graph.vertices.values()].flatMap((vertex) => vertex.edges)
  const positions = new Map(edges.map((edge, position) => [edge, position]))
  const roots = new Set(graph.roots.values())
  const edgesByEnd = groupBy(edges, ({ to }) => to)
  const getIncomingEdges = memoize((to: TypeVertex) =>
    groupBy(edgesByEnd.get(to) ?? [], ({ field }) => field?.allowedCallers),
  )
  const setsByCaller = new Map<Caller, AllowedCallers[]>()
  for (const allowed of new Set(
    edges.flatMap(({ field }) => (field ? [field.allowedCallers] : [])),
  ))
    for (const caller of allowed) getOrAdd(setsByCaller, caller, () => []).push(allowed)

  return (targets, identities) => {
    const canRead = (allowed: AllowedCallers | undefined): boolean =>
      !allowed || identities.some((identity) => allowed.has(identity))
    const setLists = identities.map((identity) => setsByCaller.get(identity) ?? [])
    const setCount = setLists.reduce((sum, sets) => sum + sets.length, 0)
    const usefulEdges: Edge[] = []
    const queue = new Set(targets)
    for (const to of queue) {
      if (roots.has(to)) continue
      const incoming = getIncomingEdges(to)
      // A shared type can have an edge for every group, so the shorter list is the one to scan.
      const readableSets =
        incoming.size <= setCount
          ? [...incoming.keys()].filter(canRead)
          : new Set([undefined, ...setLists.flat()])
      for (const allowed of readableSets) {
        for (const edge of incoming.get(allowed) ?? []) {
          usefulEdges.push(edge)
          queue.add(edge.from)
        }
      }
    }
    // Among paths of equal length, the order of the schema decides.
    usefulEdges.sort((a, b) => (positions.get(a) ?? 0) - (positions.get(b) ?? 0))
    const edgesByStart = groupBy(usefulEdges, ({ from }) => from)
    return findReachableTypes(graph, canRead, (from) => edgesByStart.get(from) ?? [])
  }
}

/**
 * Returns the fields on a shortest path from a root to a type, as in `['Query.me', 'User.address']`.
 * If the path has more than `maxLength` fields, its start is left out.
 */
export function getShortestPath(
  target: TypeVertex,
  reachable: ReachableTypes,
  maxLength = Infinity,
): string[] {
  const path: string[] = []
  let edge = reachable.get(target)
  while (edge && path.length < maxLength) {
    if (edge.field) path.push(getGraphFieldCoordinate(edge.field))
    edge = reachable.get(edge.from)
  }
  return path.reverse()
}
