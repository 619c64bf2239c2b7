import { memoize } from '../../../util/collections'
import { coordinateOf, type AccessGraph, type Step, type Stop } from './access-graph'
import type { Permit } from './callers'

/** Each stop that a caller gets to, nearest first, with the last step of a shortest way there. */
export type Reach = ReadonlyMap<Stop, Step | undefined>

export function reachOf(graph: AccessGraph, mayPass: (permit: Permit) => boolean): Reach {
  const isOpen = memoize(mayPass)
  const reach = new Map<Stop, Step | undefined>(
    Array.from(graph.roots.values(), (root) => [root, undefined]),
  )
  for (const stop of reach.keys()) {
    for (const step of stop.steps) {
      if (!step.door || reach.has(step.to) || !isOpen(step.door.permit)) continue
      reach.set(step.to, step)
      // A client gets to the objects of an abstract type with no further field.
      for (const inner of step.to.steps[0]?.membership ? step.to.steps : [])
        if (!reach.has(inner.to)) reach.set(inner.to, inner)
    }
  }
  return reach
}

/** The coordinates of the fields that lead to a stop, or the last few of them. */
export function wayTo(stop: Stop, reach: Reach, most = Infinity): string[] {
  const way: string[] = []
  for (let step = reach.get(stop); step && way.length < most; step = reach.get(step.from))
    if (step.door) way.push(coordinateOf(step.door))
  return way.reverse()
}
