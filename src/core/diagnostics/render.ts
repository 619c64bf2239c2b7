import type { Diagnostic, DiagnosticLocation } from './diagnostic'
import { printable } from './wording'

const MOST_ERRORS = 20
export const MOST_PLACES = 10

/** `billing.graphql:3:5`, or `billing (Query.users)`. */
export function renderLocation({ source, line, column, path }: DiagnosticLocation): string {
  const position = line === undefined ? '' : `:${line}:${column ?? 1}`
  return printable(`${source}${position}${path === undefined ? '' : ` (${path})`}`)
}

export function renderErrors(errors: readonly Diagnostic[]): string {
  const blocks = errors.slice(0, MOST_ERRORS).map(renderError)
  const rest = errors.length - MOST_ERRORS
  if (rest > 0) blocks.push(`And ${rest} more, in this error's "diagnostics".`)
  return `Invalid schema. ${blocks.join('\n\n')}`
}

function renderError({ message, locations, hint }: Diagnostic): string {
  const lines = [printable(message)]
  for (const location of locations.slice(0, MOST_PLACES)) {
    lines.push(`  at ${renderLocation(location)}`)
  }
  if (locations.length > MOST_PLACES) lines.push(`  and ${locations.length - MOST_PLACES} more`)
  if (hint !== undefined) lines.push(`  hint: ${printable(hint)}`)
  return lines.join('\n')
}
