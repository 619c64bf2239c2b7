// `--reporter markdown` prints a comment for a pull request. Messages quote the user's schema, so
// they are escaped: a description must not be able to add markup or mention a person.

import {
  isError,
  type Diagnostic,
  type DiagnosticLocation,
} from '../../core/diagnostics/diagnostic'
import { groupDiagnostics } from '../../core/diagnostics/group-diagnostics'
import { AUTH_MODES } from '../../dialects/appsync/options'
import { groupBy } from '../../util/collections'
import { escapeControlCharacters, formatList } from '../../util/text'
import {
  groupSimilarChanges,
  MAX_LISTED_OPERATIONS,
  renderShortLocation,
  summarizeChanges,
  summarizeDiagnostics,
  type ChangeGroup,
  type ReviewedChange,
} from './common'

export function renderChangesAsMarkdown(changes: readonly ReviewedChange[]): string {
  const groupsByLevel = groupBy(
    groupSimilarChanges(changes),
    ({ members }) => members[0].change.level,
  )
  const sections = Array.from(groupsByLevel, ([level, groups]) => {
    const list = groups.map(renderChangeGroup).join('\n')
    const title = level.charAt(0).toUpperCase() + level.slice(1)
    return level === 'safe'
      ? `<details><summary>${title}</summary>\n\n${list}\n\n</details>`
      : `#### ${title}\n\n${list}`
  })
  return ['### Schema changes', summarizeChanges(changes), ...sections].join('\n\n')
}

export function renderDiagnosticsAsMarkdown(diagnostics: readonly Diagnostic[]): string {
  const errorsFirst = diagnostics.toSorted((a, b) => Number(isError(b)) - Number(isError(a)))
  const listItems = groupDiagnostics(errorsFirst).map((group) => {
    const { severity, code, message, hint } = group
    const locationLine = [renderLocationList(group.locations), group.moreLocations]
      .filter(Boolean)
      .join(' ')
    return renderListItem(`**${severity} ${code}**`, message, [locationLine], hint)
  })
  const sections = ['### Schema check', summarizeDiagnostics(diagnostics), listItems.join('\n')]
  return `${sections.join('\n\n').trimEnd()}\n`
}

function renderChangeGroup({ message, members }: ChangeGroup): string {
  const [first] = members
  const { code, hint, operations = [] } = first.change
  const details = members.map(({ change }) => {
    const locations = renderLocationList(change.locations)
    return members.length > 1 ? `${toInlineCode(change.coordinate)} at ${locations}` : locations
  })
  if (operations.length > 0)
    details.push(`Operations: ${formatList(operations.map(toInlineCode), MAX_LISTED_OPERATIONS)}`)
  return renderListItem(`**${code}**${first.isAllowed ? ' (allowed)' : ''}`, message, details, hint)
}

/** `label` and `details` must already be Markdown. Empty details are left out. */
function renderListItem(
  label: string,
  message: string,
  details: readonly string[],
  hint: string | undefined,
): string {
  const lines = [
    `- ${label}: ${escapeProse(message)}`,
    ...details,
    hint && `Hint: ${escapeProse(hint)}`,
  ]
  return lines.filter(Boolean).join('\n  - ')
}

function renderLocationList(locations: readonly DiagnosticLocation[]): string {
  return locations.map((location) => toInlineCode(renderShortLocation(location))).join(', ')
}

/** A string in double quotes counts as one word, even if it contains spaces. */
const WORD = /(?:"(?:[^"\\]|\\.){0,600}"|\S)+/g

/** Letters, digits, apostrophes, arrows and ellipses, with optional parentheses around them. */
const PLAIN_WORD = /^\(?[\p{L}\p{N}'\u2192\u2026]*\)?$/u

/** Matches an auth mode. `default` is also an English word, so it only counts in a list of callers. */
const AUTH_MODE = new RegExp(
  `\\(?(?:${AUTH_MODES.join('|')})\\b|(?<=(?:\\b(?:to|were|now|by|and|for|which)|,) )default(?=[,.]| (?:and|is|could|\\())`,
  'y',
)

/**
 * Turns each word that Markdown or GitHub might interpret, such as `@name` or `#1`, into code.
 * `api_key` is such a word, so the other auth modes also become code, to look the same.
 */
function escapeProse(text: string): string {
  return escapeControlCharacters(text).replace(WORD, (match, offset: number, whole: string) => {
    AUTH_MODE.lastIndex = offset
    const punctuation = /[.,:;]$/.test(match) ? match.slice(-1) : ''
    const word = match.slice(0, match.length - punctuation.length)
    return PLAIN_WORD.test(word) && !AUTH_MODE.test(whole)
      ? match
      : toInlineCode(word) + punctuation
  })
}

/** Matches text that could end a backtick span, or could be read as HTML, a table or a link. */
const UNSAFE_IN_BACKTICKS = /[`<>|]|\]\(/

const ASCII_PUNCTUATION = /[!-/:-@[-`{-~]/g

/** Uses backticks where that is safe, and otherwise a `<code>` element with HTML entities. */
function toInlineCode(text: string): string {
  const printable = escapeControlCharacters(text)
  if (!UNSAFE_IN_BACKTICKS.test(printable)) return `\`${printable}\``
  const html = printable.replace(ASCII_PUNCTUATION, (character) => `&#${character.charCodeAt(0)};`)
  return `<code>${html}</code>`
}
