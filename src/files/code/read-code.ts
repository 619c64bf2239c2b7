// Finds the GraphQL text in a code file without running the file, and says what it could not read.

import type { File, Node } from '@babel/types'
import { SourceText, type Position } from '../../core/diagnostics/source-text'
import { once } from '../../util/collections'
import { looksLikeOperation, looksLikeSdl } from '../read/starts-with-definition'
import { blankOut, getRange, isLiteral, LiteralText, type Interpolation } from './literal-text'
import { findRedeclaredNames, getName, listNodes, parseCode, unwrap } from './parse-code'
import { createTagMatcher, TAG_NAMES } from './tag-names'

/** A piece of a code file. */
export interface CodeString {
  /** The value of a string, with spaces in place of each `${…}` and of a leading `#graphql`. */
  readonly text: string
  readonly interpolations: readonly Interpolation[]
  /** Turns an offset in `text` into a line and a column in the file. */
  readonly getPosition: (offset: number) => Position
}

/** Each string of the file is in one of these lists, in the order of the file. */
export interface CodeContents {
  /** The strings that a tag, a call, a `GraphQL` comment or `#graphql` marks as GraphQL. */
  readonly tags: CodeString[]
  /** Unmarked strings and templates that start like SDL or an operation. This is only a guess. */
  readonly untagged: CodeString[]
  /** Like `untagged`, but built with `+` or `[…].join()`. A computed term is an interpolation. */
  readonly joined: CodeString[]
  /** The remaining strings. Code may insert any of them into an untagged or a joined string. */
  readonly others: CodeString[]
  /** The part of a component that is outside its scripts. It was not searched for strings. */
  readonly markup?: CodeString
  /** Set if the file cannot be parsed. `text` is the whole file, and the lists are empty. */
  readonly unparsed?: { readonly text: string; readonly reason: string; readonly at: Position }
}

const MARKING_COMMENT = /^\**\s*graphql\s*\**$/i
const MARKED_TEMPLATE = /^`\s*#graphql\b/i
const MARKER_LINE = /^\s*#graphql(?=[ \t]*(?:\n|$))/i
/**
 * A marked string that does not start like GraphQL is still a tag if it matches its mark's pattern,
 * so that a mistyped keyword is an error. The patterns rule out calls such as `graphql("/api")`.
 */
const MARK_PATTERNS = { tag: /^/, call: /\{|\w\s+[\w@]/, renamedCall: /\{/, shadowed: /(?!)/ }
/** A renamed tag is `shadowed` if another variable has the same name, so it may not be the tag. */
type Mark = keyof typeof MARK_PATTERNS

/** `path` only chooses the syntax. Parsing is slow, so rule files out with a text search first. */
export function readCode(path: string, code: string): CodeContents {
  const file = new SourceText(code)
  const contents: CodeContents = { tags: [], untagged: [], joined: [], others: [] }
  const parsed = parseCode(path, code)
  if (!parsed.tree) {
    const unparsed = { text: code, reason: parsed.reason, at: file.positionOf(parsed.offset) }
    return { ...contents, unparsed }
  }
  const nodes = listNodes(parsed.tree.program).sort((a, b) => (a.start ?? 0) - (b.start ?? 0))
  const marks = findMarks(code, parsed.tree, nodes)
  const getMark = (node: Node): Mark | undefined =>
    MARKED_TEMPLATE.test(code.slice(...getRange(node))) ? 'tag' : marks.get(node.start ?? 0)
  const isRead = new Set<Node>()
  for (const node of nodes) {
    const terms = isRead.has(node) ? [] : listTerms(node, isRead)
    const [first] = terms
    if (!first || !terms.some(isLiteral)) continue
    const isArrayJoin = node.type === 'CallExpression'
    const mark = isArrayJoin ? undefined : (getMark(node) ?? getMark(first))
    // Marked terms are separate tags, unless the whole expression is the argument of a tag.
    const separateTerms = mark && mark !== 'tag' ? [] : terms.slice(mark ? 1 : 0)
    if (separateTerms.some((term) => isLiteral(term) && getMark(term))) continue
    const literal = new LiteralText(code, terms, isArrayJoin ? '\n' : '')
    const text = literal.text.replace(MARKER_LINE, blankOut)
    const { interpolations } = literal
    const getPosition = (offset: number): Position => file.positionOf(literal.toCodeOffset(offset))
    const string = { text, interpolations, getPosition }
    const isTag = mark && isLiteral(first) && MARK_PATTERNS[mark].test(text)
    if (isTag || looksLikeSdl(string, code.slice(node.end ?? 0)) || looksLikeOperation(string)) {
      contents[mark ? 'tags' : isLiteral(node) ? 'untagged' : 'joined'].push(string)
      for (const term of terms) if (isLiteral(term)) isRead.add(term)
    } else if (isLiteral(node)) contents.others.push(string)
  }
  const getPosition = (offset: number): Position => file.positionOf(offset)
  return { ...contents, markup: { text: parsed.markup, interpolations: [], getPosition } }
}

/** Finds the offsets at which a string is marked as GraphQL. */
function findMarks(code: string, { comments }: File, nodes: readonly Node[]): Map<number, Mark> {
  const marks = new Map<number, Mark>()
  const isTag = createTagMatcher(nodes)
  const getRedeclaredNames = once(() => findRedeclaredNames(nodes))
  const addMark = (tag: Node, text: Node | undefined, kind: 'tag' | 'call'): void => {
    if (!text || !isTag(tag)) return
    const name = getName(unwrap(tag))
    const renamed = kind === 'call' ? 'renamedCall' : kind
    const mark = TAG_NAMES.includes(name)
      ? kind
      : getRedeclaredNames().has(name)
        ? 'shadowed'
        : renamed
    marks.set(unwrap(text).start ?? 0, mark)
  }
  for (const node of nodes) {
    if (node.type === 'TaggedTemplateExpression') addMark(node.tag, node.quasi, 'tag')
    if (node.type === 'CallExpression' || node.type === 'OptionalCallExpression')
      addMark(node.callee, node.arguments[0], 'call')
  }
  const gap = /(?:[\s(]+|\/\/.*){0,100}/y
  for (const { type, value, end = 0 } of comments ?? []) {
    gap.lastIndex = end
    if (type === 'CommentBlock' && MARKING_COMMENT.test(value) && gap.test(code))
      marks.set(gap.lastIndex, 'tag')
  }
  return marks
}

/** Lists the pieces of `a + b + c` or `[a, b].join()`. Inner sums are added to `isRead`. */
function listTerms(node: Node, isRead: Set<Node>): Node[] {
  if (
    node.type === 'CallExpression' &&
    'object' in node.callee &&
    getName(node.callee) === 'join'
  ) {
    const array = unwrap(node.callee.object)
    return array.type === 'ArrayExpression' ? array.elements.flatMap((term) => term ?? []) : []
  }
  const terms: Node[] = []
  for (; node.type === 'BinaryExpression' && node.operator === '+'; node = node.left) {
    isRead.add(node)
    terms.push(node.right)
  }
  return terms.length > 0 || isLiteral(node) ? [node, ...terms.reverse()].map(unwrap) : []
}
