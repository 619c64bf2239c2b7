import { GraphQLError } from 'graphql/error/GraphQLError'
import { Lexer } from 'graphql/language/lexer'
import { Source } from 'graphql/language/source'
import { TokenKind } from 'graphql/language/tokenKind'

/** The tokens of a text, up to its end or its first syntax error. */
function* tokensOf(text: string): Generator<{ kind: TokenKind; value: string | undefined }> {
  const lexer = new Lexer(new Source(text))
  try {
    while (lexer.advance().kind !== TokenKind.EOF) yield lexer.token
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error
    yield { kind: TokenKind.EOF, value: text.slice(lexer.token.end) }
  }
}

/** The same for two heads that differ only in spacing. */
export function withoutSpacing(head: string): string {
  return Array.from(
    tokensOf(head),
    ({ kind, value }) => `${kind}${JSON.stringify(value ?? '')}`,
  ).join(' ')
}

/** Whether a string opens an enum and leaves its values to an array after it. */
export function isEnumHead(text: string): boolean {
  let isEnum = false
  let parentheses = 0
  for (const { kind, value } of tokensOf(text)) {
    if (!isEnum) {
      isEnum = kind === TokenKind.NAME && value === 'enum'
      const mayLead =
        kind === TokenKind.STRING || kind === TokenKind.BLOCK_STRING || value === 'extend'
      if (!isEnum && !mayLead) return false
    }
    if (kind === TokenKind.PAREN_L) parentheses++
    if (kind === TokenKind.PAREN_R) parentheses--
    if (kind === TokenKind.BRACE_L && parentheses === 0) return false
  }
  return isEnum
}
