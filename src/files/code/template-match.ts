import type { Literal } from './literal'

/**
 * Where an offset of `result` stands in the code, if a template could have given that text, and
 * the offset is in one of its own pieces whatever the holes held.
 */
export function offsetInTemplate(
  template: Literal,
  result: string,
  offset: number,
): number | undefined {
  const { text, holes } = template
  const pieces = [0, ...holes.map(({ end }) => end)].map((start, index) => ({
    start,
    text: text.slice(start, holes[index]?.start),
  }))
  const earliest = startsOf(pieces, result, 'earliest')
  const latest = earliest && startsOf(pieces.toReversed(), result, 'latest')?.reverse()
  if (!earliest || !latest) return undefined
  for (const [index, piece] of pieces.entries()) {
    const within = offset - (earliest[index] ?? 0)
    const holdsEnd = index === holes.length && within === piece.text.length && within > 0
    if (
      earliest[index] === latest[index] &&
      within >= 0 &&
      (within < piece.text.length || holdsEnd)
    )
      return template.offsetInCode(piece.start + within)
  }
  return undefined
}

/** Places each piece as near as it can go to one end. The outer two must touch the ends. */
function startsOf(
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
