// graphql-js keeps comments as tokens, but not in the AST. This file decides which definition or
// member each comment belongs to, so that the comment can be printed with it.

import type { Token } from 'graphql'
import { TokenKind } from 'graphql/language/tokenKind'
import { isTrailingComment, parseImportLine } from './import-lines'

/**
 * Returns the comments of the definition or member that runs from token `first` to token `last`,
 * joined into one string. These are the comments directly above it, at the end of its lines, or
 * inside it.
 *
 *     # Dropped, because a blank line follows.
 *
 *     # Belongs to User.
 *     type User { # Belongs to User.
 *       # Belongs to id.
 *       id: ID # Belongs to id.
 *       # Dropped, because no member follows.
 *     }
 *
 * `taken` records the comments that already have an owner, and this function adds to it. Call it
 * for the members before their definition, or the definition takes their comments. Import lines are
 * dropped.
 */
export function takeComments(first: Token, last: Token, taken: Set<Token>): string[] | undefined {
  let start = first
  while (
    isComment(start.prev) &&
    !isTrailingComment(start.prev) &&
    start.prev.line === start.line - 1
  ) {
    start = start.prev
  }
  const end = isComment(last.next) && isTrailingComment(last.next) ? last.next.next : last

  let lines: string[] | undefined
  for (let token: Token | null = start; token && token !== end; token = token.next) {
    if (token.kind !== TokenKind.COMMENT) continue
    const group = getCommentGroup(token)
    // The last token of a group represents the whole group, and the loop continues after it.
    token = group.at(-1) ?? token
    if (taken.has(token) || isDetached(token)) continue
    taken.add(token)
    for (const comment of group) if (!parseImportLine(comment)) (lines ??= []).push(comment.value)
  }
  return lines && [lines.join('\n')]
}

function isComment(token: Token | null | undefined): token is Token {
  return token?.kind === TokenKind.COMMENT
}

/** Returns the comments on consecutive lines, starting at `first`. A trailing comment is alone. */
function getCommentGroup(first: Token): Token[] {
  const group = [first]
  if (isTrailingComment(first)) return group
  for (let last = first; isComment(last.next) && last.next.line === last.line + 1;) {
    last = last.next
    group.push(last)
  }
  return group
}

/** Whether a comment on its own line is followed by a blank line or by a closing bracket. */
function isDetached(comment: Token): boolean {
  if (isTrailingComment(comment)) return false
  const { next } = comment
  return (
    next?.line !== comment.line + 1 ||
    next.kind === TokenKind.BRACE_R ||
    next.kind === TokenKind.PAREN_R
  )
}
