import { groupDiagnostics } from '../../core/diagnostics/causes'
import {
  isError,
  type Diagnostic,
  type DiagnosticLocation,
} from '../../core/diagnostics/diagnostic'
import { groupBy } from '../../util/collections'
import { escapeControlCharacters, formatList } from '../../util/text'
import type { Verdict } from '../diff/verdicts'
import { countChanges, countDiagnostics, groupAlike, placeName, type Alike } from './summary'

export function changesAsMarkdown(verdicts: readonly Verdict[]): string {
  const sections = Array.from(
    groupBy(groupAlike(verdicts), ({ first }) => first.change.level),
    ([level, groups]) => {
      const items = groups.map(changeItem).join('\n')
      const title = level.charAt(0).toUpperCase() + level.slice(1)
      return level === 'safe'
        ? `<details><summary>${title}</summary>\n\n${items}\n\n</details>`
        : `#### ${title}\n\n${items}`
    },
  )
  return ['### Schema changes', countChanges(verdicts), ...sections].join('\n\n')
}

export function diagnosticsAsMarkdown(diagnostics: readonly Diagnostic[]): string {
  const errorsFirst = diagnostics.toSorted((a, b) => Number(isError(b)) - Number(isError(a)))
  const items = groupDiagnostics(errorsFirst).map(
    ({ severity, code, message, hint, locations, rest }) =>
      item(
        `**${severity} ${code}**`,
        message,
        [[placesOf(locations), rest].filter(Boolean).join(' ')],
        hint,
      ),
  )
  return `${['### Schema check', countDiagnostics(diagnostics), items.join('\n')].join('\n\n').trimEnd()}\n`
}

function changeItem({ first, message, several }: Alike): string {
  const { code, hint, locations, operations = [] } = first.change
  const places = several.map(
    ({ change }) => `${asCode(change.coordinate)} at ${placesOf(change.locations)}`,
  )
  const details = [
    ...(several.length > 0 ? places : [placesOf(locations)]),
    operations.length > 0 ? `Operations: ${formatList(operations.map(asCode), 20)}` : '',
  ]
  return item(`**${code}**${first.isAllowed ? ' (allowed)' : ''}`, message, details, hint)
}

function item(
  label: string,
  message: string,
  details: readonly string[],
  hint: string | undefined,
): string {
  const lines = [`- ${label}: ${asProse(message)}`, ...details, hint && `Hint: ${asProse(hint)}`]
  return lines.filter(Boolean).join('\n  - ')
}

function placesOf(locations: readonly DiagnosticLocation[]): string {
  return locations.map((location) => asCode(placeName(location))).join(', ')
}

const WORD = /(?:"(?:[^"\\]|\\.){0,600}"|\S)+/g
const PLAIN = /^\(?[\p{L}\p{N}'\u2192\u2026]*\)?$/u

/** Any word that Markdown or a code host could act on, as on `@name` or `#1`, becomes code. */
function asProse(text: string): string {
  return escapeControlCharacters(text).replace(WORD, (word) => {
    const end = /[.,:;]$/.test(word) ? word.slice(-1) : ''
    const body = word.slice(0, word.length - end.length)
    return PLAIN.test(body) ? word : asCode(body) + end
  })
}

/** What could end a span, or be taken for markup outside one, is spelt as entities. */
function asCode(text: string): string {
  const shown = escapeControlCharacters(text)
  if (!/[`<>|]|\]\(/.test(shown)) return `\`${shown}\``
  return `<code>${shown.replace(/[!-/:-@[-`{-~]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</code>`
}
