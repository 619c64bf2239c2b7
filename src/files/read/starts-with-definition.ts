// Guesses whether a value is part of a schema, from its first few tokens. This is for values that
// may be anything, such as the strings in a module that was not named as a source.

import { GraphQLError } from 'graphql/error/GraphQLError'
import { Lexer } from 'graphql/language/lexer'
import { isTypeSystemDefinitionNode, isTypeSystemExtensionNode } from 'graphql/language/predicates'
import { Source } from 'graphql/language/source'
import { TokenKind } from 'graphql/language/tokenKind'
import { isBody, isDocument, isFragment } from '../../core/model/items'
import { MAX_DEPTH } from '../../core/model/limits'
import { isArray } from '../../util/collections'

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

/**
 * Whether a value is SDL, a list of items or a document that starts with a type system definition
 * or extension.
 */
export function startsWithDefinition(value: unknown): boolean {
  // Find the first item inside any nested arrays and fragments. The next item may be its body.
  let [first, next]: unknown[] = [value]
  for (let depth = 0; depth < MAX_DEPTH && (isArray(first) || isFragment(first)); depth++)
    [first, next] = isArray(first) ? first : first.items
  if (isDocument(first)) {
    const [node] = first.definitions
    return !!node && (isTypeSystemDefinitionNode(node) || isTypeSystemExtensionNode(node))
  }
  return typeof first === 'string' && isHead(readFirstTokens(first), isBody(next) || isArray(next))
}

function isHead(tokens: readonly string[], hasBody: boolean): boolean {
  const [keyword = '', name, afterName] = tokens[0] === 'extend' ? tokens.slice(1) : tokens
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
  return TOKENS_AFTER_NAME.has(word) || ['scalar', 'directive', 'schema', 'extend'].includes(word)
}

/** Returns up to four tokens, which is enough for `extend type Name {`. Skips descriptions. */
function readFirstTokens(text: string): string[] {
  const lexer = new Lexer(new Source(text))
  const tokens: string[] = []
  try {
    while (tokens.length < 4 && lexer.advance().kind !== TokenKind.EOF) {
      const { kind, value } = lexer.token
      if (kind === TokenKind.NAME) tokens.push(value)
      else if (kind !== TokenKind.STRING && kind !== TokenKind.BLOCK_STRING) tokens.push(kind)
    }
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error
    // The empty token keeps invalid text from being mistaken for the end of the text.
    tokens.push('')
  }
  return tokens
}
