import type { Token } from 'graphql'
import { Lexer } from 'graphql/language/lexer'
import { Source } from 'graphql/language/source'
import { TokenKind } from 'graphql/language/tokenKind'
import { KIND_BY_KEYWORD } from '../../core/model/nodes'
import type { Tag } from './find-tags'
import { blanked, type Hole } from './literal'

/** A definition, from its first token to its last. */
interface Span {
  readonly start: number
  end: number
  /** Not known while only its description is. */
  isOperation?: boolean
  /** Whether it needs more after its last token. */
  isUnfinished: boolean
  endsWithName: boolean
}

const OPERATIONS = ['query', 'mutation', 'subscription', 'fragment']
const OPENERS: readonly string[] = ['{', '(', '[']
const CLOSERS: readonly string[] = ['}', ')', ']']
const BEFORE_NAME = ['=', '|', '&', '@', 'implements', 'on']

/** A tag's text with its operations blank, and the holes that lie inside its other definitions. */
export function sdlOfTag({ text, holes }: Tag): { sdl: string; holes: Hole[] } {
  const spans = spansOf(text)
  const inside = holesIn(spans, holes, false)
  if (spans.length > 0 && spans.every(({ isOperation }) => isOperation))
    return { sdl: '', holes: [] }

  let sdl = ''
  for (const { start, end } of spans.filter(({ isOperation }) => isOperation))
    sdl += text.slice(sdl.length, start) + blanked(text.slice(start, end))
  return { sdl: sdl + text.slice(sdl.length), holes: inside }
}

export function holesInOperations({ text, holes }: Tag): Hole[] {
  return holesIn(spansOf(text), holes, true)
}

function holesIn(spans: readonly Span[], holes: readonly Hole[], ofOperations: boolean): Hole[] {
  const inside: Hole[] = []
  let next = 0
  for (const hole of holes) {
    while ((spans[next]?.start ?? Infinity) < hole.start) next++
    const span = spans[next - 1]
    if (!span || (span.isOperation ?? false) !== ofOperations) continue
    const touches = span.endsWithName && span.end === hole.start
    if (hole.start < span.end || span.isUnfinished || touches) inside.push(hole)
  }
  return inside
}

/** Holes would stop a parser, so the tokens must tell where each definition starts. */
function spansOf(text: string): Span[] {
  const spans: Span[] = []
  const lexer = new Lexer(new Source(text))
  let depth = 0
  let span: Span | undefined
  try {
    for (let token = lexer.advance(); token.kind !== TokenKind.EOF; token = lexer.advance()) {
      const word = wordOf(token)
      const isDescription = token.kind === TokenKind.STRING || token.kind === TokenKind.BLOCK_STRING
      const isKeyword = KIND_BY_KEYWORD.has(word) || word === 'extend'
      const followsBody = !span || wordOf(lexer.lastToken) === '}'
      // An operation goes on to its selections, whatever words come before them.
      const mayStart = depth === 0 && !span?.isUnfinished && (followsBody || !span?.isOperation)
      const starts = isDescription || isKeyword || OPERATIONS.includes(word) || followsBody
      if (!span || (mayStart && starts)) {
        span = { start: token.start, end: token.end, isUnfinished: false, endsWithName: false }
        spans.push(span)
      }
      const isFirst = span.isOperation === undefined
      if (isFirst && !isDescription && word !== 'extend')
        span.isOperation = word === '{' || OPERATIONS.includes(word)
      if (OPENERS.includes(word)) depth++
      if (CLOSERS.includes(word) && depth > 0) depth--
      const needsName = isFirst ? !span.isOperation : BEFORE_NAME.includes(word)
      span.isUnfinished = depth > 0 || needsName
      span.endsWithName = token.kind === TokenKind.NAME
      span.end = token.end
    }
  } catch {
    // The parser reports what the lexer stopped at, unless it is a part of an operation.
    if (span?.isOperation && depth > 0) span.end = text.length
    else spans.push({ start: lexer.token.end, end: 0, isUnfinished: false, endsWithName: false })
  }
  return spans
}

function wordOf({ kind, value }: Token): string {
  return kind === TokenKind.NAME ? value : kind
}
