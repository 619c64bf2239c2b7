const LONGEST_NAME = 100
/** About a second of work. It keeps thousands of misspellings from taking quadratic time. */
const CELL_BUDGET = 100_000_000

/** Finds what a misspelt name was meant to be. */
export class NameSuggester {
  readonly #names: string[]
  readonly #folded: string[]
  readonly #found = new Map<string, string | undefined>()
  #budget = CELL_BUDGET

  constructor(names: Iterable<string>) {
    this.#names = [...names].filter((name) => name.length <= LONGEST_NAME)
    this.#folded = this.#names.map((name) => name.toLowerCase())
  }

  /** `Did you mean "User"?`, or nothing when no name is near. */
  suggestName(name: string, prefix = ''): string | undefined {
    if (!this.#found.has(name)) this.#found.set(name, this.#nearest(name))
    const nearest = this.#found.get(name)
    return nearest === undefined ? undefined : `Did you mean "${prefix}${nearest}"?`
  }

  #nearest(name: string): string | undefined {
    if (name.length > LONGEST_NAME || this.#budget <= 0) return undefined
    const wanted = name.toLowerCase()
    let nearest: string | undefined
    let most = Math.max(1, Math.round(wanted.length * 0.4))
    this.#budget -= this.#folded.length
    for (const [index, candidate] of this.#folded.entries()) {
      if (Math.abs(candidate.length - wanted.length) > most) continue
      this.#budget -= wanted.length * candidate.length
      const distance = editDistance(wanted, candidate, most)
      if (distance > most) continue
      nearest = this.#names[index]
      most = distance - 1
    }
    return nearest
  }
}

export function suggestName(name: string, names: Iterable<string>): string | undefined {
  return new NameSuggester(names).suggestName(name)
}

/** Counts insertions, deletions, changes and swaps of neighbours. It gives up past `most`. */
export function editDistance(a: string, b: string, most: number): number {
  let beforeLast: number[] = []
  let last: number[] = []
  for (let j = 0; j <= b.length; j++) last.push(j)
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    let least = i
    for (let j = 1; j <= b.length; j++) {
      const change = (last[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1)
      let cost = Math.min(change, (last[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1)
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        cost = Math.min(cost, (beforeLast[j - 2] ?? 0) + 1)
      }
      row.push(cost)
      least = Math.min(least, cost)
    }
    if (least > most) return least
    beforeLast = last
    last = row
  }
  return last[b.length] ?? 0
}
