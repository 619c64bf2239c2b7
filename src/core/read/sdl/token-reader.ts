// The steps that every rule of the grammar is made of: testing the current token, consuming it, and
// reporting an unexpected one. The rules themselves are in parser.ts.

import type { Located, Origin } from '../../diagnostics/origin'
import { ProblemError, type Report } from '../../diagnostics/report'
import {
  checkDepth,
  createTextTooLargeError,
  getUtf8Length,
  MAX_TEXT_BYTES,
} from '../../model/limits'
import { EMPTY } from '../../model/nodes'
import { shrinkToFit } from '../../model/uniform-nodes'
import { handleImportLines } from './import-lines'
import { Scanner, SdlSyntaxError, type TokenKind } from './scanner'

/** What a hint needs to know about a syntax error. */
export interface SyntaxErrorDetails {
  readonly message: string
  /** The name at which the error is, if it is at a name. */
  readonly word: string | undefined
  /** The last characters before the error. */
  readonly textBefore: string
}

/** The most bytes that one UTF-16 code unit takes in UTF-8. */
const MAX_BYTES_PER_CODE_UNIT = 3
const TEXT_BEFORE_LENGTH = 200

/** Hints for syntax that people bring from other languages, by the character that is rejected. */
const HINT_BY_CHARACTER: ReadonlyMap<string, string> = new Map([
  [';', 'SDL has no semicolons. Remove it.'],
  ['/', 'A comment starts with "#".'],
  ['?', 'SDL has no "?". A type is optional unless it ends in "!".'],
  ['<', 'SDL has no generic types. A list is written [String].'],
])

/** An instance reads one text, once. */
export class TokenReader {
  protected readonly scanner: Scanner
  private depth = 0

  constructor(
    text: string,
    protected origin: Origin,
    protected readonly report: Report,
  ) {
    // Counting bytes is slow, so it is only done for a text that is long enough to exceed the limit.
    if (
      text.length * MAX_BYTES_PER_CODE_UNIT > MAX_TEXT_BYTES &&
      getUtf8Length(text) > MAX_TEXT_BYTES
    ) {
      throw createTextTooLargeError({ origin })
    }
    this.scanner = new Scanner(text)
    handleImportLines(text, origin, report)
  }

  /** Calls `parse`, which must consume the whole text. A syntax error is thrown as a `ProblemError`. */
  protected parseWholeText<T>(
    parse: () => T,
    getHint: (details: SyntaxErrorDetails) => string | undefined,
  ): T {
    try {
      this.scanner.advance()
      const result = parse()
      if (!this.isAt('<EOF>')) throw this.createUnexpectedTokenError()
      return result
    } catch (error) {
      if (!(error instanceof SdlSyntaxError)) throw error
      const { message, offset } = error
      const { text } = this.scanner
      const word = /^[A-Za-z_]\w*/.exec(text.slice(offset))?.[0]
      const textBefore = text.slice(Math.max(0, offset - TEXT_BEFORE_LENGTH), offset)
      throw new ProblemError({
        code: 'syntax',
        message,
        at: [{ origin: this.origin, offset }],
        hint:
          getCommonMistakeHint(text.charAt(offset), message) ??
          getHint({ message, word, textBefore }),
      })
    }
  }

  /**
   * Calls `parse`, and labels the nodes that it creates. The label appears in a diagnostic's
   * `path`. It is usually a name that is not known until parsing ends, so the nodes share a new
   * origin, and the label is set on that origin afterwards.
   */
  protected parseWithLabel<T>(parse: () => T, getLabel: (node: T) => string | undefined): T {
    const outerOrigin = this.origin
    const origin = (this.origin = { ...outerOrigin })
    const node = parse()
    origin.label = getLabel(node) ?? outerOrigin.label
    this.origin = outerOrigin
    return node
  }

  protected isAt(kind: TokenKind): boolean {
    return this.scanner.kind === kind
  }

  /** Returns the text of the current token if it is a name, and an empty string otherwise. */
  protected getWord(): string {
    return this.isAt('Name') ? this.scanner.value : ''
  }

  /** Consumes the current token if it is of this kind. */
  protected accept(kind: TokenKind): boolean {
    if (!this.isAt(kind)) return false
    this.scanner.advance()
    return true
  }

  protected acceptKeyword(keyword: string): boolean {
    return this.getWord() === keyword && this.accept('Name')
  }

  protected expect(kind: TokenKind): void {
    if (!this.accept(kind)) throw this.createMismatchError(describeKind(kind))
  }

  protected expectKeyword(keyword: string): void {
    if (!this.acceptKeyword(keyword)) throw this.createMismatchError(`"${keyword}"`)
  }

  /** Parses the items between two brackets, if the opening bracket is next. */
  protected parseOptionalList<T>(open: '{' | '(', parseItem: () => T): readonly T[] {
    const { start } = this.scanner
    if (!this.accept(open)) return EMPTY
    const close = open === '{' ? '}' : ')'
    if (this.isAt(close)) this.reportEmptyBrackets(open, start)
    return this.parseListUntil(close, parseItem)
  }

  protected parseListUntil<T>(close: TokenKind, parseItem: () => T): readonly T[] {
    const items: T[] = []
    while (!this.accept(close)) items.push(parseItem())
    return shrinkToFit(items)
  }

  /** Parses `A | B`, or `| A | B`. */
  protected parseSeparatedList<T>(separator: TokenKind, parseItem: () => T): T[] {
    this.accept(separator)
    const items = [parseItem()]
    while (this.accept(separator)) items.push(parseItem())
    return items
  }

  /** The recursive rules count their depth, so that `[[[[…` is an error and not a stack overflow. */
  protected enterNesting(): void {
    checkDepth(++this.depth, this.getLocation())
  }

  protected leaveNesting(): void {
    this.depth--
  }

  protected reportEmptyBrackets(open: '{' | '(', offset: number): void {
    const [brackets, name] = open === '{' ? ['{}', 'braces'] : ['()', 'parentheses']
    this.report.warn({
      code: 'legacy-syntax',
      message: `An empty "${brackets}" is an older spelling, which graphql no longer reads.`,
      at: [{ origin: this.origin, offset }],
      hint: `Remove the ${name}.`,
    })
  }

  protected getLocation(): Located {
    return { origin: this.origin, offset: this.scanner.start }
  }

  // These messages have the same form as those of graphql-js, so users see one kind of syntax error.
  protected createSyntaxError(problem: string, offset = this.scanner.start): SdlSyntaxError {
    return new SdlSyntaxError(`Syntax Error: ${problem}.`, offset)
  }

  protected createUnexpectedTokenError(): SdlSyntaxError {
    return this.createSyntaxError(`Unexpected ${this.describeToken()}`)
  }

  protected createMismatchError(expected: string): SdlSyntaxError {
    return this.createSyntaxError(`Expected ${expected}, found ${this.describeToken()}`)
  }

  protected describeToken(): string {
    const { kind, value } = this.scanner
    return /^\w/.test(kind) ? `${kind} "${value}"` : describeKind(kind)
  }
}

function describeKind(kind: TokenKind): string {
  return /\w/.test(kind) ? kind : `"${kind}"`
}

/** Returns a hint for the syntax errors that are common in both SDL texts and pairs. */
function getCommonMistakeHint(character: string, message: string): string | undefined {
  if (message.includes('Unexpected character')) return HINT_BY_CHARACTER.get(character)
  if (!message.includes('Unexpected Name "implements"')) return undefined
  return '"implements" goes before the directives, once, and only on a type or an interface: "type A implements B & C @cached".'
}
