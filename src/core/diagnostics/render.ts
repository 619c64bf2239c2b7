import { escapeControlCharacters } from '../../util/text'
import { groupDiagnostics, type GroupedDiagnostic } from './causes'
import type { Diagnostic, DiagnosticLocation } from './diagnostic'

const MOST_ERRORS = 20

/** `billing.graphql:3:5`, or `billing (Query.users)`. */
export function renderLocation({ source, line, column, path }: DiagnosticLocation): string {
  const position = line === undefined ? '' : `:${line}:${column ?? 1}`
  return escapeControlCharacters(`${source}${position}${path === undefined ? '' : ` (${path})`}`)
}

export function renderErrors(errors: readonly Diagnostic[]): string {
  const causes = groupDiagnostics(errors)
  const blocks = causes.slice(0, MOST_ERRORS).map(renderCause)
  const rest = causes.length - MOST_ERRORS
  if (rest > 0) blocks.push(`And ${rest} more, in this error's "diagnostics".`)
  return `Invalid schema. ${blocks.join('\n\n')}`
}

/** One text for each cause, with the code that would silence it. */
export function renderWarnings(warnings: readonly Diagnostic[]): string[] {
  return groupDiagnostics(warnings).map((cause) => `warning[${cause.code}]: ${renderCause(cause)}`)
}

export function renderCause({ message, locations, rest, hint }: GroupedDiagnostic): string {
  const lines = [
    escapeControlCharacters(message),
    ...locations.map((place) => `  at ${renderLocation(place)}`),
  ]
  if (rest !== undefined) lines.push(`  ${rest}`)
  if (hint !== undefined) lines.push(`  hint: ${escapeControlCharacters(hint)}`)
  return lines.join('\n')
}
