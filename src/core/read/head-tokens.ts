// Answers questions about the text of a head by looking at its tokens, without parsing it. These
// functions never throw a syntax error. The parser reports that later, with a location.

import { GraphQLError } from 'graphql/error/GraphQLError'
import { Lexer } from 'graphql/language/lexer'
import { Source } from 'graphql/language/source'
import { TokenKind } from 'graphql/language/tokenKind'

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
