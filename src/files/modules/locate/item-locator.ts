// Finds where a module's exported items are written in its code, so that a diagnostic can show a
// line and a column. Exported values carry no positions, so they are matched against the literals
// in the code. For example, the field `a` in the exported pair `'type Query', { a: 'ID' }` is found
// by looking for the string `'type Query'` followed by a matching object.

import type { Node } from '@babel/types'
import type { Key } from '../../../core/diagnostics/origin'
import { isDocument } from '../../../core/model/items'
import { MAX_DEPTH } from '../../../core/model/limits'
import { getDocumentText } from '../../../core/read/document/restore-locations'
import { isHeadsObject, toPairItems } from '../../../core/read/heads-object'
import { startsPair } from '../../../core/read/item-kinds'
import { getOrAdd, groupBy, isArray, isRecord, memoize } from '../../../util/collections'
import { isLiteral, LiteralText } from '../../code/literal-text'
import { listExportedNodes } from '../../code/module-exports'
import { parseCode, unwrap } from '../../code/parse-code'
import { LiteralValues } from './literal-values'
import { findOffsetInTemplate } from './template-match'

/** An exported string, or the text of an exported document. Only a head has a `body`. */
interface TextItem {
  readonly text: string
  readonly body: unknown
}

/** A string or template in the code, which may be where a `TextItem` was written. */
interface Candidate {
  readonly start: number
  readonly literal: LiteralText
  /** The next element or argument, or the value if the literal is a key. */
  readonly body?: Node | null | undefined
  /** The array that the literal is an element of, unless code may reorder that array. */
  readonly array?: Node | undefined
}

/**
 * A wrong location is worse than none. So the locator searches only the code that the exports
 * depend on, checks each match against the exported value, and gives no answer if the match is
 * ambiguous.
 */
export class ItemLocator {
  readonly #values: LiteralValues | undefined
  readonly #candidatesByText = new Map<string, Candidate[]>()
  readonly #templates: Candidate[] = []
  readonly #textItemsByList = new Map<readonly unknown[], Map<number, TextItem>>()
  readonly #textItemsByText: Map<string, TextItem[]>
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
    const { program } = parseCode(path, code).tree ?? {}
    this.#values = program && new LiteralValues(code, program)
    if (program) this.#collectCandidates(code, listExportedNodes(code, program, exported))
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

  /** `nodes` must have each parent before its children. */
  #collectCandidates(code: string, nodes: readonly Node[]): void {
    const contexts = new Map<Node, Pick<Candidate, 'body' | 'array'>>()
    const receivers = new Set(nodes.map((node) => 'object' in node && unwrap(node.object)))
    for (const node of nodes) {
      const list = 'elements' in node ? node.elements : 'arguments' in node ? node.arguments : []
      const array = 'elements' in node && !receivers.has(node) ? node : undefined
      for (const [index, element] of list.entries())
        if (element) contexts.set(unwrap(element), { body: list[index + 1], array })
      if (node.type === 'ObjectProperty') contexts.set(node.key, { body: node.value })
      if (!isLiteral(node)) continue
      const literal = new LiteralText(code, [node])
      const candidate = { start: node.start ?? 0, literal, ...contexts.get(node) }
      if (literal.interpolations.length > 0) this.#templates.push(candidate)
      else getOrAdd(this.#candidatesByText, literal.text.trim(), () => []).push(candidate)
    }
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
    if (equalItems.length !== candidates.length || !this.#values?.takeSteps()) return undefined
    if (candidates.length === 1) return first
    // Equal literals in one array are exported in the order in which they are written.
    const isOrdered = candidates.every(
      (candidate, index) =>
        first.array &&
        candidate.array === first.array &&
        this.#matchesBody(candidate, equalItems[index]),
    )
    return isOrdered ? candidates[equalItems.indexOf(textItem)] : undefined
  })

  #matchesBody({ body }: Candidate, textItem: TextItem | undefined): boolean {
    if (!this.#values?.takeSteps()) return false
    return textItem?.body === undefined || (!!body && this.#values.matches(body, textItem.body))
  }

  #findOffsetInBody(textItem: TextItem, keys: readonly Key[]): number | undefined {
    const values = this.#values
    let node = this.#findCandidate(textItem)?.body
    if (!node || !values || values.isComputed(node)) return undefined
    let value = textItem.body
    let { start } = values.resolve(node)
    for (const key of keys) {
      const entry = values.getEntries(node).byKey.get(String(key))
      value = isRecord(value) || isArray(value) ? Reflect.get(value, key) : undefined
      if (!entry || !values.matches(entry.value, value)) return undefined
      node = entry.value
      start = entry.key.start
    }
    return start ?? undefined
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
      this.#values?.takeSteps() ? (findOffsetInTemplate(literal, text, offset) ?? []) : [],
    )
    return offsets.length === 1 && this.#values?.takeSteps() ? offsets[0] : undefined
  }
}

function countLeadingSpace(text: string): number {
  return text.length - text.trimStart().length
}
