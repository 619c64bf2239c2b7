import { Lexer } from 'graphql/language/lexer'
import { Source } from 'graphql/language/source'
import { TokenKind } from 'graphql/language/tokenKind'

/** Replaces the tabs that indent SDL. Those that are part of a description stay. */
export function reindent(sdl: string, unit: string): string {
  // By line: how many tabs indent the block string that goes on there.
  const margins = new Map<number, number>()
  const lexer = new Lexer(new Source(sdl))
  const lines = sdl.split(/(?<=\n|\r(?!\n))/)
  for (let token = lexer.advance(); token.kind !== TokenKind.EOF; token = lexer.advance()) {
    if (token.kind !== TokenKind.BLOCK_STRING) continue
    const margin = tabsOf(lines[token.line - 1] ?? '')
    for (let line = token.line; line < lexer.line; line++) margins.set(line, margin)
  }
  return lines
    .map((line, index) => {
      const depth = Math.min(tabsOf(line), margins.get(index) ?? Infinity)
      return unit.repeat(depth) + line.slice(depth)
    })
    .join('')
}

function tabsOf(line: string): number {
  return line.search(/[^\t]|$/)
}
