import { getOrAdd } from '../../util/collections'
import type { Diagnostic, DiagnosticLocation } from './diagnostic'

/** A conflict shows a location for each of its sides, up to this many. */
const MAX_LOCATIONS = 10
/** A message that repeats shows this many of its locations. */
const MAX_REPEATS = 3

/** One or more diagnostics with the same text. It has only the first few of their locations. */
export interface GroupedDiagnostic extends Diagnostic {
  /** A line that counts the locations that were left out, if there are any. */
  readonly moreLocations: string | undefined
}

/** Joins the diagnostics that differ only in their locations, so that each text is shown once. */
export function groupDiagnostics(diagnostics: readonly Diagnostic[]): GroupedDiagnostic[] {
  const groups = new Map<string, { first: Diagnostic; seen: Map<string, DiagnosticLocation> }>()
  for (const diagnostic of diagnostics) {
    const { severity, code, message, hint, locations } = diagnostic
    const key = JSON.stringify([severity, code, message, hint])
    const { seen } = getOrAdd(groups, key, () => ({
      first: diagnostic,
      seen: new Map<string, DiagnosticLocation>(),
    }))
    for (const location of locations) seen.set(getLocationKey(location), location)
  }
  return Array.from(groups.values(), ({ first, seen }) => {
    const locations = [...seen.values()]
    const shown = Math.min(Math.max(first.locations.length, MAX_REPEATS), MAX_LOCATIONS)
    const hidden = locations.length - shown
    return {
      ...first,
      locations: locations.slice(0, shown),
      moreLocations:
        hidden > 0 ? `and ${hidden} more, ${locations.length} places in all` : undefined,
    }
  })
}

function getLocationKey({ source, line, column, path }: DiagnosticLocation): string {
  return JSON.stringify([source, line, column, path])
}
