import { SourceText, type Position } from '../../core/diagnostics/source-text'
import { blanked, Literal, type Hole } from './literal'
import { after, tokenize, type CodeToken } from './tokenize'

/** A piece of GraphQL in a code file. */
export interface Tag {
  /** What it would hold when run, with each `${…}` and a leading `#graphql` blank. */
  readonly text: string
  readonly holes: readonly Hole[]
  /** Where an offset of the text stands in the file, whatever escapes come before it. */
  readonly positionOf: (offset: number) => Position
}

const MENTION = /gql|graphql/i
const TAG_NAMES = ['gql', 'graphql']
const MARKING_COMMENT = /^\/\*+\s*graphql\s*\*+\/$/i
const MARKED_TEMPLATE = /^`\s*#graphql\b/i
const MARKER_LINE = /^\s*#graphql(?=[ \t]*(?:\n|$))/i
/** Bounds the look back from a `>`, most of which close no type arguments. */
const LONGEST_TYPE_ARGUMENTS = 200

/**
 * Each `gql` or `graphql` tag or call, and each template that follows a `GraphQL` comment or starts
 * with `#graphql`. The path only tells the language, and the code is never run.
 */
export function findTags(path: string, code: string): Tag[] {
  if (!MENTION.test(code)) return []
  const tokens = tokenize(path, code)
  const file = new SourceText(code)
  const tags: Tag[] = []
  const joined = new Set<number>()
  for (const [index, token] of tokens.entries()) {
    if ((token.kind !== 'text' && token.kind !== 'head') || joined.has(index)) continue
    const isArgument = tokens[index - 1]?.value === '(' && endsTagName(tokens, index - 2)
    if (!isArgument && !isMarked(token) && !(isTemplate(token) && endsTagName(tokens, index - 1)))
      continue
    const literal = new Literal(code, tokens)
    if (!literal.add(index)) continue
    if (isArgument && tokens[index - 1]?.partner !== undefined)
      addTerms(literal, tokens, after(tokens, index), joined)
    // Other functions have these names too, and take a URL or the name of a query.
    if (isArgument && !/[\s{]/.test(literal.text.trim())) continue
    tags.push({
      text: literal.text.replace(MARKER_LINE, blanked),
      holes: literal.holes,
      positionOf: (offset) => file.positionOf(literal.offsetInCode(offset)),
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
  for (let index = last; index > last - LONGEST_TYPE_ARGUMENTS; index--) {
    const { kind, value = '' } = tokens[index] ?? {}
    if (kind === 'punctuator' && /^>+$/.test(value)) depth += value.length
    else if (depth === 0) return kind === 'name' && TAG_NAMES.includes(value)
    else if (value === '<') depth--
  }
  return false
}

/** Reads on in `gql('…' + name + '…')`, where a term that is no literal is a hole. */
function addTerms(
  literal: Literal,
  tokens: readonly CodeToken[],
  first: number,
  joined: Set<number>,
): void {
  for (let plus = first; tokens[plus]?.value === '+';) {
    const term = plus + 1
    for (plus = term; !['+', ',', ')'].includes(tokens[plus]?.value ?? ')');)
      plus = after(tokens, plus)
    const [start, end] = [tokens[term], tokens[plus]]
    if (!start || !end) return
    if (after(tokens, term) === plus && literal.add(term)) joined.add(term)
    else literal.addHole(start.start, end.start)
  }
}
