// Evaluates the literals in a module's code without running it. `ItemLocator` compares the results
// with the values that the module really exported.

import { MAX_DEPTH } from '../../core/model/limits'
import { getOrAdd, isArray, isRecord, memoize } from '../../util/collections'
import { LiteralText } from './literal'
import type { Statement } from './statements'
import { skipToken, type CodeToken } from './tokenize'

/**
 * What the code shows about a value. A `computed` value is only known when the code runs. `start`
 * is an offset in the code.
 */
export type StaticValue =
  | { readonly kind: 'computed' }
  | { readonly kind: 'constant'; readonly start: number; readonly value: string | null }
  | Container

interface Container {
  readonly kind: 'object' | 'array'
  readonly start: number
  /** The entries by key or index. `start` is the offset of the key, or of the array element. */
  readonly entries: Map<string, { readonly start: number; readonly value: StaticValue }>
  /** Whether a spread or a computed key may add entries that are not listed. */
  hasUnknownEntries: boolean
}

const COMPUTED: StaticValue = { kind: 'computed' }
const EXPRESSION_TERMINATORS = [',', ']', '}', ')', ';', 'as', 'satisfies']
/** Limits the work for constants that spread each other, which could take quadratic time. */
const MAX_SPREAD_ENTRIES = 1_000_000

/** Evaluates strings, `null`, arrays and objects, and follows references to top-level constants. */
export class StaticEvaluator {
  /** The index of the token that starts the value of each constant. */
  readonly #constants = new Map<string, number>()
  readonly #values = new Map<number, StaticValue>()
  #spreadEntries = 0

  readonly readLiteral = memoize((index: number): LiteralText | undefined => {
    const literal = new LiteralText(this.code, this.tokens)
    return literal.add(index) ? literal : undefined
  })

  constructor(
    private readonly code: string,
    private readonly tokens: readonly CodeToken[],
    statements: readonly Statement[],
  ) {
    // Scopes are not tracked, so a name that is declared more than once is not followed.
    const declarationCounts = new Map<string, number>()
    for (const [index, { value }] of tokens.entries()) {
      if (['const', 'let', 'var'].includes(this.#getText(index - 1)))
        declarationCounts.set(value, (declarationCounts.get(value) ?? 0) + 1)
    }
    for (const { start, end } of statements) {
      const keyword = this.#getText(start) === 'export' ? start + 1 : start
      const name = this.#getText(keyword + 1)
      if (this.#getText(keyword) !== 'const' || declarationCounts.get(name) !== 1) continue
      let equalsSign = keyword
      while (equalsSign < end && this.#getText(equalsSign) !== '=')
        equalsSign = skipToken(tokens, equalsSign)
      if (equalsSign < end) this.#constants.set(name, equalsSign + 1)
    }
  }

  /** Evaluates the expression that starts at a token. */
  evaluate(index: number, depth = 0): StaticValue {
    if (depth > MAX_DEPTH) return COMPUTED
    return getOrAdd(this.#values, index, () => {
      // This temporary value ends the recursion if constants refer to each other.
      this.#values.set(index, COMPUTED)
      return this.isWholeExpression(index) ? this.#evaluateUncached(index, depth + 1) : COMPUTED
    })
  }

  /**
   * Whether the name or literal at a token is a whole expression, with no operator or call after
   * it.
   */
  isWholeExpression(index: number): boolean {
    const next = this.tokens[skipToken(this.tokens, index)]
    return (
      !next ||
      EXPRESSION_TERMINATORS.includes(next.value) ||
      (next.kind === 'name' && next.startsLine)
    )
  }

  /** Returns the index of the token after the next comma in the same list, if there is one. */
  findNextElement(index: number): number | undefined {
    let end = index
    while (![',', ']', '}', ')', ';', ''].includes(this.#getText(end)))
      end = skipToken(this.tokens, end)
    return this.#getText(end) === ',' ? end + 1 : undefined
  }

  /** If the token is the key of a property, returns the index of the token that starts the value. */
  findPropertyValue(index: number): number | undefined {
    const isKey = ['{', ','].includes(this.#getText(index - 1)) && this.#getText(index + 1) === ':'
    return isKey ? index + 2 : undefined
  }

  #evaluateUncached(index: number, depth: number): StaticValue {
    const { kind, value = '', start = 0, closerIndex: partner } = this.tokens[index] ?? {}
    if (kind === 'text')
      return { kind: 'constant', start, value: this.readLiteral(index)?.text ?? '' }
    if (value === 'null') return { kind: 'constant', start, value: null }
    const constant = this.#constants.get(value)
    if (constant !== undefined) return this.evaluate(constant, depth)
    if (partner === undefined || (value !== '{' && value !== '[')) return COMPUTED
    const container: Container = {
      kind: value === '{' ? 'object' : 'array',
      start,
      entries: new Map(),
      hasUnknownEntries: false,
    }
    for (let item = index + 1; item < partner; item = this.findNextElement(item) ?? partner) {
      if (container.kind === 'object') this.#addProperty(container, item, depth)
      else this.#addElement(container, item, depth)
    }
    return container
  }

  #addElement(array: Container, index: number, depth: number): void {
    // After a spread, the index of an element is unknown.
    array.hasUnknownEntries ||= this.#getText(index) === '...'
    if (array.hasUnknownEntries) return
    const start = this.tokens[index]?.start ?? 0
    array.entries.set(String(array.entries.size), { start, value: this.evaluate(index, depth) })
  }

  #addProperty(object: Container, index: number, depth: number): void {
    const key = this.#readKey(index)
    const colon = skipToken(this.tokens, index)
    const isShorthand = [',', '}'].includes(this.#getText(colon))
    if (key !== undefined && (isShorthand || this.#getText(colon) === ':')) {
      const value = this.evaluate(isShorthand ? index : colon + 1, depth)
      object.entries.set(key, { start: this.tokens[index]?.start ?? 0, value })
      return
    }
    const spread = this.#getText(index) === '...' ? this.evaluate(index + 1, depth) : COMPUTED
    const isKnown = spread.kind === 'object' && this.#spreadEntries < MAX_SPREAD_ENTRIES
    if (!isKnown || spread.hasUnknownEntries) {
      // An unknown entry may replace an earlier one. Comparing values can detect that later, but
      // not for computed values, so those entries are dropped.
      this.#dropComputed(object)
      object.hasUnknownEntries = true
    }
    if (!isKnown) return
    this.#spreadEntries += spread.entries.size
    for (const [name, entry] of spread.entries) object.entries.set(name, entry)
  }

  #dropComputed({ entries }: Container): void {
    this.#spreadEntries += entries.size
    if (this.#spreadEntries > MAX_SPREAD_ENTRIES) entries.clear()
    for (const [name, { value }] of entries) if (value.kind === 'computed') entries.delete(name)
  }

  #readKey(index: number): string | undefined {
    const { kind, value, closerIndex: partner } = this.tokens[index] ?? {}
    if (kind === 'name') return value
    const text = value === '[' && partner === index + 2 ? index + 1 : index
    return this.tokens[text]?.kind === 'text' ? this.readLiteral(text)?.text : undefined
  }

  #getText(index: number): string {
    return this.tokens[index]?.value ?? ''
  }
}

/**
 * Whether the code that was evaluated as `expected` could have produced `value`. Returns false as
 * soon as `takeStep` says that the work limit is reached.
 */
export function matchesValue(
  expected: StaticValue,
  value: unknown,
  takeStep: () => boolean,
): boolean {
  if (!takeStep()) return false
  if (expected.kind === 'computed') return true
  if (expected.kind === 'constant') return expected.value === value
  if (!(expected.kind === 'array' ? isArray(value) : isRecord(value))) return false
  const actual = value as Record<string, unknown>
  for (const [key, entry] of expected.entries) {
    if (!Object.hasOwn(actual, key)) return false
    // If there are unknown entries, one of them may have replaced this entry.
    if (!expected.hasUnknownEntries && !matchesValue(entry.value, actual[key], takeStep))
      return false
  }
  return expected.hasUnknownEntries || Object.keys(actual).length === expected.entries.size
}
