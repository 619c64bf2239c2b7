import { compareAccess } from './access/compare-access'
import { toChanges, type Change } from './change'
import { compareDefinitions } from './compare/definitions'
import { applyOperations } from './operations/apply-operations'
import { readOperations } from './operations/read-operations'
import type { Pair } from './pair'
import { pairTypes } from './pair-types'
import type { Side } from './sides'
import { lowerUnusedTypeChanges } from './unused-types'

/** Runs the stages of a comparison in order. Both `diff()` and the `diff` command call this. */
export function findChanges(sides: Pair<Side>, operationItems?: readonly unknown[]): Change[] {
  const [before, after] = sides
  const operations = operationItems && readOperations(operationItems)
  const types = pairTypes(before, after)
  const comparesAppliedDirectives = before.knowsAppliedDirectives && after.knowsAppliedDirectives
  const findings = [
    ...compareDefinitions({ before, after, ...types, comparesAppliedDirectives }),
    ...(comparesAppliedDirectives ? compareAccess(before, after, types.typePairs) : []),
  ]
  const lowered = lowerUnusedTypeChanges(findings, before)
  return toChanges(operations ? applyOperations(lowered, operations, sides) : lowered)
}
