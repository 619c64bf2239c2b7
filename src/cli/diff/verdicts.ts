import { createNamedLocation } from '../../core/diagnostics/origin'
import type { Report } from '../../core/diagnostics/report'
import type { Change } from '../../diff/change'
import { LEVELS, type Level } from '../../diff/finding'
import { quote } from '../../util/text'

/** A change, and what it means for this run. */
export interface Verdict {
  readonly change: Change
  readonly isAllowed: boolean
  readonly fails: boolean
}

/** Warns of each entry of `allow` that matches nothing. */
export function judge(
  changes: readonly Change[],
  allow: readonly string[],
  failOn: Level | 'never',
  report: Report,
): Verdict[] {
  const agreed = new Set(allow)
  const unused = new Set(allow)
  const failing: readonly Level[] =
    failOn === 'never' ? [] : LEVELS.slice(0, LEVELS.indexOf(failOn) + 1)
  const verdicts = changes.map((change) => {
    const entries = (
      change.level === 'exposing' ? [change.coordinate] : outwardFrom(change.coordinate)
    ).filter((entry) => agreed.has(entry))
    for (const entry of entries) unused.delete(entry)
    return {
      change,
      isAllowed: entries.length > 0,
      fails: entries.length === 0 && failing.includes(change.level),
    }
  })
  for (const entry of unused) {
    const within = changes.find(({ coordinate }) => outwardFrom(coordinate).includes(entry))
    report.warn({
      code: 'unused-rule',
      message: `${quote(entry)} is allowed, but that matches no change.`,
      at: [createNamedLocation('the options', 'allow')],
      hint: within
        ? `An exposing change needs its exact coordinate, such as ${within.coordinate}.`
        : 'Correct it, or remove it once the change is released.',
    })
  }
  return verdicts
}

/** `Query.users(first:)`, `Query.users` and `Query`. */
function outwardFrom(coordinate: string): string[] {
  return [coordinate, coordinate.replace(/\(.*/s, ''), coordinate.replace(/[.(].*/s, '')]
}
