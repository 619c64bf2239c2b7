/**
 * Lists each node after the nodes that it depends on. `onCycle` receives the current path and the
 * node that closes the cycle. The search does not recurse, so a long chain cannot overflow the
 * stack.
 */
export function sortDependenciesFirst<T>(
  starts: Iterable<T>,
  dependenciesOf: (node: T) => readonly T[],
  onCycle?: (path: readonly T[], repeated: T) => void,
): T[] {
  const ordered: T[] = []
  // A node maps to `false` while it is on the path, and to `true` once it is in the result.
  const finished = new Map<T, boolean>()
  const path: T[] = []
  const pending: Iterator<T>[] = [starts[Symbol.iterator]()]
  for (let top = pending.at(-1); top; top = pending.at(-1)) {
    const next = top.next()
    if (next.done) {
      pending.pop()
      const node = path.pop()
      if (node === undefined) break
      finished.set(node, true)
      ordered.push(node)
    } else if (!finished.has(next.value)) {
      finished.set(next.value, false)
      path.push(next.value)
      pending.push(dependenciesOf(next.value).values())
    } else if (!finished.get(next.value)) {
      onCycle?.(path, next.value)
    }
  }
  return ordered
}

/**
 * Groups the nodes that can reach each other, and lists each group after the groups that it depends
 * on. A node that is in no cycle is a group of its own. `edges` maps each node to its dependencies,
 * and a dependency that is not a key is ignored. This is Kosaraju's algorithm.
 */
export function groupCycles<T>(edges: ReadonlyMap<T, readonly T[]>): T[][] {
  const dependents = new Map([...edges.keys()].map((node): [T, T[]] => [node, []]))
  for (const [node, dependencies] of edges)
    for (const dependency of dependencies) dependents.get(dependency)?.push(node)

  const order = sortDependenciesFirst(edges.keys(), (node) => dependents.get(node) ?? []).reverse()
  const ungrouped = new Set(order)
  const groups: T[][] = []
  for (const first of order) {
    if (!ungrouped.delete(first)) continue
    const group = [first]
    // The loop also visits the nodes that it adds.
    for (const node of group) {
      for (const dependency of edges.get(node) ?? [])
        if (ungrouped.delete(dependency)) group.push(dependency)
    }
    groups.push(group)
  }
  return groups
}
