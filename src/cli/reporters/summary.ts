import {
  isError,
  type Diagnostic,
  type DiagnosticLocation,
} from '../../core/diagnostics/diagnostic'
import { renderLocation } from '../../core/diagnostics/render'
import { LEVELS } from '../../diff/finding'
import { groupBy } from '../../util/collections'
import type { Verdict } from '../diff/verdicts'

/** Changes that differ in nothing but where they are. */
export interface Alike {
  readonly first: Verdict
  readonly message: string
  /** Each change of the group, if there are several. */
  readonly several: readonly Verdict[]
}

export function groupAlike(verdicts: readonly Verdict[]): Alike[] {
  const predicateOf = ({ change: { message, coordinate } }: Verdict): string =>
    message.startsWith(`${coordinate} `) ? message.slice(coordinate.length) : message
  const keyOf = (verdict: Verdict): string => {
    const { level, code, hint, operations } = verdict.change
    return JSON.stringify([level, code, predicateOf(verdict), hint, operations, verdict.isAllowed])
  }
  return Array.from(groupBy(verdicts, keyOf).values(), (all) => {
    const [first] = all
    return all.length === 1
      ? { first, message: first.change.message, several: [] }
      : { first, message: `Each of these ${all.length}${predicateOf(first)}`, several: all }
  })
}

export function countChanges(verdicts: readonly Verdict[]): string {
  const counts = LEVELS.map((level) => {
    const all = verdicts.filter(({ change }) => change.level === level)
    const allowed = all.filter(({ isAllowed }) => isAllowed).length
    return `${all.length} ${level}${allowed > 0 ? ` (${allowed} allowed)` : ''}`
  })
  return `${verdicts.length === 0 ? 'No changes: ' : ''}${counts.join(', ')}.`
}

export function countDiagnostics(diagnostics: readonly Diagnostic[]): string {
  const errors = diagnostics.filter(isError).length
  return `${count(errors, 'error')}, ${count(diagnostics.length - errors, 'warning')}.`
}

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`
}

/** `path:line:column`, which editors link. The source line stands in for a path within the items. */
export function placeName({ path, ...position }: DiagnosticLocation): string {
  return renderLocation(position.line === undefined ? { ...position, path } : position)
}
