// Finds the fields whose own allowed callers changed, whether or not those callers can reach them.

import { createHint, optionName } from '../../core/diagnostics/hint'
import { getGraphFieldCoordinate, type GraphField } from '../../dialects/appsync/reach/access-graph'
import {
  allowsCaller,
  DEFAULT_CALLER,
  describeCallers,
  isAdditionalCaller,
  type AllowedCallers,
  type Caller,
} from '../../dialects/appsync/reach/callers'
import { memoize } from '../../util/collections'
import type { Finding } from '../change'
import type { Pair } from '../pair'
import type { PairedGraphs } from './pair-graphs'

/** The hint for a finding that depends on which auth mode is the default. */
export const SET_DEFAULT_AUTH_HINT = createHint`"default" means the API's default auth mode, which Schemax does not know. For an exact comparison, set ${optionName('defaultAuth')}.`

const ADDITIONAL_CALLER_HINT =
  'A caller that starts with "additional_" uses a user pool or OIDC provider other than the default one. A directive allows every provider of its mode, but a field without a directive allows only the default provider.'

/** A field that gains one caller and loses another has two findings. */
export function findFieldAccessChanges({ vertexPairs, getFieldPairs }: PairedGraphs): Finding[] {
  const findings: Finding[] = []
  // Fields share their sets of callers, and a set can name many groups.
  const findExtraCached = memoize((allowed: AllowedCallers) =>
    memoize((other: AllowedCallers) => findExtraCallers(allowed, other)),
  )
  for (const [oldType, newType] of vertexPairs) {
    for (const fields of getFieldPairs(oldType, newType)) {
      const [oldField, newField] = fields
      const gained = findExtraCached(newField.allowedCallers)(oldField.allowedCallers)
      const lost = findExtraCached(oldField.allowedCallers)(newField.allowedCallers)
      if (gained.length > 0) findings.push(createAccessFinding('access-widened', fields, gained))
      if (lost.length > 0) findings.push(createAccessFinding('access-narrowed', fields, lost))
    }
  }
  return findings
}

/** Returns the callers in `allowed` that `other` does not allow. */
function findExtraCallers(allowed: AllowedCallers, other: AllowedCallers): Caller[] {
  return [...allowed].filter((caller) => !allowsCaller(other, caller))
}

/** Creates the finding for a field that gained or lost these callers. */
export function createAccessFinding(
  code: 'access-widened' | 'access-narrowed',
  [oldField, newField]: Pair<GraphField>,
  callers: readonly Caller[],
): Finding {
  const coordinate = getGraphFieldCoordinate(newField)
  const oldCallers = oldField.allowedCallers
  const newCallers = newField.allowedCallers
  const isWidened = code === 'access-widened'
  const verb = isWidened ? 'is now open to' : 'is no longer open to'
  const dependsOnDefault = oldCallers.has(DEFAULT_CALLER) || newCallers.has(DEFAULT_CALLER)
  const providerHint = callers.some(isAdditionalCaller) ? ADDITIONAL_CALLER_HINT : undefined
  return {
    level: isWidened ? 'exposing' : 'breaking',
    code,
    coordinate,
    message: `${coordinate} ${verb} ${describeCallers(callers)}. Its callers were ${describeCallers(oldCallers)}, and are now ${describeCallers(newCallers)}.`,
    hint: dependsOnDefault ? SET_DEFAULT_AUTH_HINT : providerHint,
    at: [newField.definition],
    subject: { definition: oldField.parentType.definition, member: oldField.definition.name.value },
  }
}
