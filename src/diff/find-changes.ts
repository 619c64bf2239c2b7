import { compareAccess } from './access/compare-access'
import { toChanges, type Change } from './change'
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
    ...compareDefinitions({ before, after, ...types, comparesAppliedDirectives }),
    ...(comparesAppliedDirectives ? compareAccess(before, after, types.typePairs) : []),
  ]
  // Operations already lower every unused removal, and a used one stays breaking even if deprecated.
  if (operations) return toChanges(applyOperations(findings, operations, sides))
  const reachable = lowerUnusedTypeChanges(findings, before)
  return toChanges(allowDeprecated ? lowerDeprecatedRemovals(reachable, before) : reachable)
}
