import type { CodeToken } from './tokenize'

/** Reads a string from a list of tokens. For a syntax tree, see `literal-text.ts`. */
export class LiteralText {
  text = ''

  constructor(
    _code: string,
    private readonly tokens: readonly CodeToken[],
  ) {}

  /** Appends the string that starts at a token. Returns false if no string starts there. */
  add(index: number): boolean {
    const [first = '', second = ''] = this.tokens.slice(index, index + 2).map(({ value }) => value)
    if (!/^['"`]/.test(first)) return false
    this.text += (first === '`' ? second : first.slice(1, -1)).replace(/\\(.)/g, '$1')
    return true
  }
}
