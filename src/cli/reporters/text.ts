// The default format for the changes that `diff` prints.

import type { Level } from '../../diff/codes'
import { escapeControlCharacters, formatList } from '../../util/text'
import { createColorizer, type Color, type Colorize } from './colors'
import {
  groupSimilarChanges,
  MAX_LISTED_OPERATIONS,
  renderShortLocation,
  summarizeChanges,
  type ChangeGroup,
  type ReviewedChange,
} from './common'

const COLORS_BY_LEVEL: Record<Level, Color> = {
  exposing: 'error',
  breaking: 'error',
  dangerous: 'warning',
  safe: 'safe',
}

export function renderChangesAsText(changes: readonly ReviewedChange[]): string {
  const colorize = createColorizer(process.stdout)
  const paragraphs = groupSimilarChanges(changes).map((group) => renderChangeGroup(group, colorize))
  return [...paragraphs, summarizeChanges(changes)].join('\n\n')
}

function renderChangeGroup({ message, members }: ChangeGroup, colorize: Colorize): string {
  const [first] = members
  const { level, code, hint, operations = [] } = first.change
  const label = colorize(`${level}[${code}]`, COLORS_BY_LEVEL[level])
  const lines = [
    `${label}${first.isAllowed ? ' (allowed)' : ''}: ${escapeControlCharacters(message)}`,
  ]
  for (const { change } of members) {
    const prefix = members.length > 1 ? `${escapeControlCharacters(change.coordinate)}  ` : ''
    lines.push(prefix + colorize(change.locations.map(renderShortLocation).join(', '), 'dim'))
  }
  if (operations.length > 0) {
    const names = formatList(operations, MAX_LISTED_OPERATIONS)
    lines.push(`operations: ${escapeControlCharacters(names)}`)
  }
  if (hint !== undefined)
    lines.push(`${colorize('hint', 'hint')}: ${escapeControlCharacters(hint)}`)
  return lines.join('\n  ')
}
