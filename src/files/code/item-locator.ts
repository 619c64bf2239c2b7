// Finds where a module's exported items are written in its code, so that a diagnostic can show a
// line and a column. Exported values carry no positions, so they are matched against the literals
// in the code. For example, the field `a` in the exported pair `'type Query', { a: 'ID' }` is found
// by looking for the string `'type Query'` followed by a matching object.

import type { Key } from '../../core/diagnostics/origin'
import { isDocument } from '../../core/model/items'
import { MAX_DEPTH } from '../../core/model/limits'
import { getDocumentText } from '../../core/read/document/restore-locations'
import { isHeadsObject, toPairItems } from '../../core/read/heads-object'
import { startsPair } from '../../core/read/item-kinds'
import { getOrAdd, groupBy, isArray, isRecord, memoize } from '../../util/collections'
import type { LiteralText } from './literal'
import { findExportDependencies, splitStatements } from './statements'
import { matchesValue, StaticEvaluator, type StaticValue } from './static-evaluator'
import { findOffsetInTemplate } from './template-match'
import { tokenize } from './tokenize'

/** An exported string, or the text of an exported document. Only a head has a `body`. */
interface TextItem {
  readonly text: string
  readonly body: unknown
}

/** A string or template in the code, which may be where a `TextItem` was written. */
interface Candidate {
  /** The index of the literal's first token. */
  readonly index: number
  readonly start: number
  readonly literal: LiteralText
  /** If the literal is an element of an array, the index of the token that opens the array. */
  readonly arrayTokenIndex: number | undefined
}

/** Limits the comparisons, which are quadratic if many pairs with problems have the same head. */
const MAX_STEPS = 20_000_000

/**
 * A wrong location is worse than none. So the locator searches only the code that the exports
 * depend on, checks each match against the exported value, and gives no answer if the match is
 * ambiguous.
 */
export class ItemLocator {
  readonly #evaluator: StaticEvaluator
  readonly #candidatesByText = new Map<string, Candidate[]>()
  readonly #templates: Candidate[] = []
  readonly #textItemsByList = new Map<readonly unknown[], Map<number, TextItem>>()
  readonly #textItemsByText: Map<string, TextItem[]>
  #steps = 0
  /** Counts one step of work, and returns false once the limit is reached. */
  readonly #takeStep = (): boolean => ++this.#steps < MAX_STEPS
  /** Returns the items of an array, or the heads and bodies of an object of heads. */
  readonly #getInnerList = memoize((item: unknown): readonly unknown[] | undefined => {
    if (isHeadsObject(item)) return toPairItems(item)
    return isArray(item) ? item : undefined
  })

  constructor(
    path: string,
    code: string,
    private readonly items: readonly unknown[],
    exported: readonly string[],
  ) {
    const tokens = tokenize(path, code)
    const statements = splitStatements(tokens)
    this.#evaluator = new StaticEvaluator(code, tokens, statements)
    for (const { start, end } of findExportDependencies(exported, statements, tokens)) {
      // The brackets that enclose the current token, outermost first.
      const open: { index: number; end: number }[] = []
      for (let index = start; index < end; index++) {
        const token = tokens[index]
        while ((open.at(-1)?.end ?? end) <= index) open.pop()
        const enclosing = open.at(-1)?.index ?? -1
        if (token?.closerIndex !== undefined) open.push({ index, end: token.closerIndex })
        const literal = this.#evaluator.readLiteral(index)
        if (!token || !literal) continue
        const isElement =
          tokens[enclosing]?.value === '[' &&
          ['[', ','].includes(tokens[index - 1]?.value ?? '') &&
          this.#evaluator.isWholeExpression(enclosing)
        const candidate = {
          index,
          start: token.start,
          literal,
          arrayTokenIndex: isElement ? enclosing : undefined,
        }
        if (literal.interpolations.length > 0) this.#templates.push(candidate)
        else getOrAdd(this.#candidatesByText, literal.text.trim(), () => []).push(candidate)
      }
    }
    const textItems: TextItem[] = []
    this.#collectTextItems(items, textItems, 0)
    this.#textItemsByText = groupBy(textItems, ({ text }) => text.trim())
  }

  /**
   * Returns the offset in the code of the value that `keys` lead to from the list of items. If that
   * value is SDL, `offsetInSdl` selects a character in it.
   */
  findOffset(keys: readonly Key[], offsetInSdl: number | undefined): number | undefined {
    let list = this.items
    for (const [step, key] of keys.entries()) {
      const index = Number(key)
      const current = this.#textItemsByList.get(list)?.get(index)
      const head = this.#textItemsByList.get(list)?.get(index - 1)
      const item = list[index]
      if (current && offsetInSdl !== undefined) return this.#findOffsetInSdl(current, offsetInSdl)
      if (current) return this.#findCandidate(current)?.start
      if (head?.body !== undefined) return this.#findOffsetInBody(head, keys.slice(step + 1))
      const innerList = this.#getInnerList(item)
      if (!innerList) return undefined
      list = innerList
    }
    return undefined
  }

  #collectTextItems(list: readonly unknown[], all: TextItem[], depth: number): void {
    if (depth > MAX_DEPTH || this.#textItemsByList.has(list)) return
    const byIndex = new Map<number, TextItem>()
    this.#textItemsByList.set(list, byIndex)
    for (let index = 0; index < list.length; index++) {
      const item = list[index]
      const text = isDocument(item) ? getDocumentText(item) : item
      const innerList = this.#getInnerList(item)
      if (innerList) this.#collectTextItems(innerList, all, depth + 1)
      if (typeof text !== 'string') continue
      const next = list[index + 1]
      const hasBody = typeof next === 'object' && next !== null && startsPair(list, index)
      const textItem = { text, body: hasBody ? next : undefined }
      byIndex.set(index, textItem)
      all.push(textItem)
      if (hasBody) index++
    }
  }

  /** Finds the literal that produced an item, if that can be decided. */
  readonly #findCandidate = memoize((textItem: TextItem): Candidate | undefined => {
    const text = textItem.text.trim()
    const candidates = (this.#candidatesByText.get(text) ?? []).filter((candidate) =>
      this.#matchesBody(candidate, textItem),
    )
    const [first] = candidates
    if (!first) return undefined
    // If the counts differ, an item came from elsewhere or a literal was not used, and there is no
    // way to tell which one.
    const equalItems = (this.#textItemsByText.get(text) ?? []).filter((other) =>
      candidates.some((candidate) => this.#matchesBody(candidate, other)),
    )
    if (equalItems.length !== candidates.length || !this.#takeStep()) return undefined
    if (candidates.length === 1) return first
    // Equal literals in one array are exported in the order in which they are written.
    const isOrdered = candidates.every(
      (candidate, index) =>
        candidate.arrayTokenIndex !== undefined &&
        candidate.arrayTokenIndex === first.arrayTokenIndex &&
        this.#matchesBody(candidate, equalItems[index]),
    )
    return isOrdered ? candidates[equalItems.indexOf(textItem)] : undefined
  })

  #matchesBody(candidate: Candidate, textItem: TextItem | undefined): boolean {
    if (textItem?.body === undefined) return this.#takeStep()
    return matchesValue(this.#evaluateBody(candidate), textItem.body, this.#takeStep)
  }

  /**
   * Evaluates the element after a head, or the value of a head that is a key. If there is none,
   * returns `null`, which no body matches.
   */
  #evaluateBody({ index }: Candidate): StaticValue {
    const next = this.#evaluator.isWholeExpression(index)
      ? this.#evaluator.findNextElement(index)
      : this.#evaluator.findPropertyValue(index)
    return next === undefined
      ? { kind: 'constant', start: 0, value: null }
      : this.#evaluator.evaluate(next)
  }

  #findOffsetInBody(textItem: TextItem, keys: readonly Key[]): number | undefined {
    const candidate = this.#findCandidate(textItem)
    if (!candidate) return undefined
    let staticValue = this.#evaluateBody(candidate)
    let value = textItem.body
    let offset = staticValue.kind === 'computed' ? undefined : staticValue.start
    for (const key of keys) {
      const entry = 'entries' in staticValue ? staticValue.entries.get(String(key)) : undefined
      value = isRecord(value) || isArray(value) ? Reflect.get(value, key) : undefined
      if (!entry || !matchesValue(entry.value, value, this.#takeStep)) return undefined
      staticValue = entry.value
      offset = entry.start
    }
    return offset
  }

  #findOffsetInSdl(textItem: TextItem, offset: number): number | undefined {
    const { text } = textItem
    if (this.#candidatesByText.has(text.trim())) {
      const literal = this.#findCandidate(textItem)?.literal
      // The item and the literal can differ only in leading and trailing white space.
      const inLiteral = offset - countLeadingSpace(text) + countLeadingSpace(literal?.text ?? '')
      return literal?.toCodeOffset(Math.max(0, Math.min(inLiteral, literal.text.length)))
    }
    const offsets = this.#templates.flatMap(({ literal }) =>
      this.#takeStep() ? (findOffsetInTemplate(literal, text, offset) ?? []) : [],
    )
    return offsets.length === 1 && this.#takeStep() ? offsets[0] : undefined
  }
}

function countLeadingSpace(text: string): number {
  return text.length - text.trimStart().length
}
