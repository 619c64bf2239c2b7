// Splits SDL into tokens, without creating an object for each. The scanner reads the common tokens
// itself. It asks the lexer of graphql-js for the rest, such as floats and strings with escapes, so
// graphql-js also decides what is an invalid token and writes that message.

import type { GraphQLError, TokenKind as GraphQLTokenKind } from 'graphql'
import { Lexer } from 'graphql/language/lexer'
import { Source } from 'graphql/language/source'
import { CommentList } from './comments'

/** A punctuator such as `'{'`, or `'Name'`, `'Int'`, `'Float'`, `'String'`, `'BlockString'` or `'<EOF>'`. */
export type TokenKind = `${GraphQLTokenKind}`

/** A syntax error, before the parser has added its origin and a hint. */
export class SdlSyntaxError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message)
  }
}

/** Turns an error of graphql-js, in a text that was cut out at `start`, into an `SdlSyntaxError`. */
export function toSdlSyntaxError(error: unknown, start: number): unknown {
  // `instanceof GraphQLError` is not reliable, because a bundle may contain two copies of graphql.
  const { message, positions } = error as GraphQLError
  return positions ? new SdlSyntaxError(message, start + (positions[0] ?? 0)) : error
}

const [TAB, LINE_FEED, CARRIAGE_RETURN, SPACE, COMMA, HASH, BYTE_ORDER_MARK] = Array.from(
  '\t\n\r ,#\ufeff',
  (character) => character.charCodeAt(0),
)

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code))
const IS_NAME_CHARACTER = ASCII.map((character) => /\w/.test(character))
/** The kind of token that each ASCII character starts, if that character is enough to tell. */
const KIND_BY_FIRST_CHARACTER = ASCII.map((character) => {
  if (/[A-Za-z_]/.test(character)) return 'Name'
  return '!$&():=@[]{|}'.includes(character) ? (character as TokenKind) : undefined
})

// These strings have no escapes, no line breaks within their text, and no surrogates, which would
// have to be checked. A block string's text has no whitespace at either end.
const INT = /-?(?:0|[1-9]\d*)(?![\w.])/y
const STRING = /"[^"\\\n\r\ud800-\udfff]+"/y
const BLOCK_STRING = /"""(?:\r?\n[ \t]*)?(?!\s)[^"\\\n\r\ud800-\udfff]+(?<!\s)(?:\r?\n[ \t]*)?"""/y

/** The properties describe the current token. Call `advance` once to reach the first token. */
export class Scanner {
  kind: TokenKind = '<SOF>'
  /** The text of a name or a number, or the contents of a string. For a punctuator, it has no meaning. */
  value = ''
  start = 0
  end = 0
  /** The end of the token before the current one. */
  previousEnd = 0
  /** The comments before the current token. */
  readonly comments: CommentList

  constructor(readonly text: string) {
    this.comments = new CommentList(text)
  }

  /** Moves to the next token. Throws `SdlSyntaxError` if the text there is not a token. */
  advance(): void {
    const { text } = this
    const start = this.skipIgnored()
    if (start === text.length) {
      this.setToken('<EOF>', '', start, start)
      return
    }
    const kind = KIND_BY_FIRST_CHARACTER[text.charCodeAt(start)]
    let end = start + 1
    if (kind === 'Name') {
      while (end < text.length && IS_NAME_CHARACTER[text.charCodeAt(end)]) end++
      this.setToken(kind, text.slice(start, end), start, end)
    } else if (kind !== undefined) {
      this.setToken(kind, '', start, end)
    } else {
      this.readLiteral(start)
    }
  }

  isAtLastToken(): boolean {
    const ahead = new Scanner(this.text)
    ahead.end = this.end
    return ahead.skipIgnored() === this.text.length
  }

  /** Skips whitespace, commas and comments, and returns the offset at which the next token starts. */
  private skipIgnored(): number {
    const { text } = this
    let offset = this.end
    while (offset < text.length) {
      const code = text.charCodeAt(offset)
      if (code === HASH) offset = this.comments.read(offset, this.end)
      else if (isIgnored(code)) offset++
      else break
    }
    return offset
  }

  private readLiteral(start: number): void {
    const { text } = this
    if (matchesAt(BLOCK_STRING, text, start)) {
      const end = BLOCK_STRING.lastIndex
      this.setToken('BlockString', text.slice(start + 3, end - 3).trim(), start, end)
    } else if (matchesAt(STRING, text, start)) {
      this.setToken('String', text.slice(start + 1, STRING.lastIndex - 1), start, STRING.lastIndex)
    } else if (matchesAt(INT, text, start)) {
      this.setToken('Int', text.slice(start, INT.lastIndex), start, INT.lastIndex)
    } else {
      this.readWithGraphql(start)
    }
  }

  private readWithGraphql(start: number): void {
    try {
      // V8 does not copy a string to slice it.
      const { kind, value, end } = new Lexer(new Source(this.text.slice(start))).advance()
      this.setToken(kind, value, start, start + end)
    } catch (error) {
      throw toSdlSyntaxError(error, start)
    }
  }

  private setToken(kind: TokenKind, value: string, start: number, end: number): void {
    this.previousEnd = this.end
    this.kind = kind
    this.value = value
    this.start = start
    this.end = end
  }
}

/** After a match, the pattern's `lastIndex` is the end of the match. */
function matchesAt(pattern: RegExp, text: string, start: number): boolean {
  pattern.lastIndex = start
  return pattern.test(text)
}

function isIgnored(code: number): boolean {
  return (
    code === SPACE ||
    code === LINE_FEED ||
    code === TAB ||
    code === COMMA ||
    code === CARRIAGE_RETURN ||
    code === BYTE_ORDER_MARK
  )
}

/** Returns the comments of a text, up to the first token that cannot be read. */
export function findComments(text: string): CommentList {
  const scanner = new Scanner(text)
  try {
    if (text.includes('#')) while (scanner.kind !== '<EOF>') scanner.advance()
  } catch {
    // The parser reports the syntax error.
  }
  return scanner.comments
}
