const MAX_NAME_LENGTH = 100
/** About one second of work. Without this limit, thousands of typos would take quadratic time. */
const MAX_STEPS = 100_000_000

/** Finds the known name that is nearest to a mistyped name. Reuse it for many lookups. */
export class NameSuggester {
  readonly #names: string[]
  readonly #lowerCaseNames: string[]
  readonly #cache = new Map<string, string | undefined>()
  #stepsLeft = MAX_STEPS

  constructor(names: Iterable<string>) {
    this.#names = [...names].filter((name) => name.length <= MAX_NAME_LENGTH)
    this.#lowerCaseNames = this.#names.map((name) => name.toLowerCase())
  }

  /** Returns a hint such as `Did you mean "User"?`, or `undefined` if no name is close. */
  suggestName(name: string, prefix = ''): string | undefined {
    const nearest = this.findNearest(name)
    return nearest === undefined ? undefined : `Did you mean "${prefix}${nearest}"?`
  }

  findNearest(name: string): string | undefined {
    if (!this.#cache.has(name)) this.#cache.set(name, this.#search(name))
    return this.#cache.get(name)
  }

  #search(name: string): string | undefined {
    if (name.length > MAX_NAME_LENGTH || this.#stepsLeft <= 0) return undefined
    const wanted = name.toLowerCase()
    let nearest: string | undefined
    let maxDistance = Math.max(1, Math.round(wanted.length * 0.4))
    this.#stepsLeft -= this.#lowerCaseNames.length
    for (const [index, candidate] of this.#lowerCaseNames.entries()) {
      if (Math.abs(candidate.length - wanted.length) > maxDistance) continue
      this.#stepsLeft -= wanted.length * candidate.length
      const distance = getEditDistance(wanted, candidate, maxDistance)
      if (distance > maxDistance) continue
      nearest = this.#names[index]
      maxDistance = distance - 1
    }
    return nearest
  }
}

export function suggestName(name: string, names: Iterable<string>): string | undefined {
  return new NameSuggester(names).suggestName(name)
}

/**
 * Counts the insertions, deletions, substitutions and swaps of adjacent letters that turn `a` into
 * `b`. It stops early, with some larger number, once the count must exceed `maxDistance`.
 */
export function getEditDistance(a: string, b: string, maxDistance: number): number {
  let beforeLast: number[] = []
  let last: number[] = []
  for (let j = 0; j <= b.length; j++) last.push(j)
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    let rowMinimum = i
    for (let j = 1; j <= b.length; j++) {
      const change = (last[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1)
      let cost = Math.min(change, (last[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1)
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        cost = Math.min(cost, (beforeLast[j - 2] ?? 0) + 1)
      }
      row.push(cost)
      rowMinimum = Math.min(rowMinimum, cost)
    }
    if (rowMinimum > maxDistance) return rowMinimum
    beforeLast = last
    last = row
  }
  return last[b.length] ?? 0
}
