import type { DiagnosticLocation } from '../core/diagnostics/diagnostic'
import { MAX_MESSAGE_LENGTH } from '../core/diagnostics/diagnostic'
import { rememberHint, renderHint } from '../core/diagnostics/hint'
import { toDiagnosticLocation } from '../core/diagnostics/origin'
import { compareStrings, uniqueBy } from '../util/collections'
import { truncate } from '../util/text'
import { LEVELS, type ChangeCode, type Finding, type Level } from './finding'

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
        compareStrings(a.coordinate, b.coordinate) ||
        compareStrings(a.code, b.code) ||
        compareStrings(a.message, b.message),
    )
    .map(({ level, code, coordinate, message, hint, at, operations }) =>
      rememberHint(
        {
          level,
          code,
          coordinate,
          message: truncate(message, MAX_MESSAGE_LENGTH),
          ...(hint !== undefined && { hint: renderHint(hint) }),
          locations: at.flatMap((node) => toDiagnosticLocation(node) ?? []),
          ...(operations && { operations }),
        },
        hint,
      ),
    )
}
