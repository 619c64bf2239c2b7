/** Lists each node after all that it depends on. It keeps its own stack, as chains can be long. */
export function sortDependenciesFirst<T>(
  starts: Iterable<T>,
  dependenciesOf: (node: T) => readonly T[],
  onCycle?: (path: readonly T[], repeated: T) => void,
): T[] {
  const ordered: T[] = []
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
