import type { Token } from 'graphql'
import { TokenKind } from 'graphql/language/tokenKind'
import { importIn, isTrailing } from './import-lines'

/**
 * Takes the comments that belong to the definition or member between two tokens: those directly
 * above it, on its lines or within it. Inner members must have taken theirs first.
 */
export function takeComments(first: Token, last: Token, taken: Set<Token>): string[] | undefined {
  let top = first
  while (isComment(top.prev) && !isTrailing(top.prev) && top.prev.line === top.line - 1) {
    top = top.prev
  }
  const end = isComment(last.next) && isTrailing(last.next) ? last.next.next : last

  let lines: string[] | undefined
  for (let token: Token | null = top; token && token !== end; token = token.next) {
    if (token.kind !== TokenKind.COMMENT) continue
    const block = blockFrom(token)
    token = block.at(-1) ?? token
    if (taken.has(token) || isDetached(token)) continue
    taken.add(token)
    for (const comment of block) if (!importIn(comment)) (lines ??= []).push(comment.value)
  }
  return lines && [lines.join('\n')]
}

function isComment(token: Token | null | undefined): token is Token {
  return token?.kind === TokenKind.COMMENT
}

function blockFrom(first: Token): Token[] {
  const block = [first]
  if (isTrailing(first)) return block
  for (let last = first; isComment(last.next) && last.next.line === last.line + 1;) {
    last = last.next
    block.push(last)
  }
  return block
}

function isDetached(comment: Token): boolean {
  if (isTrailing(comment)) return false
  const { next } = comment
  return (
    next?.line !== comment.line + 1 ||
    next.kind === TokenKind.BRACE_R ||
    next.kind === TokenKind.PAREN_R
  )
}
