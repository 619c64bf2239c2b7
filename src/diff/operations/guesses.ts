// Sorts the texts that only look like operations into three groups: operations, texts that can only
// be searched for names, and texts that have nothing to do with GraphQL, such as `{count} items`.

import {
  isExecutableDefinitionNode,
  parse,
  type ExecutableDefinitionNode,
  type GraphQLSchema,
} from 'graphql'
import type { GuessedText } from './client-code'

export interface ParsedGuess extends GuessedText {
  readonly nodes: readonly ExecutableDefinitionNode[]
}

export interface SortedGuesses {
  readonly parsed: readonly ParsedGuess[]
  readonly unread: readonly GuessedText[]
}

/** Matches the start of a query without a keyword. The groups are its first field, or an alias and a field. */
const SHORTHAND_START = /^[\s,]*\{\{?\s*(?:(\w+)\s*(?::\s*(\w+))?)?/
/** Code can insert any field into a blank, which is what a `${…}` leaves in the text. */
const STARTS_WITH_BLANK = /^\s*\{\s{4}/
/** A placeholder in a sentence, as in `{count} items`. */
const PLACEHOLDER_IN_SENTENCE = /^\s*\{\w+\}(?!\s*(?:$|\}|#|fragment\b))/

export function sortGuesses(guesses: readonly GuessedText[], schema: GraphQLSchema): SortedGuesses {
  const parsed: ParsedGuess[] = []
  const unread: GuessedText[] = []
  for (const guess of guesses) {
    if (!mayBeOperation(guess, schema)) continue
    const nodes = guess.isExact ? tryParseOperations(guess.text) : undefined
    if (nodes) parsed.push({ ...guess, nodes })
    else unread.push(guess)
  }
  return { parsed, unread }
}

/** Returns the operations and fragments in a text, or `undefined` if the text is not GraphQL. */
export function tryParseOperations(text: string): ExecutableDefinitionNode[] | undefined {
  try {
    return parse(text, { noLocation: true }).definitions.filter(isExecutableDefinitionNode)
  } catch {
    // This is a syntax error, or a stack overflow.
    return undefined
  }
}

/** Many strings start with a brace, so such a text must also start with a field of the query root. */
function mayBeOperation({ text, isExact }: GuessedText, schema: GraphQLSchema): boolean {
  const [start, first, aliased] = SHORTHAND_START.exec(text) ?? []
  if (start === undefined || first === undefined) return true
  if (!isExact && STARTS_WITH_BLANK.test(text)) return true
  if (PLACEHOLDER_IN_SENTENCE.test(text)) return false
  const name = aliased ?? first
  const rootFields = schema.getQueryType()?.getFields() ?? {}
  return name.startsWith('__') || name in rootFields || /\s@client\b/.test(text)
}
