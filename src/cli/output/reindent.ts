import { Lexer } from 'graphql/language/lexer'
import { Source } from 'graphql/language/source'
import { TokenKind } from 'graphql/language/tokenKind'

/**
 * Replaces each tab that indents SDL with `indent`. A block string is indented as deeply as the line
 * where it opens. Any further tabs on the string's other lines belong to its text, and are kept.
 */
export function reindentSdl(sdl: string, indent: string): string {
  // Each line keeps its line ending.
  const lines = sdl.split(/(?<=\n|\r(?!\n))/)
  const maxDepthByLineIndex = new Map<number, number>()
  const lexer = new Lexer(new Source(sdl))
  for (let token = lexer.advance(); token.kind !== TokenKind.EOF; token = lexer.advance()) {
    if (token.kind !== TokenKind.BLOCK_STRING) continue
    // The lexer counts lines from 1, and `lines` counts from 0.
    const depth = countLeadingTabs(lines[token.line - 1] ?? '')
    // This loop goes from the string's second line to its last line, where the lexer has stopped.
    for (let index = token.line; index < lexer.line; index++) maxDepthByLineIndex.set(index, depth)
  }
  return lines
    .map((line, index) => {
      const depth = Math.min(countLeadingTabs(line), maxDepthByLineIndex.get(index) ?? Infinity)
      return indent.repeat(depth) + line.slice(depth)
    })
    .join('')
}

function countLeadingTabs(line: string): number {
  return line.search(/[^\t]|$/)
}
