// Tokenizes JavaScript and TypeScript with js-tokens, and pairs up the brackets.

import { createNamedLocation } from '../../core/diagnostics/origin'
import { createTextTooLargeError } from '../../core/model/limits'
import { loadJsTokens } from '../lazy'
import { getExtension } from '../paths'

/**
 * `text` is a string, or a template without interpolations. A template with interpolations is split
 * into a `head`, any number of `middle` tokens and a `tail`.
 */
type TokenKind = 'name' | 'punctuator' | 'text' | 'head' | 'middle' | 'tail' | 'other'

export interface CodeToken {
  readonly kind: TokenKind
  readonly value: string
  readonly start: number
  /** The block comment directly before this token. */
  readonly comment: string | undefined
  readonly startsLine: boolean
  /**
   * For an opening bracket, the index of the closing bracket. For a `head` or a `middle`, the index
   * of the next piece of the template.
   */
  closerIndex: number | undefined
}

const KINDS: Readonly<Record<string, TokenKind>> = {
  IdentifierName: 'name',
  Punctuator: 'punctuator',
  StringLiteral: 'text',
  NoSubstitutionTemplate: 'text',
  TemplateHead: 'head',
  TemplateMiddle: 'middle',
  TemplateTail: 'tail',
}
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' }
const EXTENSIONS_WITHOUT_JSX = ['.ts', '.mts', '.cts']

/**
 * Returns the tokens of a file, without white space and comments. Invalid code is not an error. If
 * the file may contain JSX, the interpretation with fewer errors is used.
 */
export function tokenize(path: string, code: string): CodeToken[] {
  // After TypeScript's `value!`, js-tokens would read `/` as a regular expression and `<` as JSX.
  const withoutAssertions = code.replace(/(?<=[\w)\]])!(?= *[/<])/g, ' ')
  try {
    if (EXTENSIONS_WITHOUT_JSX.includes(getExtension(path)))
      return scan(code, withoutAssertions, false).tokens
    const withJsx = scan(code, blankOutTypeParameters(withoutAssertions), true)
    if (withJsx.errorCount === 0) return withJsx.tokens
    const withoutJsx = scan(code, withoutAssertions, false)
    return (withoutJsx.errorCount < withJsx.errorCount ? withoutJsx : withJsx).tokens
  } catch (error) {
    // A token of many megabytes overflows the regular expressions of js-tokens.
    throw error instanceof RangeError ? createTextTooLargeError(createNamedLocation(path)) : error
  }
}

/**
 * Hides the type parameters and type arguments that would be mistaken for JSX elements, as in
 * `<T,>(x) => x`, `<T>(x: T) => T` and `<List<Row> />`.
 */
function blankOutTypeParameters(code: string): string {
  const blank = (text: string): string => text.replace(/./g, ' ')
  const closed = new Set(Array.from(code.matchAll(/<\/\s*([\w$]+)/g), ([, name]) => name))
  return code
    .replace(
      /(<[\w$.]+)(<[\w$\s,.|&[\]]+>)/g,
      (_, element: string, types: string) => element + blank(types),
    )
    .replace(/(?<![\w$])<(?=\s*(?:const\s+)?[\w$]+(?:\s*[,=]|\s+extends\s+[^\s=/>]))/g, ' ')
    .replace(/(?<![\w$])<([\w$]+)>/g, (text, name: string) =>
      closed.has(name) ? text : blank(text),
    )
}

/**
 * Tokenizes `masked`, which is `code` with some characters replaced by spaces, and takes the text
 * of each token from `code`. Errors such as unmatched brackets suggest that `jsx` was set wrongly.
 */
function scan(
  code: string,
  masked: string,
  jsx: boolean,
): { tokens: CodeToken[]; errorCount: number } {
  const tokens: CodeToken[] = []
  const open: CodeToken[] = []
  let errorCount = 0
  let end = 0
  let comment: string | undefined
  let startsLine = true
  for (const rawToken of loadJsTokens()(masked, { jsx: jsx as true })) {
    const { type } = rawToken
    const start = end
    end += rawToken.value.length
    if (type === 'WhiteSpace' || type === 'SingleLineComment') continue
    if (type === 'LineTerminatorSequence') {
      startsLine = true
      continue
    }
    const value = code.slice(start, end)
    const isUnclosed = 'closed' in rawToken && !rawToken.closed
    const isInvalid =
      (type.endsWith('Invalid') && value !== '@') || (type === 'JSXText' && end === code.length)
    if (isUnclosed || isInvalid) errorCount++
    if (type === 'MultiLineComment') {
      comment = value
      continue
    }
    const isBrace = type === 'JSXPunctuator' && '{}'.includes(value)
    const kind = isBrace ? 'punctuator' : isUnclosed ? 'other' : (KINDS[type] ?? 'other')
    const token: CodeToken = { kind, value, start, comment, startsLine, closerIndex: undefined }
    const isBracket = kind === 'punctuator' && '()[]{}'.includes(value)
    if (kind === 'middle' || kind === 'tail' || (isBracket && !CLOSERS[value])) {
      const opener = open.pop()
      const isMatch = isBracket
        ? CLOSERS[opener?.value ?? ''] === value
        : opener?.kind !== 'punctuator'
      if (opener && isMatch) opener.closerIndex = tokens.length
      else errorCount++
    }
    if (kind === 'head' || kind === 'middle' || (isBracket && CLOSERS[value])) open.push(token)
    tokens.push(token)
    comment = undefined
    startsLine = false
  }
  return { tokens, errorCount: errorCount + open.length }
}

/**
 * Returns the index of the next token. If this token opens a bracket or a template, returns the
 * index after its end.
 */
export function skipToken(tokens: readonly CodeToken[], index: number): number {
  let last = index
  for (let next = tokens[last]?.closerIndex; next !== undefined; next = tokens[last]?.closerIndex)
    last = next
  return last + 1
}
