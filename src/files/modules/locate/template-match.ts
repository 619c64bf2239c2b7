// Matches a string that a module produced against a template in the module's code.

import type { LiteralText } from '../../code/literal-text'

/**
 * Turns an offset in `result` into an offset in the code. Returns `undefined` if `template` cannot
 * have produced `result`, or if the character may have come from an interpolation. A piece's
 * position is certain only if matching as early and as late as possible give the same one.
 */
export function findOffsetInTemplate(
  template: LiteralText,
  result: string,
  offset: number,
): number | undefined {
  const { text, interpolations } = template
  const starts = [0, ...interpolations.map(({ end }) => end)]
  const pieces = starts.map((start, index) => text.slice(start, interpolations[index]?.start))
  const last = pieces.length - 1
  const earliest: number[] = []
  let from = 0
  for (const [index, piece] of pieces.entries()) {
    // The first and the last piece must touch the ends of the result.
    const atEdge = index === 0 ? 0 : result.length - piece.length
    const start = index === 0 || index === last ? atEdge : result.indexOf(piece, from)
    if (start < from || !result.startsWith(piece, start)) return undefined
    earliest.push(start)
    from = start + piece.length
  }
  let latest = result.length
  for (const [index, piece] of [...pieces.entries()].reverse()) {
    latest = index === 0 ? 0 : result.lastIndexOf(piece, latest - piece.length)
    const inPiece = offset - latest
    const isEndOfResult = index === last && inPiece === piece.length && inPiece > 0
    if (latest === earliest[index] && inPiece >= 0 && (inPiece < piece.length || isEndOfResult))
      return template.toCodeOffset((starts[index] ?? 0) + inPiece)
  }
  return undefined
}
