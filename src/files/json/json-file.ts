// Parses JSON fragments and JSON configs. Unlike `JSON.parse`, it keeps the position of every value.

import type { Node, ParseError } from 'jsonc-parser'
import type { Key, Located, Origin } from '../../core/diagnostics/origin'
import { ProblemError, type Problem } from '../../core/diagnostics/report'
import { SourceText, type Position } from '../../core/diagnostics/source-text'
import { checkDepth } from '../../core/model/limits'
import { looksLikeDefinition } from '../../core/read/head-tokens'
import { isJsonSchemaLink, JSON_LEVELS_PER_DEPTH } from '../../core/read/heads-object'
import { getOrAdd, memoize } from '../../util/collections'
import { quote } from '../../util/text'
import { loadJsoncParser } from '../lazy'

/** A parsed JSON file. Comments and trailing commas are allowed. */
export class JsonFile {
  /** Undefined if the file has only whitespace and comments. */
  readonly root: Node | undefined
  /**
   * An error for each key that appears twice in an object, where `JSON.parse` would silently keep
   * the last value. `toValue` finds these errors, so read this list after calling it.
   */
  readonly duplicateKeyErrors: Problem[] = []
  readonly #origin: Origin & { text: SourceText }
  readonly #getPropertiesByKey = memoize(
    (node: Node) => new Map(node.children?.map((property) => [getPropertyKey(property), property])),
  )

  /** Returns the keys and the values of an object of heads in turn, as the reader numbers them. */
  readonly getPairNodes = memoize((node: Node): Node[] =>
    (node.children ?? []).flatMap((property) =>
      isJsonSchemaLink(getPropertyKey(property), getPropertyValue(property)?.value)
        ? []
        : (property.children ?? []),
    ),
  )

  /** Throws if the text has a syntax error or is nested too deeply. */
  constructor(text: string, name: string) {
    this.#origin = { source: { name }, text: new SourceText(text) }
    this.#checkDepth(text)
    const errors: ParseError[] = []
    this.root = loadJsoncParser().parseTree(text, errors, {
      allowTrailingComma: true,
      allowEmptyContent: true,
    })
    const [firstError] = errors
    if (!firstError) return
    // This turns a code such as "CommaExpected" into "Comma expected".
    const description = loadJsoncParser()
      .printParseErrorCode(firstError.error)
      .replace(/(?<=.)[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    throw new ProblemError({
      code: 'syntax',
      message: `Syntax Error: ${description} in JSON.`,
      at: [this.locate(firstError)],
      hint: createSyntaxHint(text, firstError.offset),
    })
  }

  /**
   * The parser is recursive and could overflow the stack, so this counts brackets beforehand. The
   * reader applies the exact limit later.
   */
  #checkDepth(text: string): void {
    const scanner = loadJsoncParser().createScanner(text, true)
    let depth = 0
    for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
      const offset = scanner.getTokenOffset()
      const character = text.charAt(offset)
      if ('[{'.includes(character))
        checkDepth(++depth / JSON_LEVELS_PER_DEPTH, this.locate({ offset }))
      if (']}'.includes(character) && depth > 0) depth--
    }
  }

  /** Returns the location of a node or a parse error, for use in a problem. */
  locate({ offset }: { offset: number }): Located {
    return { origin: this.#origin, offset }
  }

  /** Returns the line and column of an offset in the file. */
  getPosition(offset: number): Position {
    return this.#origin.text.positionOf(offset)
  }

  /**
   * Converts an index in a string's value to an offset in the file. The two differ because an escape
   * sequence is one character in the value, but two or six characters in the file.
   */
  getOffsetInString(stringNode: Node, index: number): number {
    const { body } = this.#origin.text
    const closingQuote = stringNode.offset + stringNode.length - 1
    let offset = stringNode.offset + 1
    for (let count = 0; count < index && offset < closingQuote; count++) {
      if (body[offset] !== '\\') offset += 1
      else offset += body[offset + 1] === 'u' ? 6 : 2
    }
    return offset
  }

  /** Converts a node to a JavaScript value, and adds to `duplicateKeyErrors`. */
  toValue(node: Node | undefined): unknown {
    if (node?.type === 'array') return node.children?.map((child) => this.toValue(child))
    if (node?.type !== 'object') return node?.value
    const firstPropertyByKey = new Map<string, Node>()
    return Object.fromEntries(
      (node.children ?? []).map((property) => {
        const key = getPropertyKey(property)
        const first = getOrAdd(firstPropertyByKey, key, () => property)
        if (first !== property) this.#addDuplicateKeyError(key, first, property)
        return [key, this.toValue(getPropertyValue(property))]
      }),
    )
  }

  /**
   * Follows a path of keys and indexes, and returns the property or array item at its end. If a step
   * does not exist, it returns the last node that it reached, which may be `start`.
   */
  findClosestNode(start: Node, path: readonly Key[]): Node {
    let current = start
    for (const key of path) {
      const container = current.type === 'property' ? getPropertyValue(current) : current
      const next = container && this.#findChild(container, key)
      if (!next) break
      current = next
    }
    return current
  }

  #findChild(container: Node, key: Key): Node | undefined {
    if (container.type !== 'object') return container.children?.[Number(key)]
    return typeof key === 'number'
      ? this.getPairNodes(container)[key]
      : this.#getPropertiesByKey(container).get(key)
  }

  #addDuplicateKeyError(key: string, first: Node, second: Node): void {
    this.duplicateKeyErrors.push({
      code: 'duplicate-key',
      message: `The key ${quote(key)} appears twice in one object, and JSON keeps only one of its values.`,
      at: [this.locate(first), this.locate(second)],
      hint: key.startsWith('@')
        ? `Put the name of the field before each directive, as in ${quote(`field:${key}`)}.`
        : 'Remove or rename one of the two keys.',
    })
  }
}

/** Names the cause of a syntax error that comes from how the text was copied or saved. */
function createSyntaxHint(text: string, offset: number): string | undefined {
  if (text.startsWith('```', offset)) return 'Remove the Markdown code fence around the JSON.'
  const character = text.charAt(offset)
  if (/['‘’“”„]/.test(character)) return 'A JSON string needs straight double quotes (").'
  if (/[\p{Cc}\p{Cf}\p{Z}]/u.test(character)) {
    const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')
    return `Remove the invisible character U+${code}, or replace it with an ordinary space.`
  }
  return looksLikeDefinition(text, false)
    ? 'This file seems to contain SDL. Give it the extension .graphql.'
    : undefined
}

// In the syntax tree, a property is a node whose two children are its key and its value.

export function getPropertyKey(property: Node): string {
  return String(property.children?.[0]?.value)
}

export function getPropertyValue(property: Node): Node | undefined {
  return property.children?.[1]
}
