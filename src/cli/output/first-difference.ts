// Shows why `--check` failed. This is not a full diff: it shows only the first few changed lines.

import { escapeControlCharacters } from '../../util/text'

/** The limit for the removed lines, and also for the added lines. */
const MAX_LINES = 5
const MAX_LINE_WIDTH = 140

/** Returns numbered lines, with `-` before each old line and `+` before each new line. */
export function renderFirstDifference(oldText: string, newText: string): string[] {
  const [oldLines, newLines] = [splitLinesWithEndings(oldText), splitLinesWithEndings(newText)]
  const firstChangedLine = getCommonPrefixLength(oldLines, newLines)
  const [removed, added] = findChangedLines(
    oldLines.slice(firstChangedLine),
    newLines.slice(firstChangedLine),
  )

  // If the first changed line is long, its start is cut so that the change is visible.
  const firstChangedColumn = getCommonPrefixLength(removed[0] ?? '', added[0] ?? '')
  const firstLineStart = Math.max(0, firstChangedColumn - MAX_LINE_WIDTH / 2)
  const renderLines = (sign: string, lines: readonly string[]): string[] =>
    lines.map((line, index) => {
      const lineNumber = String(firstChangedLine + index + 1).padStart(5)
      return `${lineNumber} ${sign} ${renderLine(line, index === 0 ? firstLineStart : 0)}`
    })
  return [...renderLines('-', removed), ...renderLines('+', added)]
}

/** Each line keeps its ending, because the ending may be the only difference. */
function splitLinesWithEndings(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? []
}

function getCommonPrefixLength(a: ArrayLike<string>, b: ArrayLike<string>): number {
  let length = 0
  while (length < a.length && a[length] === b[length]) length++
  return length
}

/** Returns the fewest leading lines to remove and to add so that the next lines are equal. */
function findChangedLines(
  oldLines: readonly string[],
  newLines: readonly string[],
): [removed: string[], added: string[]] {
  for (let total = 1; total <= 2 * MAX_LINES; total++) {
    const maxRemoved = Math.min(total, MAX_LINES)
    for (let removed = Math.max(0, total - MAX_LINES); removed <= maxRemoved; removed++) {
      const added = total - removed
      if (oldLines[removed] === newLines[added])
        return [oldLines.slice(0, removed), newLines.slice(0, added)]
    }
  }
  return [oldLines.slice(0, MAX_LINES), newLines.slice(0, MAX_LINES)]
}

function renderLine(line: string, start: number): string {
  const text = line.replace(/\r?\n$/, '')
  const end = start + MAX_LINE_WIDTH
  const visible = `${start > 0 ? '…' : ''}${text.slice(start, end)}${text.length > end ? '…' : ''}`
  return escapeControlCharacters(visible) + describeLineEnding(line)
}

function describeLineEnding(line: string): string {
  if (line.endsWith('\r\n')) return ' (ends in CRLF)'
  return line.endsWith('\n') ? '' : ' (no final newline)'
}
