// Answers questions about the text of a head by looking at its tokens, without parsing it. These
// functions never throw a syntax error. The parser reports that later, with a location.

import { GraphQLError } from 'graphql/error/GraphQLError'
import { Lexer } from 'graphql/language/lexer'
import { Source } from 'graphql/language/source'
import { TokenKind } from 'graphql/language/tokenKind'
import { isArray } from '../../util/collections'
import { getEditDistance } from '../../util/suggest'
import { toStringLiteral, truncate } from '../../util/text'
import { KIND_BY_KEYWORD } from '../model/nodes'

const CLAUSE_STARTS = ['{', '@', 'implements', 'extends']

/**
 * The tokens that may follow the name in each kind of head. They distinguish `type User {` from
 * prose such as "type your name".
 */
const TOKENS_AFTER_NAME = new Map([
  ['type', CLAUSE_STARTS],
  ['interface', CLAUSE_STARTS],
  ['input', CLAUSE_STARTS],
  ['enum', CLAUSE_STARTS],
  ['union', ['=', '@']],
])

const UNION_MEMBERS = /^\s*[_A-Za-z]\w*(?:\s*\|\s*[_A-Za-z]\w*)*\s*$/

/**
 * Yields the tokens of a text. After a syntax error, the rest of the text is one last `EOF` token.
 */
function* tokenize(text: string): Generator<{ kind: TokenKind; value: string | undefined }> {
  const lexer = new Lexer(new Source(text))
  try {
    while (lexer.advance().kind !== TokenKind.EOF) yield lexer.token
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error
    yield { kind: TokenKind.EOF, value: text.slice(lexer.token.end) }
  }
}

/**
 * Returns a key for comparing heads. Two heads have the same key if they differ only in what
 * GraphQL ignores: whitespace, commas and comments.
 */
export function normalizeHead(head: string): string {
  return Array.from(
    tokenize(head),
    ({ kind, value }) => `${kind}${JSON.stringify(value ?? '')}`,
  ).join(' ')
}

/**
 * Whether the text is the head of an enum, so that an array after it holds the enum's values. This
 * is true for `enum Role @cached`, and false for `enum Role { ADMIN }`, which already has a body.
 */
export function isEnumHead(text: string): boolean {
  let isEnum = false
  let openParentheses = 0
  for (const { kind, value } of tokenize(text)) {
    if (!isEnum) {
      isEnum = kind === TokenKind.NAME && value === 'enum'
      const mayPrecedeKeyword =
        kind === TokenKind.STRING || kind === TokenKind.BLOCK_STRING || value === 'extend'
      if (!isEnum && !mayPrecedeKeyword) return false
    }
    if (kind === TokenKind.PAREN_L) openParentheses++
    if (kind === TokenKind.PAREN_R) openParentheses--
    // A brace inside parentheses starts an object value in a directive's argument, not a body.
    if (kind === TokenKind.BRACE_L && openParentheses === 0) return false
  }
  return isEnum
}

/**
 * Guesses from its first few tokens whether a text starts with a type system definition or
 * extension. `hasBody` says whether the item after the text could be its body.
 */
export function looksLikeDefinition(text: string, hasBody: boolean): boolean {
  return startsDefinition(readFirstTokens(text), hasBody)
}

/** Guesses whether a key is a head. A head with a mistyped keyword counts, such as `tpye User`. */
export function looksLikeHead(key: string): boolean {
  const tokens = readFirstTokens(key)
  const [first = '', name = ''] = tokens
  if (startsDefinition(tokens, true)) return true
  return (
    /^[A-Z]/.test(name) &&
    [...KIND_BY_KEYWORD.keys()].some(
      (keyword) => getEditDistance(first.toLowerCase(), keyword, 1) <= 1,
    )
  )
}

function startsDefinition([keyword = '', name, afterName]: string[], hasBody: boolean): boolean {
  if (keyword === 'schema') return name === undefined ? hasBody : name === '{' || name === '@'
  if (keyword === 'directive') return name === '@'
  if (name === undefined) return false
  if (keyword === 'scalar')
    return afterName === undefined || afterName === '@' || isKeyword(afterName)
  const expected = TOKENS_AFTER_NAME.get(keyword)
  if (!expected) return false
  // The text can end after the name. Then "type User" is a head, but "type here" needs a body.
  return afterName === undefined
    ? hasBody || /^[A-Z]/.test(name)
    : expected.includes(afterName) || isKeyword(afterName)
}

function isKeyword(word: string): boolean {
  return KIND_BY_KEYWORD.has(word) || word === 'extend'
}

/** Returns enough tokens for `type Name {`. Skips descriptions, and `extend` at the start. */
function readFirstTokens(text: string): string[] {
  const tokens: string[] = []
  for (const { kind, value = '' } of tokenize(text)) {
    if (kind === TokenKind.STRING || kind === TokenKind.BLOCK_STRING) continue
    if (tokens.push(kind === TokenKind.NAME ? value : kind) === 4) break
  }
  return tokens[0] === 'extend' ? tokens.slice(1) : tokens
}

/**
 * If the head of a union is followed by an array of type names, as in `'union U', ['A', 'B']`,
 * returns a hint that shows the whole union. An array of SDL texts gives `undefined`.
 */
export function getUnionArrayHint(head: string, body: unknown): string | undefined {
  if (!isArray(body) || body.length === 0 || readFirstTokens(head)[0] !== 'union') return undefined
  if (!body.every((name) => typeof name === 'string' && UNION_MEMBERS.test(name))) return undefined
  const kinds = Array.from(tokenize(head), ({ kind }) => kind)
  const separator = kinds.includes(TokenKind.EQUALS) ? ' |' : ' ='
  const isOpen = kinds.at(-1) === TokenKind.EQUALS || kinds.at(-1) === TokenKind.PIPE
  const union = `${truncate(head.trim())}${isOpen ? '' : separator} ${truncate(body.join(' | '), 1000)}`
  return `Write the members in the head, as in ${toStringLiteral(union)}, and use null as the body.`
}
