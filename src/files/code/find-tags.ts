// Finds the GraphQL text in a JavaScript or TypeScript file, without running the file.

import { SourceText, type Position } from '../../core/diagnostics/source-text'
import { blankOut, LiteralText, type Interpolation } from './literal'
import { skipToken, tokenize, type CodeToken } from './tokenize'

/** A string or template in a code file that contains GraphQL. */
export interface Tag {
  /** The value of the literal, with spaces in place of each `${…}` and of a leading `#graphql`. */
  readonly text: string
  readonly interpolations: readonly Interpolation[]
  /** Turns an offset in `text` into a line and a column in the file. */
  readonly getPosition: (offset: number) => Position
}

const MENTIONS_GRAPHQL = /gql|graphql/i
const TAG_NAMES = ['gql', 'graphql']
const MARKING_COMMENT = /^\/\*+\s*graphql\s*\*+\/$/i
const MARKED_TEMPLATE = /^`\s*#graphql\b/i
const MARKER_LINE = /^\s*#graphql(?=[ \t]*(?:\n|$))/i
/** Limits the backward search from a `>`, which usually does not close type arguments. */
const MAX_TYPE_ARGUMENT_TOKENS = 200

/**
 * Finds each `gql` or `graphql` tag or call, each literal that follows a `GraphQL` block comment,
 * and each template that starts with `#graphql`. `path` is only used to choose the language and to
 * name the file in an error.
 */
export function findTags(path: string, code: string): Tag[] {
  if (!MENTIONS_GRAPHQL.test(code)) return []
  const tokens = tokenize(path, code)
  const file = new SourceText(code)
  const tags: Tag[] = []
  const concatenated = new Set<number>()
  for (const [index, token] of tokens.entries()) {
    if ((token.kind !== 'text' && token.kind !== 'head') || concatenated.has(index)) continue
    const isArgument = tokens[index - 1]?.value === '(' && endsTagName(tokens, index - 2)
    if (!isArgument && !isMarked(token) && !(isTemplate(token) && endsTagName(tokens, index - 1)))
      continue
    const literal = new LiteralText(code, tokens)
    if (!literal.add(index)) continue
    if (isArgument && tokens[index - 1]?.closerIndex !== undefined)
      addConcatenatedTerms(literal, tokens, skipToken(tokens, index), concatenated)
    // Unrelated functions have the same names, as in `graphql("/api")`. GraphQL text always
    // contains a space or a brace.
    if (isArgument && !/[\s{]/.test(literal.text.trim())) continue
    tags.push({
      text: literal.text.replace(MARKER_LINE, blankOut),
      interpolations: literal.interpolations,
      getPosition: (offset) => file.positionOf(literal.toCodeOffset(offset)),
    })
  }
  return tags
}

function isTemplate({ value }: CodeToken): boolean {
  return value.startsWith('`')
}

function isMarked({ comment = '', value }: CodeToken): boolean {
  return MARKING_COMMENT.test(comment) || MARKED_TEMPLATE.test(value)
}

/** Whether `gql`, or `gql<Data, Variables>`, ends at this token. */
function endsTagName(tokens: readonly CodeToken[], last: number): boolean {
  let depth = 0
  for (let index = last; index > last - MAX_TYPE_ARGUMENT_TOKENS; index--) {
    const { kind, value = '' } = tokens[index] ?? {}
    if (kind === 'punctuator' && /^>+$/.test(value)) depth += value.length
    else if (depth === 0) return kind === 'name' && TAG_NAMES.includes(value)
    else if (value === '<') depth--
  }
  return false
}

/**
 * Adds the remaining terms of a concatenation such as `gql('…' + name + '…')` to the literal. A
 * term that is not a literal counts as an interpolation. The token indexes of the other terms are
 * added to `concatenated`.
 */
function addConcatenatedTerms(
  literal: LiteralText,
  tokens: readonly CodeToken[],
  first: number,
  concatenated: Set<number>,
): void {
  for (let plus = first; tokens[plus]?.value === '+';) {
    const term = plus + 1
    for (plus = term; !['+', ',', ')'].includes(tokens[plus]?.value ?? ')');)
      plus = skipToken(tokens, plus)
    const [start, end] = [tokens[term], tokens[plus]]
    if (!start || !end) return
    if (skipToken(tokens, term) === plus && literal.add(term)) concatenated.add(term)
    else literal.addInterpolation(start.start, end.start)
  }
}
