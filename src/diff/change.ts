import type { DiagnosticLocation } from '../core/diagnostics/diagnostic'
import { locate } from '../core/diagnostics/origin'
import { clip, LONGEST_MESSAGE } from '../util/text'
import { LEVELS, type ChangeCode, type Finding, type Level } from './finding'
import { byCodeUnits, uniqueBy } from '../util/collections'

export interface Change {
  level: Level
  /** Stable and kebab-case. A later version may add more. */
  code: ChangeCode | (string & {})
  /** Such as `User`, `User.name`, `Query.users(first:)`, `Role.ADMIN`, `@cache` or `@cache(ttl:)`. */
  coordinate: string
  message: string
  hint?: string
  /** In `after` or, for something removed, in `before`. */
  locations: DiagnosticLocation[]
  /** Only when operations are given: the names of those that it touches. */
  operations?: string[]
}

export type Weighed = Finding & { readonly operations?: string[] }

/** The gravest first, and then by coordinate. */
export function toChanges(findings: readonly Weighed[]): Change[] {
  // Two types that became one can each give the same change.
  return uniqueBy(findings, ({ level, message, operations = [] }) =>
    [level, message, ...operations].join(),
  )
    .sort(
      (a, b) =>
        LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
        byCodeUnits(a.coordinate, b.coordinate) ||
        byCodeUnits(a.code, b.code) ||
        byCodeUnits(a.message, b.message),
    )
    .map(({ level, code, coordinate, message, hint, at, operations }) => ({
      level,
      code,
      coordinate,
      message: clip(message, LONGEST_MESSAGE),
      ...(hint !== undefined && { hint }),
      locations: at.flatMap((node) => locate(node) ?? []),
      ...(operations && { operations }),
    }))
}
