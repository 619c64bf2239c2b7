// Searches the access graph for the types that one caller can reach from the roots.

import { isObjectType } from '../../../core/model/nodes'
import { memoize } from '../../../util/collections'
import {
  getGraphFieldCoordinate,
  type AccessGraph,
  type Edge,
  type TypeVertex,
} from './access-graph'
import type { AllowedCallers } from './callers'

/**
 * Maps each type that a caller reaches to the last edge of a shortest path to that type. A root has
 * no edge. The types are in order of their distance from the roots.
 */
export type ReachableTypes = ReadonlyMap<TypeVertex, Edge | undefined>

/** Runs a breadth-first search from the roots, which follows only the fields that `canRead` accepts. */
export function findReachableTypes(
  graph: AccessGraph,
  canRead: (allowed: AllowedCallers) => boolean,
): ReachableTypes {
  const canReadCached = memoize(canRead)
  const reachable = new Map<TypeVertex, Edge | undefined>(
    Array.from(graph.roots.values(), (root) => [root, undefined]),
  )
  // The map is also the queue, because iteration visits the entries that are added during the loop.
  for (const vertex of reachable.keys()) {
    for (const edge of vertex.edges) {
      const { field, to } = edge
      if (!field || reachable.has(to) || !canReadCached(field.allowedCallers)) continue
      reachable.set(to, edge)
      if (isObjectType(to.definition)) continue
      // A path's length is its number of fields, so the possible types of an abstract type are as
      // near as the abstract type. Adding them at once keeps the queue in order of distance.
      for (const abstractEdge of to.edges)
        if (!reachable.has(abstractEdge.to)) reachable.set(abstractEdge.to, abstractEdge)
    }
  }
  return reachable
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
