import type { Key } from '../../core/diagnostics/origin'
import { isBody, isDocument } from '../../core/model/items'
import { MAX_DEPTH } from '../../core/model/limits'
import { textOf } from '../../core/read/document/stripped'
import { isEnumHead } from '../../core/read/head-tokens'
import { getOrAdd, groupBy, isArray, isRecord, memoize } from '../../util/collections'
import type { Literal } from './literal'
import { statementsBehind, statementsOf } from './statements'
import { offsetInTemplate } from './template-match'
import { tokenize } from './tokenize'
import { fits, WrittenValues, type Written } from './written-values'

/** A string among a module's items, or the text of a document, with the body that follows it. */
interface Given {
  readonly text: string
  readonly body: unknown
}

/** A string in the module's code. */
interface Candidate {
  readonly index: number
  readonly start: number
  readonly literal: Literal
  /** The array that it is an element of. */
  readonly list: number | undefined
}

/** Thousands of faults in pairs with one head would take the square of that in comparisons. */
const MOST_STEPS = 20_000_000

/**
 * Finds where a module's items stand in its code. Only code that leads to the export is searched,
 * what is found must agree with the value, and where two places would do there is no answer.
 */
export class ModulePlaces {
  readonly #values: WrittenValues
  readonly #candidates = new Map<string, Candidate[]>()
  readonly #templates: Candidate[] = []
  readonly #givenIn = new Map<readonly unknown[], Map<number, Given>>()
  readonly #givenByText: Map<string, Given[]>
  #steps = 0
  readonly #spend = (): boolean => ++this.#steps < MOST_STEPS

  constructor(
    path: string,
    code: string,
    private readonly items: readonly unknown[],
    exported: readonly string[],
  ) {
    const tokens = tokenize(path, code)
    const statements = statementsOf(tokens)
    this.#values = new WrittenValues(code, tokens, statements)
    for (const { start, end } of statementsBehind(exported, statements, tokens)) {
      const open: { index: number; end: number }[] = []
      for (let index = start; index < end; index++) {
        const token = tokens[index]
        while ((open.at(-1)?.end ?? end) <= index) open.pop()
        const holder = open.at(-1)?.index ?? -1
        if (token?.partner !== undefined) open.push({ index, end: token.partner })
        const literal = this.#values.literalAt(index)
        if (!token || !literal) continue
        const isElement =
          tokens[holder]?.value === '[' &&
          ['[', ','].includes(tokens[index - 1]?.value ?? '') &&
          this.#values.isWhole(holder)
        const candidate = {
          index,
          start: token.start,
          literal,
          list: isElement ? holder : undefined,
        }
        if (literal.holes.length > 0) this.#templates.push(candidate)
        else getOrAdd(this.#candidates, literal.text.trim(), () => []).push(candidate)
      }
    }
    const given: Given[] = []
    this.#gather(items, given, 0)
    this.#givenByText = groupBy(given, ({ text }) => text.trim())
  }

  /** The offset in the code of what some keys lead to, or of an offset in the SDL that they lead to. */
  offsetOf(keys: readonly Key[], offsetInSdl: number | undefined): number | undefined {
    let list = this.items
    for (const [step, key] of keys.entries()) {
      const index = Number(key)
      const own = this.#givenIn.get(list)?.get(index)
      const head = this.#givenIn.get(list)?.get(index - 1)
      const item = list[index]
      if (own && offsetInSdl !== undefined) return this.#offsetInSdl(own, offsetInSdl)
      if (own) return this.#candidateFor(own)?.start
      if (head?.body !== undefined) return this.#offsetInBody(head, keys.slice(step + 1))
      if (!isArray(item)) return undefined
      list = item
    }
    return undefined
  }

  #gather(list: readonly unknown[], all: Given[], depth: number): void {
    if (depth > MAX_DEPTH || this.#givenIn.has(list)) return
    const byIndex = new Map<number, Given>()
    this.#givenIn.set(list, byIndex)
    for (let index = 0; index < list.length; index++) {
      const item = list[index]
      const text = isDocument(item) ? textOf(item) : item
      if (isArray(item)) this.#gather(item, all, depth + 1)
      if (typeof text !== 'string') continue
      const next = list[index + 1]
      const hasBody = item === text && (isArray(next) ? isEnumHead(text) : isBody(next))
      const given = { text, body: hasBody ? next : undefined }
      byIndex.set(index, given)
      all.push(given)
      if (hasBody) index++
    }
  }

  readonly #candidateFor = memoize((given: Given): Candidate | undefined => {
    const text = given.text.trim()
    const candidates = (this.#candidates.get(text) ?? []).filter((one) => this.#fits(one, given))
    const [first] = candidates
    if (!first) return undefined
    // With more of these than candidates, one came from elsewhere, and it could be any.
    const twins = (this.#givenByText.get(text) ?? []).filter((one) =>
      candidates.some((candidate) => this.#fits(candidate, one)),
    )
    if (twins.length !== candidates.length || !this.#spend()) return undefined
    if (candidates.length === 1) return first
    // Within one array, equal items come in their written order.
    const isOrdered = candidates.every(
      (one, index) =>
        one.list !== undefined && one.list === first.list && this.#fits(one, twins[index]),
    )
    return isOrdered ? candidates[twins.indexOf(given)] : undefined
  })

  #fits(candidate: Candidate, given: Given | undefined): boolean {
    if (given?.body === undefined) return this.#spend()
    return fits(this.#bodyAfter(candidate), given.body, this.#spend)
  }

  #bodyAfter({ index }: Candidate): Written {
    const next = this.#values.isWhole(index) ? this.#values.nextItem(index) : undefined
    return next === undefined
      ? { kind: 'constant', start: 0, value: null }
      : this.#values.valueAt(next)
  }

  #offsetInBody(given: Given, keys: readonly Key[]): number | undefined {
    const candidate = this.#candidateFor(given)
    if (!candidate) return undefined
    let written = this.#bodyAfter(candidate)
    let value = given.body
    let offset = written.kind === 'computed' ? undefined : written.start
    for (const key of keys) {
      const entry = 'entries' in written ? written.entries.get(String(key)) : undefined
      value = isRecord(value) || isArray(value) ? Reflect.get(value, key) : undefined
      if (!entry || !fits(entry.value, value, this.#spend)) return undefined
      written = entry.value
      offset = entry.start
    }
    return offset
  }

  #offsetInSdl(given: Given, offset: number): number | undefined {
    const { text } = given
    if (this.#candidates.has(text.trim())) {
      const literal = this.#candidateFor(given)?.literal
      // The two differ at most in the space around them.
      const inLiteral = offset - indentOf(text) + indentOf(literal?.text ?? '')
      return literal?.offsetInCode(Math.max(0, Math.min(inLiteral, literal.text.length)))
    }
    const offsets = this.#templates.flatMap(({ literal }) =>
      this.#spend() ? (offsetInTemplate(literal, text, offset) ?? []) : [],
    )
    return offsets.length === 1 && this.#spend() ? offsets[0] : undefined
  }
}

function indentOf(text: string): number {
  return text.length - text.trimStart().length
}
