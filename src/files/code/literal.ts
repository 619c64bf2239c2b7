import type { CodeToken } from './tokenize'

/** The place of a `${…}` in a literal's text. */
export interface Hole {
  readonly start: number
  readonly end: number
}

const ESCAPE_OR_RETURN =
  /\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{0*(?:10|[\da-fA-F])?[\da-fA-F]{1,4}\}|\r\n|[^])|\r\n?/g
/** Templates within templates would otherwise take the square of their length. */
const LONGEST_HOLE = 500
const RETURN = /\r\n?/g
const ESCAPED: Readonly<Record<string, string>> = {
  0: '\0',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}

/** What strings and templates would hold when run, and where each character stands in the code. */
export class Literal {
  /** A hole is blank. Only `offsetInCode` gives true places after a long one, or after an escape. */
  text = ''
  readonly holes: Hole[] = []
  /** From each of these offsets on, the text runs in step with the code. */
  readonly #anchors: { inText: number; inCode: number }[] = []

  constructor(
    private readonly code: string,
    private readonly tokens: readonly CodeToken[],
  ) {}

  /** Adds the string or template that starts at a token, and says whether a whole one does. */
  add(index: number): boolean {
    const parts = this.#partsAt(index)
    const isRaw = this.tokens[index - 1]?.value === 'raw'
    for (const [position, { start, value }] of parts.entries()) {
      const next = parts[position + 1]
      const end = start + value.length - (next ? '${' : '`').length
      this.#addText(start + 1, end, isRaw ? RETURN : ESCAPE_OR_RETURN)
      if (next) this.addHole(end, next.start + 1)
    }
    return parts.length > 0
  }

  addHole(start: number, end: number): void {
    const blank = blanked(this.code.slice(start, Math.min(end, start + LONGEST_HOLE)))
    this.holes.push({ start: this.text.length, end: this.text.length + blank.length })
    this.#append(blank, start)
  }

  offsetInCode(offset: number): number {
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

  #partsAt(index: number): CodeToken[] {
    let part = this.tokens[index]
    if (part?.kind === 'text') return [part]
    if (part?.kind !== 'head') return []
    const parts: CodeToken[] = []
    for (; part; part = this.tokens[part.partner ?? -1]) parts.push(part)
    return parts.at(-1)?.kind === 'tail' ? parts : []
  }

  #addText(start: number, end: number, special: RegExp): void {
    const written = this.code.slice(start, end)
    let done = 0
    for (const { 0: match, index } of written.matchAll(special)) {
      this.#append(written.slice(done, index), start + done)
      this.#append(meaningOf(match), start + index)
      done = index + match.length
    }
    this.#append(written.slice(done), start + done)
  }

  #append(text: string, inCode: number): void {
    this.#anchors.push({ inText: this.text.length, inCode })
    this.text += text
  }
}

export function blanked(text: string): string {
  return text.replace(/[^\r\n]+/g, (line) => ' '.repeat(line.length))
}

function meaningOf(written: string): string {
  if (written.startsWith('\r')) return '\n'
  const letter = written.charAt(1)
  if ('\r\n\u2028\u2029'.includes(letter)) return ''
  if (written.length === 2) return ESCAPED[letter] ?? letter
  return String.fromCodePoint(parseInt(written.replace(/[\\xu{}]/g, ''), 16))
}
