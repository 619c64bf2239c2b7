// The stages of `diff` produce findings, which point to AST nodes. The last stage turns the findings
// into the public `Change` objects.

import { MAX_MESSAGE_LENGTH, type DiagnosticLocation } from '../core/diagnostics/diagnostic'
import { rememberHint, renderHint, type Hint } from '../core/diagnostics/hint'
import { toDiagnosticLocation, type Located } from '../core/diagnostics/origin'
import type { Definition } from '../core/model/nodes'
import { compareStrings, uniqueBy } from '../util/collections'
import { truncate } from '../util/text'
import { LEVELS, type ChangeCode, type Level } from './codes'

/** One difference between two schemas. */
export interface Change {
  /** How severe the change is. From the most severe: `exposing`, `breaking`, `dangerous`, `safe`. */
  level: Level
  /** A stable, kebab-case code. A later version may add more codes. */
  code: ChangeCode | (string & {})
  /** What changed, such as `User`, `User.name`, `Query.users(first:)`, `Role.ADMIN` or `@cache`. */
  coordinate: string
  /** A sentence that describes the change. A later version may reword it. */
  message: string
  /** What you can do about the change. */
  hint?: string
  /** Locations in the new schema. For something that was removed, they are in the old schema. */
  locations: DiagnosticLocation[]
  /** The names of the operations that the change affects. Only set if `operations` was given. */
  operations?: string[]
}

/** A change whose level a later stage may still lower. */
export interface Finding {
  readonly level: Level
  readonly code: ChangeCode
  readonly coordinate: string
  readonly message: string
  readonly hint?: Hint | undefined
  readonly at: readonly Located[]
  readonly subject: Subject
  /**
   * For a change that clients see as a removal, such as an added `@inaccessible`, the code of that
   * removal. A stage that lowers levels must use it in place of `code`.
   */
  readonly removalCode?: ChangeCode
  readonly operations?: string[]
}

/**
 * The schema element that a finding is about. A renamed type is identified by its old definition,
 * because existing operations use the old name.
 */
export interface Subject {
  readonly definition?: Definition | undefined
  /** The name of a field, an input field or an enum value. */
  readonly member?: string | undefined
  readonly argument?: string | undefined
  /** The union member or the implemented interface that was added or removed. */
  readonly relatedType?: string | undefined
  /** For a change to a root: `query`, `mutation` or `subscription`. */
  readonly operationType?: string | undefined
}

/** Removes duplicate findings, and sorts the rest by level and then by coordinate. */
export function toChanges(findings: readonly Finding[]): Change[] {
  // If two types are renamed to the same type, both can produce the same finding.
  const unique = uniqueBy(findings, ({ level, message, operations = [] }) =>
    [level, message, ...operations].join(),
  )
  return unique.sort(compareFindings).map(toChange)
}

function compareFindings(a: Finding, b: Finding): number {
  return (
    LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
    compareStrings(a.coordinate, b.coordinate) ||
    compareStrings(a.code, b.code) ||
    compareStrings(a.message, b.message)
  )
}

function toChange({ level, code, coordinate, message, hint, at, operations }: Finding): Change {
  const change: Change = {
    level,
    code,
    coordinate,
    message: truncate(message, MAX_MESSAGE_LENGTH),
    ...(hint !== undefined && { hint: renderHint(hint) }),
    locations: at.flatMap((node) => toDiagnosticLocation(node) ?? []),
    ...(operations && { operations }),
  }
  return rememberHint(change, hint)
}
