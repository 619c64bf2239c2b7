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
