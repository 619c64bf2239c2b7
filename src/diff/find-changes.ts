import { compareAccess } from './access/compare-access'
import { toChanges, type Change, type Finding } from './change'
import type { ChangeCode } from './codes'
import { compareDefinitions } from './compare/definitions'
import { lowerDeprecatedRemovals } from './deprecated'
import { applyOperations } from './operations/apply-operations'
import type { ClientCode } from './operations/client-code'
import type { Pair } from './pair'
import { pairTypes } from './pair-types'
import type { Side } from './sides'
import { lowerUnusedTypeChanges } from './unused-types'

interface FindChangesOptions {
  readonly allowDeprecated?: boolean | undefined
}

const ADDITIONS: readonly ChangeCode[] = ['field-added', 'value-added', 'root-added']

/** Runs the stages of a comparison in order. Both `diff()` and the `diff` command call this. */
export function findChanges(
  sides: Pair<Side>,
  operations?: ClientCode,
  { allowDeprecated }: FindChangesOptions = {},
): Change[] {
  const [before, after] = sides
  const types = pairTypes(before, after)
  const comparesAppliedDirectives = before.knowsAppliedDirectives && after.knowsAppliedDirectives
  const findings = [
    ...compareDefinitions({ before, after, ...types, comparesAppliedDirectives }).map((finding) =>
      raiseIfOmittedBefore(finding, before),
    ),
    ...(comparesAppliedDirectives ? compareAccess(before, after, types.typePairs) : []),
  ]
  // Operations already lower every unused removal, and a used one stays breaking even if deprecated.
  if (operations) return toChanges(applyOperations(findings, operations, sides))
  const reachable = lowerUnusedTypeChanges(findings, before)
  return toChanges(allowDeprecated ? lowerDeprecatedRemovals(reachable, before) : reachable)
}

/** An element that `omit` hid on the old side is not new. Its owner chose not to publish it. */
function raiseIfOmittedBefore(finding: Finding, before: Side): Finding {
  const { code, coordinate, message } = finding
  if (!ADDITIONS.includes(code) || !before.run.omitted.has(coordinate)) return finding
  return { ...finding, level: 'exposing', message: `${message} The option "omit" used to hide it.` }
}
