// Separates the SDL in a tag from its operations, and finds the interpolations that matter.
//
// An interpolation between definitions usually includes another tag, and can be skipped. One inside
// a definition, as in `type User { ${fields} }`, hides a part of that definition.

import type { Token } from 'graphql'
import { Lexer } from 'graphql/language/lexer'
import { Source } from 'graphql/language/source'
import { TokenKind } from 'graphql/language/tokenKind'
import { KIND_BY_KEYWORD } from '../../core/model/nodes'
import { blankOut, type Interpolation } from './literal-text'
import type { CodeString } from './read-code'
import { OPERATION_KEYWORDS } from '../../core/read/sdl/parser'

/** The range of a definition in the text, from its first token to its last. */
interface DefinitionSpan {
  readonly start: number
  end: number
  /** True for operations and query fragments. Unset until a token shows the kind of definition. */
  isOperation?: boolean
  /** Whether more tokens must follow, such as a closing brace or a name. */
  isUnfinished: boolean
  endsWithName: boolean
}

const OPENERS: readonly string[] = ['{', '(', '[']
const CLOSERS: readonly string[] = ['}', ')', ']']
const BEFORE_NAME = ['=', '|', '&', '@', 'implements', 'on']

/**
 * Returns the text of a tag with its operations replaced by spaces, and the interpolations that are
 * inside the remaining definitions.
 */
export function extractSdl({ text, interpolations }: CodeString): {
  sdl: string
  interpolations: Interpolation[]
} {
  const spans = findDefinitionSpans(text)
  const inside = findInterpolationsInSpans(spans, interpolations, false)
  if (spans.length > 0 && spans.every(({ isOperation }) => isOperation))
    return { sdl: '', interpolations: [] }

  let sdl = ''
  for (const { start, end } of spans.filter(({ isOperation }) => isOperation))
    sdl += text.slice(sdl.length, start) + blankOut(text.slice(start, end))
  return { sdl: sdl + text.slice(sdl.length), interpolations: inside }
}

export function findInterpolationsInOperations({
  text,
  interpolations,
}: CodeString): Interpolation[] {
  return findInterpolationsInSpans(findDefinitionSpans(text), interpolations, true)
}

function findInterpolationsInSpans(
  spans: readonly DefinitionSpan[],
  interpolations: readonly Interpolation[],
  inOperations: boolean,
): Interpolation[] {
  const inside: Interpolation[] = []
  let next = 0
  for (const interpolation of interpolations) {
    while ((spans[next]?.start ?? Infinity) < interpolation.start) next++
    const span = spans[next - 1]
    if (!span || (span.isOperation ?? false) !== inOperations) continue
    // In `scalar Date${suffix}`, the interpolation continues the last name.
    const extendsName = span.endsWithName && span.end === interpolation.start
    if (interpolation.start < span.end || span.isUnfinished || extendsName)
      inside.push(interpolation)
  }
  return inside
}

/**
 * Finds the definitions from the tokens alone. A parser would fail on text whose interpolations
 * have been replaced with spaces.
 */
function findDefinitionSpans(text: string): DefinitionSpan[] {
  const spans: DefinitionSpan[] = []
  const lexer = new Lexer(new Source(text))
  let depth = 0
  let span: DefinitionSpan | undefined
  try {
    for (let token = lexer.advance(); token.kind !== TokenKind.EOF; token = lexer.advance()) {
      const word = getTokenText(token)
      const isDescription = token.kind === TokenKind.STRING || token.kind === TokenKind.BLOCK_STRING
      const isKeyword = KIND_BY_KEYWORD.has(word) || word === 'extend'
      const followsBody = !span || getTokenText(lexer.lastToken) === '}'
      // An operation continues until its selection set ends, even if it is named `type`.
      const mayStart = depth === 0 && !span?.isUnfinished && (followsBody || !span?.isOperation)
      const looksLikeStart =
        isDescription || isKeyword || OPERATION_KEYWORDS.has(word) || followsBody
      if (!span || (mayStart && looksLikeStart)) {
        span = { start: token.start, end: token.end, isUnfinished: false, endsWithName: false }
        spans.push(span)
      }
      const isFirst = span.isOperation === undefined
      if (isFirst && !isDescription && word !== 'extend')
        span.isOperation = word === '{' || OPERATION_KEYWORDS.has(word)
      if (OPENERS.includes(word)) depth++
      if (CLOSERS.includes(word) && depth > 0) depth--
      const needsName = isFirst ? !span.isOperation : BEFORE_NAME.includes(word)
      span.isUnfinished = depth > 0 || needsName
      span.endsWithName = token.kind === TokenKind.NAME
      span.end = token.end
    }
  } catch {
    // The lexer found invalid text. Inside an operation, the rest of the text counts as that
    // operation. Otherwise the rest counts as SDL, so that the parser reports the error later.
    if (span?.isOperation && depth > 0) span.end = text.length
    else spans.push({ start: lexer.token.end, end: 0, isUnfinished: false, endsWithName: false })
  }
  return spans
}

function getTokenText({ kind, value }: Token): string {
  return kind === TokenKind.NAME ? value : kind
}
