import type { Node, ParseError } from 'jsonc-parser'
import type { Key, Located, Origin } from '../../core/diagnostics/origin'
import { ProblemError, type Problem } from '../../core/diagnostics/report'
import { SourceText, type Position } from '../../core/diagnostics/source-text'
import { checkDepth } from '../../core/model/limits'
import { getOrAdd, memoize } from '../../util/collections'
import { quote } from '../../util/text'
import { jsonc } from '../lazy'

/** One level of the notation can take several of JSON, so this only stops what is far too deep. */
const LEVELS_OF_JSON = 3

/** A JSON text, which may hold comments and trailing commas. A syntax error is thrown. */
export class JsonFile {
  readonly root: Node | undefined
  /** Keys that repeat in one object, where `JSON.parse` would drop all but the last. */
  readonly duplicates: Problem[] = []
  readonly #origin: Origin & { text: SourceText }
  readonly #properties = memoize(
    (node: Node) => new Map(node.children?.map((property) => [keyOf(property), property])),
  )

  constructor(text: string, name: string) {
    this.#origin = { source: { name }, text: new SourceText(text) }
    this.#checkDepth(text)
    const errors: ParseError[] = []
    this.root = jsonc().parseTree(text, errors, {
      allowTrailingComma: true,
      allowEmptyContent: true,
    })
    const [first] = errors
    if (!first) return
    const problem = jsonc()
      .printParseErrorCode(first.error)
      .replace(/(?<=.)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    throw new ProblemError({
      code: 'syntax',
      message: `Syntax Error: ${problem} in JSON.`,
      at: [this.placeOf(first)],
    })
  }

  /** jsonc-parser recurses, so depth is measured on its tokens first. */
  #checkDepth(text: string): void {
    const scanner = jsonc().createScanner(text, true)
    let depth = 0
    for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
      const offset = scanner.getTokenOffset()
      const character = text.charAt(offset)
      if ('[{'.includes(character)) checkDepth(++depth / LEVELS_OF_JSON, this.placeOf({ offset }))
      if (']}'.includes(character) && depth > 0) depth--
    }
  }

  placeOf({ offset }: { offset: number }): Located {
    return { origin: this.#origin, offset }
  }

  positionOf(offset: number): Position {
    return this.#origin.text.positionOf(offset)
  }

  /** Where a string's character stands in the file, in which an escape takes more room. */
  offsetWithin({ offset, length }: Node, index: number): number {
    const { body } = this.#origin.text
    let at = offset + 1
    for (let count = 0; count < index && at < offset + length - 1; count++)
      at += body[at] !== '\\' ? 1 : body[at + 1] === 'u' ? 6 : 2
    return at
  }

  valueOf(node: Node | undefined): unknown {
    if (node?.type === 'array') return node.children?.map((child) => this.valueOf(child))
    if (node?.type !== 'object') return node?.value
    const seen = new Map<string, Node>()
    return Object.fromEntries(
      (node.children ?? []).map((property) => {
        const key = keyOf(property)
        const first = getOrAdd(seen, key, () => property)
        if (first !== property) this.#noteDuplicate(key, first, property)
        return [key, this.valueOf(property.children?.[1])]
      }),
    )
  }

  /** The item or property at the end of some keys, or the last one on the way that exists. */
  nodeAt(start: Node, keys: readonly Key[]): Node {
    let found = start
    for (const key of keys) {
      const holder = found.type === 'property' ? found.children?.[1] : found
      const next =
        holder?.type === 'object'
          ? this.#properties(holder).get(String(key))
          : holder?.children?.[Number(key)]
      if (!next) break
      found = next
    }
    return found
  }

  #noteDuplicate(key: string, first: Node, second: Node): void {
    this.duplicates.push({
      code: 'duplicate-key',
      message: `The key ${quote(key)} stands twice in one object, and JSON keeps only one.`,
      at: [this.placeOf(first), this.placeOf(second)],
      hint: key.startsWith('@')
        ? `Name each one's field, as in ${quote(`field:${key}`)}.`
        : 'Remove or rename one of the two.',
    })
  }
}

export function keyOf(property: Node): string {
  return String(property.children?.[0]?.value)
}
