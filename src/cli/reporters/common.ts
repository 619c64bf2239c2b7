// What the reporters share: grouping similar changes, summary lines, and locations.

import {
  isError,
  type Diagnostic,
  type DiagnosticLocation,
} from '../../core/diagnostics/diagnostic'
import { renderLocation } from '../../core/diagnostics/render'
import type { Change } from '../../diff/change'
import { LEVELS } from '../../diff/codes'
import { groupBy } from '../../util/collections'

/** A change, after `--allow` and `--fail-on` have been applied to it. */
export interface ReviewedChange {
  readonly change: Change
  readonly isAllowed: boolean
  /** Whether this change makes the command fail. */
  readonly isFailure: boolean
}

/** One or more changes that differ only in their coordinates and locations. */
export interface ChangeGroup {
  readonly message: string
  readonly members: readonly [ReviewedChange, ...ReviewedChange[]]
}

/** Reporters list this many of the operations that a change affects, and count the rest. */
export const MAX_LISTED_OPERATIONS = 20

/**
 * Groups changes whose messages differ only in the coordinate at the start. For example,
 * "Query.a is removed." and "Query.b is removed." become "2 similar changes: Each element below is removed."
 */
export function groupSimilarChanges(changes: readonly ReviewedChange[]): ChangeGroup[] {
  const groups = groupBy(changes, ({ change, isAllowed }) => {
    const { level, code, hint, operations } = change
    return JSON.stringify([level, code, stripCoordinate(change), hint, operations, isAllowed])
  })
  return Array.from(groups.values(), (members) => {
    const [{ change }] = members
    const message =
      members.length === 1
        ? change.message
        : `${members.length} similar changes: ${describeSharedChange(change)}`
    return { message, members }
  })
}

/** A message that does not start with its coordinate is already the same for the whole group. */
function describeSharedChange(change: Change): string {
  const rest = stripCoordinate(change)
  return rest === change.message ? rest : `Each element below${rest}`
}

/** Returns the message without the coordinate that it starts with. The space after it is kept. */
function stripCoordinate({ message, coordinate }: Change): string {
  return message.startsWith(`${coordinate} `) ? message.slice(coordinate.length) : message
}

/** Returns a line such as "1 exposing (1 allowed), 0 breaking, 1 dangerous, 1 safe." */
export function summarizeChanges(changes: readonly ReviewedChange[]): string {
  const counts = LEVELS.map((level) => {
    const changesAtLevel = changes.filter(({ change }) => change.level === level)
    const allowedCount = changesAtLevel.filter(({ isAllowed }) => isAllowed).length
    return `${changesAtLevel.length} ${level}${allowedCount > 0 ? ` (${allowedCount} allowed)` : ''}`
  })
  return `${changes.length === 0 ? 'No changes: ' : ''}${counts.join(', ')}.`
}

/** Returns a line such as "2 errors, 1 warning." */
export function summarizeDiagnostics(diagnostics: readonly Diagnostic[]): string {
  const errorCount = diagnostics.filter(isError).length
  const warningCount = diagnostics.length - errorCount
  return `${formatCount(errorCount, 'error')}, ${formatCount(warningCount, 'warning')}.`
}

export function formatCount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

/**
 * Renders a location as `file:line:column`, which editors turn into a link. The location's `path`
 * within a fragment's items is shown only if there is no line number.
 */
export function renderShortLocation({ path, ...position }: DiagnosticLocation): string {
  return renderLocation(position.line === undefined ? { ...position, path } : position)
}
