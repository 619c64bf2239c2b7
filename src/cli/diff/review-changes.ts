// Applies `--allow` and `--fail-on` to the changes that `diff` found.

import { createNamedLocation } from '../../core/diagnostics/origin'
import type { Report } from '../../core/diagnostics/report'
import type { Change } from '../../diff/change'
import { LEVELS, type Level } from '../../diff/codes'
import { quote } from '../../util/text'
import type { ReviewedChange } from '../reporters/common'

/**
 * Decides which changes are allowed, and which make the command fail. Warns about each entry of
 * `allowList` that matches no change.
 *
 * Each entry is a coordinate. An entry also allows changes to its members, so `User` allows the
 * removal of `User.name`. An exposing change is the exception: it needs its exact coordinate, so that
 * it is never allowed by accident.
 */
export function reviewChanges(
  changes: readonly Change[],
  allowList: readonly string[],
  failOn: Level | 'never',
  report: Report,
): ReviewedChange[] {
  const allowedCoordinates = new Set(allowList)
  const unusedEntries = new Set(allowList)
  // `LEVELS` starts with the most severe level, so these are `failOn` and the more severe levels.
  const failingLevels: readonly Level[] =
    failOn === 'never' ? [] : LEVELS.slice(0, LEVELS.indexOf(failOn) + 1)

  const reviewed = changes.map((change): ReviewedChange => {
    const { level, coordinate } = change
    const candidates = level === 'exposing' ? [coordinate] : getEnclosingCoordinates(coordinate)
    const matchingEntries = candidates.filter((candidate) => allowedCoordinates.has(candidate))
    for (const entry of matchingEntries) unusedEntries.delete(entry)
    const isAllowed = matchingEntries.length > 0
    return { change, isAllowed, isFailure: !isAllowed && failingLevels.includes(level) }
  })
  for (const entry of unusedEntries) reportUnusedEntry(entry, changes, report)
  return reviewed
}

function reportUnusedEntry(entry: string, changes: readonly Change[], report: Report): void {
  // Any change inside the entry must be exposing, or the entry would have matched it.
  const exposingChange = changes.find(({ coordinate }) =>
    getEnclosingCoordinates(coordinate).includes(entry),
  )
  report.warn({
    code: 'unused-rule',
    message: `${quote(entry)} is allowed, but that matches no change.`,
    at: [createNamedLocation('the options', 'allow')],
    hint: exposingChange
      ? `To allow an exposing change, give its exact coordinate, such as ${exposingChange.coordinate}.`
      : 'Check the coordinate. If the change has already been released, remove the entry.',
  })
}

/** For `Query.users(first:)`, returns that coordinate, `Query.users` and `Query`. */
function getEnclosingCoordinates(coordinate: string): string[] {
  return [coordinate, coordinate.replace(/\(.*/s, ''), coordinate.replace(/[.(].*/s, '')]
}
