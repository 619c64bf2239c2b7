// Matches a string that a module produced against a template in the module's code.

import type { LiteralText } from './literal'

/**
 * Turns an offset in `result` into an offset in the code, assuming that `template` produced
 * `result`. Returns `undefined` if the template cannot have produced it, or if the character may
 * have come from an interpolation.
 *
 * The literal pieces of the template are matched twice: as early as possible and as late as
 * possible. The position of a piece is certain only if both matches agree.
 */
export function findOffsetInTemplate(
  template: LiteralText,
  result: string,
  offset: number,
): number | undefined {
  const { text, interpolations: holes } = template
  const pieces = [0, ...holes.map(({ end }) => end)].map((start, index) => ({
    start,
    text: text.slice(start, holes[index]?.start),
  }))
  const earliest = findPieceStarts(pieces, result, 'earliest')
  const latest = earliest && findPieceStarts(pieces.toReversed(), result, 'latest')?.reverse()
  if (!earliest || !latest) return undefined
  for (const [index, piece] of pieces.entries()) {
    const offsetInPiece = offset - (earliest[index] ?? 0)
    const isEndOfResult =
      index === holes.length && offsetInPiece === piece.text.length && offsetInPiece > 0
    if (
      earliest[index] === latest[index] &&
      offsetInPiece >= 0 &&
      (offsetInPiece < piece.text.length || isEndOfResult)
    )
      return template.toCodeOffset(piece.start + offsetInPiece)
  }
  return undefined
}

/**
 * Finds where each piece starts in `result`, as near as possible to one end. The first and last
 * pieces must touch the ends. For the side `latest`, pass the pieces in reverse order.
 */
function findPieceStarts(
  pieces: readonly { text: string }[],
  result: string,
  side: 'earliest' | 'latest',
): number[] | undefined {
  const isForward = side === 'earliest'
  const starts: number[] = []
  let [from, to] = [0, result.length]
  for (const [index, { text }] of pieces.entries()) {
    const isOuter = index === 0 || index === pieces.length - 1
    const atEdge = (index === 0) === isForward ? 0 : result.length - text.length
    const search = (): number =>
      isForward ? result.indexOf(text, from) : result.lastIndexOf(text, to - text.length)
    const start = isOuter ? atEdge : search()
    if (start < from || start + text.length > to || !result.startsWith(text, start))
      return undefined
    starts.push(start)
    if (isForward) from = start + text.length
    else to = start
  }
  return starts
}
