import { MAX_DEPTH } from '../../core/model/limits'
import { getOrAdd, isArray, isRecord, memoize } from '../../util/collections'
import { Literal } from './literal'
import type { Statement } from './statements'
import { after, type CodeToken } from './tokenize'

/** A value as far as the text of code tells it. `start` is an offset in that text. */
export type Written =
  | { readonly kind: 'computed' }
  | { readonly kind: 'constant'; readonly start: number; readonly value: string | null }
  | Container

interface Container {
  readonly kind: 'object' | 'array'
  readonly start: number
  /** By key or index. `start` is where the key stands. */
  readonly entries: Map<string, { readonly start: number; readonly value: Written }>
  /** Whether it may have entries that the text does not show. */
  isOpen: boolean
}

const COMPUTED: Written = { kind: 'computed' }
const ENDS_VALUE = [',', ']', '}', ')', ';', 'as', 'satisfies']
/** Constants that spread one another can ask for the square of the text. */
const MOST_SPREAD_ENTRIES = 1_000_000

/** Reads the literals of a module, and follows the names of its constants. */
export class WrittenValues {
  readonly #constants = new Map<string, number>()
  readonly #values = new Map<number, Written>()
  #spreadEntries = 0

  readonly literalAt = memoize((index: number): Literal | undefined => {
    const literal = new Literal(this.code, this.tokens)
    return literal.add(index) ? literal : undefined
  })

  constructor(
    private readonly code: string,
    private readonly tokens: readonly CodeToken[],
    statements: readonly Statement[],
  ) {
    const declarations = new Map<string, number>()
    for (const [index, { value }] of tokens.entries()) {
      if (['const', 'let', 'var'].includes(this.#textAt(index - 1)))
        declarations.set(value, (declarations.get(value) ?? 0) + 1)
    }
    for (const { start, end } of statements) {
      const keyword = this.#textAt(start) === 'export' ? start + 1 : start
      const name = this.#textAt(keyword + 1)
      if (this.#textAt(keyword) !== 'const' || declarations.get(name) !== 1) continue
      let sign = keyword
      while (sign < end && this.#textAt(sign) !== '=') sign = after(tokens, sign)
      if (sign < end) this.#constants.set(name, sign + 1)
    }
  }

  /** The value of the expression that starts at a token. */
  valueAt(index: number, depth = 0): Written {
    if (depth > MAX_DEPTH) return COMPUTED
    return getOrAdd(this.#values, index, () => {
      // Stands until it is known, for constants that name one another.
      this.#values.set(index, COMPUTED)
      return this.isWhole(index) ? this.#read(index, depth + 1) : COMPUTED
    })
  }

  /** Whether no operator or call follows what starts at a token. */
  isWhole(index: number): boolean {
    const next = this.tokens[after(this.tokens, index)]
    return !next || ENDS_VALUE.includes(next.value) || (next.kind === 'name' && next.startsLine)
  }

  /** Where the next item of a list starts, if there is one. */
  nextItem(index: number): number | undefined {
    let end = index
    while (![',', ']', '}', ')', ';', ''].includes(this.#textAt(end))) end = after(this.tokens, end)
    return this.#textAt(end) === ',' ? end + 1 : undefined
  }

  #read(index: number, depth: number): Written {
    const { kind, value = '', start = 0, partner } = this.tokens[index] ?? {}
    if (kind === 'text')
      return { kind: 'constant', start, value: this.literalAt(index)?.text ?? '' }
    if (value === 'null') return { kind: 'constant', start, value: null }
    const constant = this.#constants.get(value)
    if (constant !== undefined) return this.valueAt(constant, depth)
    if (partner === undefined || (value !== '{' && value !== '[')) return COMPUTED
    const container: Container = {
      kind: value === '{' ? 'object' : 'array',
      start,
      entries: new Map(),
      isOpen: false,
    }
    for (let item = index + 1; item < partner; item = this.nextItem(item) ?? partner) {
      if (container.kind === 'object') this.#addProperty(container, item, depth)
      else this.#addElement(container, item, depth)
    }
    return container
  }

  #addElement(array: Container, index: number, depth: number): void {
    // After a spread, the text no longer tells an element's index.
    array.isOpen ||= this.#textAt(index) === '...'
    if (array.isOpen) return
    const start = this.tokens[index]?.start ?? 0
    array.entries.set(String(array.entries.size), { start, value: this.valueAt(index, depth) })
  }

  #addProperty(object: Container, index: number, depth: number): void {
    const key = this.#keyAt(index)
    const colon = after(this.tokens, index)
    const isShorthand = [',', '}'].includes(this.#textAt(colon))
    if (key !== undefined && (isShorthand || this.#textAt(colon) === ':')) {
      const value = this.valueAt(isShorthand ? index : colon + 1, depth)
      object.entries.set(key, { start: this.tokens[index]?.start ?? 0, value })
      return
    }
    const spread = this.#textAt(index) === '...' ? this.valueAt(index + 1, depth) : COMPUTED
    const isKnown = spread.kind === 'object' && this.#spreadEntries < MOST_SPREAD_ENTRIES
    if (!isKnown || spread.isOpen) {
      // It may replace an earlier entry. Only a value that can be compared would show that.
      this.#dropComputed(object)
      object.isOpen = true
    }
    if (!isKnown) return
    this.#spreadEntries += spread.entries.size
    for (const [name, entry] of spread.entries) object.entries.set(name, entry)
  }

  #dropComputed({ entries }: Container): void {
    this.#spreadEntries += entries.size
    if (this.#spreadEntries > MOST_SPREAD_ENTRIES) entries.clear()
    for (const [name, { value }] of entries) if (value.kind === 'computed') entries.delete(name)
  }

  #keyAt(index: number): string | undefined {
    const { kind, value, partner } = this.tokens[index] ?? {}
    if (kind === 'name') return value
    const text = value === '[' && partner === index + 2 ? index + 1 : index
    return this.tokens[text]?.kind === 'text' ? this.literalAt(text)?.text : undefined
  }

  #textAt(index: number): string {
    return this.tokens[index]?.value ?? ''
  }
}

/** Whether running the text could have given this value. */
export function fits(written: Written, value: unknown, spend: () => boolean): boolean {
  if (!spend()) return false
  if (written.kind === 'computed') return true
  if (written.kind === 'constant') return written.value === value
  if (!(written.kind === 'array' ? isArray(value) : isRecord(value))) return false
  const given = value as Record<string, unknown>
  for (const [key, entry] of written.entries) {
    if (!Object.hasOwn(given, key)) return false
    // In an open object, an entry that differs has been replaced.
    if (!written.isOpen && !fits(entry.value, given[key], spend)) return false
  }
  return written.isOpen || Object.keys(given).length === written.entries.size
}
