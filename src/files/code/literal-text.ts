// Computes the value of a string or template, and maps offsets in that value back to the code.

import type { Node } from '@babel/types'
import { findFirstIndex } from '../../util/collections'

/** The range of `LiteralText.text` that represents a `${…}`. */
export interface Interpolation {
  readonly start: number
  readonly end: number
}

const ESCAPE_OR_CR =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}|\r\n|[^])|\r\n?/g
/** Without this limit on the spaces for one interpolation, nested templates take quadratic time. */
const MAX_INTERPOLATION_LENGTH = 500
const CARRIAGE_RETURN = /\r\n?/g

/** The text of one literal, or of several concatenated literals, with escapes decoded. */
export class LiteralText {
  /** Interpolations are replaced with spaces. Use `toCodeOffset` to find a character in the code. */
  text = ''
  readonly interpolations: Interpolation[] = []
  /** Matching offsets, in order. Between two anchors, the text and the code advance together. */
  readonly #anchors: { inText: number; inCode: number }[] = []

  /** A term that is not a literal counts as an interpolation. `separator` goes between terms. */
  constructor(
    private readonly code: string,
    terms: readonly Node[],
    separator = '',
  ) {
    for (const term of terms) {
      const [start, end] = getRange(term)
      if (separator && term !== terms[0]) this.#append(separator, start)
      if (!isLiteral(term)) this.#addInterpolation(start, end)
      else if (term.type !== 'TemplateLiteral') this.#addText(start + 1, end - 1, ESCAPE_OR_CR)
      else {
        // `String.raw` does not decode escapes.
        const isRaw = /\braw\s*$/.test(code.slice(Math.max(0, start - 8), start))
        for (const [index, piece] of term.quasis.entries()) {
          const [from, to] = getRange(piece)
          this.#addText(from, to, isRaw ? CARRIAGE_RETURN : ESCAPE_OR_CR)
          if (!piece.tail) this.#addInterpolation(to, term.quasis[index + 1]?.start ?? end)
        }
      }
    }
  }

  /** Turns an offset in `text` into an offset in the code, by a binary search of the anchors. */
  toCodeOffset(offset: number): number {
    const index = Math.max(0, findFirstIndex(this.#anchors, ({ inText }) => inText > offset) - 1)
    const { inText = 0, inCode = 0 } = this.#anchors[index] ?? {}
    return inCode + offset - inText
  }

  #addInterpolation(start: number, end: number): void {
    const blank = blankOut(this.code.slice(start, Math.min(end, start + MAX_INTERPOLATION_LENGTH)))
    this.interpolations.push({ start: this.text.length, end: this.text.length + blank.length })
    this.#append(blank, start)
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

export function isLiteral({ type }: Node): boolean {
  return type === 'StringLiteral' || type === 'TemplateLiteral' || type === 'DirectiveLiteral'
}

export function getRange({ start, end }: Node): [start: number, end: number] {
  return [start ?? 0, end ?? 0]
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
  if (written.length === 2) return '\0\b\f\n\r\t\v'['0bfnrtv'.indexOf(letter)] ?? letter
  return String.fromCodePoint(parseInt(written.replace(/[\\xu{}]/g, ''), 16))
}
