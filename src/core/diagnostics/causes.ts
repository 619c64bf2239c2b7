import type { Diagnostic, DiagnosticLocation } from './diagnostic'

const MOST_SIDES = 10
const MOST_REPEATS = 3

/** What one or more diagnostics say, to be shown once. Its locations are only the first few. */
export interface GroupedDiagnostic extends Diagnostic {
  /** The line that counts the places which are not shown. */
  readonly rest: string | undefined
}

/** Joins the diagnostics that differ in nothing but their places. */
export function groupDiagnostics(diagnostics: readonly Diagnostic[]): GroupedDiagnostic[] {
  const alike = new Map<string, { first: Diagnostic; seen: Map<string, DiagnosticLocation> }>()
  for (const diagnostic of diagnostics) {
    const { severity, code, message, hint, locations } = diagnostic
    const key = JSON.stringify([severity, code, message, hint])
    const cause = alike.get(key) ?? {
      first: diagnostic,
      seen: new Map<string, DiagnosticLocation>(),
    }
    alike.set(key, cause)
    for (const location of locations) cause.seen.set(keyOfPlace(location), location)
  }
  return Array.from(alike.values(), ({ first, seen }) => {
    const places = [...seen.values()]
    const most = Math.min(Math.max(first.locations.length, MOST_REPEATS), MOST_SIDES)
    const hidden = places.length - most
    return {
      ...first,
      locations: places.slice(0, most),
      rest: hidden > 0 ? `and ${hidden} more, ${places.length} places in all` : undefined,
    }
  })
}

function keyOfPlace({ source, line, column, path }: DiagnosticLocation): string {
  return JSON.stringify([source, line, column, path])
}
