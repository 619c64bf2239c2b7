import { createNamedLocation } from '../../core/diagnostics/origin'
import { createTextTooLargeError } from '../../core/model/limits'
import { jsTokens } from '../lazy'
import { extensionOf } from '../paths'

/** `text` is a string, or a template with no `${…}`. One that has some is a `head`, `middle`s and a `tail`. */
type TokenKind = 'name' | 'punctuator' | 'text' | 'head' | 'middle' | 'tail' | 'other'

export interface CodeToken {
  readonly kind: TokenKind
  readonly value: string
  readonly start: number
  /** The block comment just before it. */
  readonly comment: string | undefined
  readonly startsLine: boolean
  /** For a bracket that opens, the index of the one that closes. For a part of a template, of the next. */
  partner: number | undefined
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
const WITHOUT_JSX = ['.ts', '.mts', '.cts']

/** The tokens of JavaScript or TypeScript, without space and comments. Any text has some. */
export function tokenize(path: string, code: string): CodeToken[] {
  // After TypeScript's `value!`, js-tokens would take a division for a regular expression.
  const plain = code.replace(/(?<=[\w)\]])!(?= *[/<])/g, ' ')
  try {
    if (WITHOUT_JSX.includes(extensionOf(path))) return scan(code, plain, false).tokens
    const withJsx = scan(code, withoutTypeParameters(plain), true)
    if (withJsx.flaws === 0) return withJsx.tokens
    const without = scan(code, plain, false)
    return (without.flaws < withJsx.flaws ? without : withJsx).tokens
  } catch (error) {
    // One token of many megabytes is too much for js-tokens' regular expressions.
    throw error instanceof RangeError ? createTextTooLargeError(createNamedLocation(path)) : error
  }
}

/** Blanks what JSX would take for an element: `<T,>(x) => x`, `<T>(x: T) => T`, `<List<Row> />`. */
function withoutTypeParameters(code: string): string {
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

/** Cuts `code` where `guide`, which is as long, has its tokens. Flaws show a wrong guess about JSX. */
function scan(code: string, guide: string, jsx: boolean): { tokens: CodeToken[]; flaws: number } {
  const tokens: CodeToken[] = []
  const open: CodeToken[] = []
  let flaws = 0
  let end = 0
  let comment: string | undefined
  let startsLine = true
  for (const found of jsTokens()(guide, { jsx: jsx as true })) {
    const { type } = found
    const start = end
    end += found.value.length
    if (type === 'WhiteSpace' || type === 'SingleLineComment') continue
    if (type === 'LineTerminatorSequence') {
      startsLine = true
      continue
    }
    const value = code.slice(start, end)
    const isUnclosed = 'closed' in found && !found.closed
    const isStray =
      (type.endsWith('Invalid') && value !== '@') || (type === 'JSXText' && end === code.length)
    if (isUnclosed || isStray) flaws++
    if (type === 'MultiLineComment') {
      comment = value
      continue
    }
    const isBrace = type === 'JSXPunctuator' && '{}'.includes(value)
    const kind = isBrace ? 'punctuator' : isUnclosed ? 'other' : (KINDS[type] ?? 'other')
    const token: CodeToken = { kind, value, start, comment, startsLine, partner: undefined }
    const isBracket = kind === 'punctuator' && '()[]{}'.includes(value)
    if (kind === 'middle' || kind === 'tail' || (isBracket && !CLOSERS[value])) {
      const opener = open.pop()
      const fits = isBracket
        ? CLOSERS[opener?.value ?? ''] === value
        : opener?.kind !== 'punctuator'
      if (opener && fits) opener.partner = tokens.length
      else flaws++
    }
    if (kind === 'head' || kind === 'middle' || (isBracket && CLOSERS[value])) open.push(token)
    tokens.push(token)
    comment = undefined
    startsLine = false
  }
  return { tokens, flaws: flaws + open.length }
}

/** The index after a token, and after all of the brackets or the template that it opens. */
export function after(tokens: readonly CodeToken[], index: number): number {
  let last = index
  for (let next = tokens[last]?.partner; next !== undefined; next = tokens[last]?.partner)
    last = next
  return last + 1
}
