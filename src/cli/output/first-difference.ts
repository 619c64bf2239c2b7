import { escapeControlCharacters } from '../../util/text'

const MOST_LINES = 5
const WIDEST = 140

/** The first lines in which two texts differ, with `-` before the old ones and `+` before the new. */
export function firstDifference(old: string, fresh: string): string[] {
  const [before, after] = [linesOf(old), linesOf(fresh)]
  let start = 0
  while (start < before.length && before[start] === after[start]) start++
  const [removed, added] = untilAlike(before.slice(start), after.slice(start))

  const [first = '', second = ''] = [removed[0], added[0]]
  let column = 0
  while (column < first.length && first[column] === second[column]) column++
  const shown = (sign: string, lines: readonly string[]): string[] =>
    lines.map((text, index) => {
      const from = index === 0 && column > WIDEST / 2 ? column - WIDEST / 2 : 0
      return `${String(start + index + 1).padStart(5)} ${sign} ${show(text, from)}`
    })
  return [...shown('-', removed), ...shown('+', added)]
}

/** Each keeps its end, since that may be all that differs. */
function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? []
}

/** The fewest lines of each, after which the two agree again. */
function untilAlike(before: readonly string[], after: readonly string[]): [string[], string[]] {
  for (let total = 1; total <= 2 * MOST_LINES; total++) {
    for (let old = Math.max(0, total - MOST_LINES); old <= Math.min(total, MOST_LINES); old++) {
      const fresh = total - old
      if (before[old] === after[fresh]) return [before.slice(0, old), after.slice(0, fresh)]
    }
  }
  return [before.slice(0, MOST_LINES), after.slice(0, MOST_LINES)]
}

function show(line: string, from: number): string {
  const text = line.replace(/\r?\n$/, '')
  const end = line.endsWith('\r\n') ? ' (ends in CRLF)' : text === line ? ' (no line end)' : ''
  const cut = `${from > 0 ? '…' : ''}${text.slice(from, from + WIDEST)}${text.length > from + WIDEST ? '…' : ''}`
  return escapeControlCharacters(cut) + end
}
