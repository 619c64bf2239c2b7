/** Groups items by key. Keys and items keep the order in which they were first seen. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, [T, ...T[]]> {
  const groups = new Map<K, [T, ...T[]]>()
  for (const item of items) {
    const key = keyOf(item)
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return groups
}

/** Like `flatMap`, which is several times slower on the long lists of a large schema. */
export function flatMapFast<T, U>(
  items: readonly T[],
  listOf: (item: T) => readonly U[] | undefined,
): U[] {
  const all: U[] = []
  for (const item of items) {
    const list = listOf(item)
    if (list?.length) for (const entry of list) all.push(entry)
  }
  return all
}

/**
 * A binary search. `test` must be false for the first items and true for the rest. Returns the length
 * of the list if no item passes.
 */
export function findFirstIndex<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0
  let high = items.length
  while (low < high) {
    const middle = (low + high) >>> 1
    if (test(items[middle] as T)) high = middle
    else low = middle + 1
  }
  return low
}

/**
 * Like `{ ...base, ...more }`, for the objects that every run creates. In Node 20, each such spread
 * gives the result a new shape, which is slow to create and discards the code that V8 has optimized.
 */
export function combine<A extends object, B extends object>(base: A, more: B): A & B {
  return Object.assign({}, base, more)
}

/** Keeps the first item with each key. */
export function uniqueBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] {
  const seen = new Set<unknown>()
  const unique: T[] = []
  for (const item of items) {
    const key = keyOf(item)
    if (!seen.has(key)) unique.push(item)
    seen.add(key)
  }
  return unique
}

export function uniqueByName<T extends { name: { value: string } }>(nodes: Iterable<T>): T[] {
  return uniqueBy(nodes, (node) => node.name.value)
}

/** Returns the value of a key, and first creates the value if the map has none. */
export function getOrAdd<K, V>(map: Map<K, V>, key: K, create: () => V): V {
  let value = map.get(key)
  if (value === undefined) map.set(key, (value = create()))
  return value
}

/** Caches results by argument. Objects are compared by identity, and `undefined` is not cached. */
export function memoize<K, V>(compute: (key: K) => V): (key: K) => V {
  const results = new Map<K, V>()
  return (key) => {
    let value = results.get(key)
    if (value === undefined) results.set(key, (value = compute(key)))
    return value
  }
}

/** Returns a function that computes the value on the first call, and then reuses it. */
export function once<T>(compute: () => T): () => T {
  let result: { value: T } | undefined
  return () => (result ??= { value: compute() }).value
}

/** Unlike `localeCompare`, this gives the same order on every machine. */
export function compareStrings(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0
}

/**
 * Whether a value is an object of keys and values, and not an array, a Map, a promise and so on.
 */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object Object]'
}

export function isArray(value: unknown): value is readonly unknown[] {
  return Array.isArray(value)
}

/** Normalizes an option that takes one value or a list of values. */
export function toArray<T>(value: T | readonly T[] | undefined): readonly T[] {
  if (value === undefined) return []
  return isArray(value) ? value : [value]
}
