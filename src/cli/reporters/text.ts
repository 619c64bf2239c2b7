import type { Level } from '../../diff/finding'
import { escapeControlCharacters, formatList } from '../../util/text'
import type { Verdict } from '../diff/verdicts'
import { painterFor, type Colour } from '../terminal/colours'
import { countChanges, groupAlike, placeName } from './summary'

const COLOURS: Record<Level, Colour> = {
  exposing: 'error',
  breaking: 'error',
  dangerous: 'warning',
  safe: 'safe',
}

export function changesAsText(verdicts: readonly Verdict[]): string {
  const paint = painterFor(process.stdout)
  const placesOf = ({ change }: Verdict): string =>
    paint(change.locations.map(placeName).join(', '), 'gutter')
  const blocks = groupAlike(verdicts).map(({ first, message, several }) => {
    const { level, code, hint, operations = [] } = first.change
    const places =
      several.length > 0
        ? several.map(
            (one) => `${escapeControlCharacters(one.change.coordinate)}  ${placesOf(one)}`,
          )
        : [placesOf(first)]
    return [
      `${paint(`${level}[${code}]`, COLOURS[level])}${first.isAllowed ? ' (allowed)' : ''}: ${escapeControlCharacters(message)}`,
      ...places,
      ...(operations.length > 0
        ? [`operations: ${escapeControlCharacters(formatList(operations, 20))}`]
        : []),
      ...(hint === undefined ? [] : [`${paint('hint', 'hint')}: ${escapeControlCharacters(hint)}`]),
    ].join('\n  ')
  })
  return [...blocks, countChanges(verdicts)].join('\n\n')
}
