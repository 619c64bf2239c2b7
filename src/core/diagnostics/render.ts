// Renders diagnostics as plain text, for the message of a `SchemaxError` and for loggers. The
// command has its own renderer, with source excerpts and colors.

import { escapeControlCharacters } from '../../util/text'
import type { Diagnostic, DiagnosticLocation } from './diagnostic'
import { groupDiagnostics, type GroupedDiagnostic } from './group-diagnostics'

const MAX_ERRORS = 20

/** Renders a location as `billing.graphql:3:5`, or as `billing (Query.users)`. */
export function renderLocation({ source, line, column, path }: DiagnosticLocation): string {
  const position = line === undefined ? '' : `:${line}:${column ?? 1}`
  return escapeControlCharacters(`${source}${position}${path === undefined ? '' : ` (${path})`}`)
}

export function renderErrors(errors: readonly Diagnostic[]): string {
  const groups = groupDiagnostics(errors)
  const texts = groups.slice(0, MAX_ERRORS).map(renderDiagnostic)
  const rest = groups.length - MAX_ERRORS
  if (rest > 0) texts.push(`And ${rest} more, in this error's "diagnostics".`)
  return `Invalid schema. ${texts.join('\n\n')}`
}

/** Returns one text for each distinct warning. It starts with the code that would silence it. */
export function renderWarnings(warnings: readonly Diagnostic[]): string[] {
  return groupDiagnostics(warnings).map(
    (group) => `warning[${group.code}]: ${renderDiagnostic(group)}`,
  )
}

export function renderDiagnostic({
  message,
  locations,
  moreLocations: rest,
  hint,
}: GroupedDiagnostic): string {
  const lines = [
    escapeControlCharacters(message),
    ...locations.map((location) => `  at ${renderLocation(location)}`),
  ]
  if (rest !== undefined) lines.push(`  ${rest}`)
  if (hint !== undefined) lines.push(`  hint: ${escapeControlCharacters(hint)}`)
  return lines.join('\n')
}
