// Computes the value of a string or template literal, and maps offsets in that value back to the
// code.

import type { CodeToken } from './tokenize'

/** The range of `LiteralText.text` that represents a `${…}`. */
export interface Interpolation {
  readonly start: number
  readonly end: number
}

const ESCAPE_OR_CARRIAGE_RETURN =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}|\r\n|[^])|\r\n?/g
/**
 * Limits the spaces for one interpolation. Otherwise nested templates would take quadratic time.
 */
const MAX_INTERPOLATION_LENGTH = 500
const CARRIAGE_RETURN = /\r\n?/g
const ESCAPED_CHARACTERS: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}

/** The text of one literal, or of several concatenated literals, with escapes decoded. */
export class LiteralText {
  /**
   * Interpolations are replaced with spaces. Escapes and long interpolations change the length, so
   * use `toCodeOffset` to find a character in the code.
   */
  text = ''
  readonly interpolations: Interpolation[] = []
  /**
   * Pairs of matching offsets, in order. Between two anchors, the text and the code advance
   * together.
   */
  readonly #anchors: { inText: number; inCode: number }[] = []

  constructor(
    private readonly code: string,
    private readonly tokens: readonly CodeToken[],
  ) {}

  /**
   * Appends the string or template that starts at a token. Returns false if the token does not
   * start a complete literal.
   */
  add(index: number): boolean {
    const literalTokens = this.#getLiteralTokens(index)
    // `String.raw` does not decode escapes.
    const isRaw = this.tokens[index - 1]?.value === 'raw'
    for (const [position, { start, value }] of literalTokens.entries()) {
      const next = literalTokens[position + 1]
      const end = start + value.length - (next ? '${' : '`').length
      this.#addText(start + 1, end, isRaw ? CARRIAGE_RETURN : ESCAPE_OR_CARRIAGE_RETURN)
      if (next) this.addInterpolation(end, next.start + 1)
    }
    return literalTokens.length > 0
  }

  /** Appends spaces for a range of the code whose value is unknown. */
  addInterpolation(start: number, end: number): void {
    const blank = blankOut(this.code.slice(start, Math.min(end, start + MAX_INTERPOLATION_LENGTH)))
    this.interpolations.push({ start: this.text.length, end: this.text.length + blank.length })
    this.#append(blank, start)
  }

  /** Turns an offset in `text` into an offset in the code, by a binary search of the anchors. */
  toCodeOffset(offset: number): number {
    let low = 0
    let high = this.#anchors.length - 1
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if ((this.#anchors[middle]?.inText ?? 0) <= offset) low = middle
      else high = middle - 1
    }
    const { inText = 0, inCode = 0 } = this.#anchors[low] ?? {}
    return inCode + offset - inText
  }

  #getLiteralTokens(index: number): CodeToken[] {
    let token = this.tokens[index]
    if (token?.kind === 'text') return [token]
    if (token?.kind !== 'head') return []
    const literalTokens: CodeToken[] = []
    for (; token; token = this.tokens[token.closerIndex ?? -1]) literalTokens.push(token)
    return literalTokens.at(-1)?.kind === 'tail' ? literalTokens : []
  }

  #addText(start: number, end: number, special: RegExp): void {
    const written = this.code.slice(start, end)
    let done = 0
    for (const { 0: match, index } of written.matchAll(special)) {
      this.#append(written.slice(done, index), start + done)
      this.#append(decodeEscape(match), start + index)
      done = index + match.length
    }
    this.#append(written.slice(done), start + done)
  }

  #append(text: string, inCode: number): void {
    this.#anchors.push({ inText: this.text.length, inCode })
    this.text += text
  }
}

/** Replaces every character except line breaks with a space, so that positions stay the same. */
export function blankOut(text: string): string {
  return text.replace(/[^\r\n]+/g, (line) => ' '.repeat(line.length))
}

/** Decodes an escape sequence, or a carriage return, which a template reads as a line feed. */
function decodeEscape(written: string): string {
  if (written.startsWith('\r')) return '\n'
  const letter = written.charAt(1)
  if ('\r\n\u2028\u2029'.includes(letter)) return ''
  if (written.length === 2) return ESCAPED_CHARACTERS[letter] ?? letter
  return String.fromCodePoint(parseInt(written.replace(/[\\xu{}]/g, ''), 16))
}
