import { GraphQLError } from 'graphql/error/GraphQLError'
import { Lexer } from 'graphql/language/lexer'
import { isTypeSystemDefinitionNode, isTypeSystemExtensionNode } from 'graphql/language/predicates'
import { Source } from 'graphql/language/source'
import { TokenKind } from 'graphql/language/tokenKind'
import { isBody, isDocument, isFragment } from '../../core/model/items'
import { MAX_DEPTH } from '../../core/model/limits'
import { isArray } from '../../util/collections'

const CLAUSES = ['{', '@', 'implements', 'extends']

/** What may follow the name in each kind of head. Prose such as "type your name" has none. */
const AFTER_NAME = new Map([
  ['type', CLAUSES],
  ['interface', CLAUSES],
  ['input', CLAUSES],
  ['enum', CLAUSES],
  ['union', ['=', '@']],
])

/** Whether a value is SDL, pairs or a document whose first block is a definition. */
export function startsWithDefinition(value: unknown): boolean {
  let [first, next]: unknown[] = [value]
  for (let depth = 0; depth < MAX_DEPTH && (isArray(first) || isFragment(first)); depth++)
    [first, next] = isArray(first) ? first : first.items
  if (isDocument(first)) {
    const [node] = first.definitions
    return !!node && (isTypeSystemDefinitionNode(node) || isTypeSystemExtensionNode(node))
  }
  return typeof first === 'string' && isHead(firstTokensOf(first), isBody(next) || isArray(next))
}

function isHead(tokens: readonly string[], hasBody: boolean): boolean {
  const [keyword = '', name, after] = tokens[0] === 'extend' ? tokens.slice(1) : tokens
  if (keyword === 'schema') return name === undefined ? hasBody : name === '{' || name === '@'
  if (keyword === 'directive') return name === '@'
  if (name === undefined) return false
  if (keyword === 'scalar') return after === undefined || after === '@' || isKeyword(after)
  const followers = AFTER_NAME.get(keyword)
  if (!followers) return false
  return after === undefined
    ? hasBody || /^[A-Z]/.test(name)
    : followers.includes(after) || isKeyword(after)
}

function isKeyword(word: string): boolean {
  return AFTER_NAME.has(word) || ['scalar', 'directive', 'schema', 'extend'].includes(word)
}

/** Enough for `extend type Name {`, descriptions aside. */
function firstTokensOf(text: string): string[] {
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
    tokens.push('')
  }
  return tokens
}
