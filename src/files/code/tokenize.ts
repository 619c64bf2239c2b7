import { parseCode } from './parse-code'

export interface CodeToken {
  readonly value: string
}

/** Returns the tokens of a file without its comments, or none if the file cannot be parsed. */
export function tokenize(path: string, code: string): CodeToken[] {
  const { tree } = parseCode(path, code, { tokens: true })
  const tokens = (tree?.tokens ?? []) as { type: unknown; start: number; end: number }[]
  // Only a comment has a string as its type.
  return tokens
    .filter(({ type }) => typeof type !== 'string')
    .map(({ start, end }) => ({ value: code.slice(start, end) }))
}
