// Compares who can read each field. This folder follows AppSync's callers, and `../auth-directives`
// handles the directives of other servers.

import {
  EMPTY,
  getMembers,
  isObjectType,
  type Definition,
  type Member,
} from '../../core/model/nodes'
import { printDirectives } from '../../core/print/print'
import { isDeniedByDefault } from '../../dialects/appsync/auth'
import { describeCallers, getAllowedCallers } from '../../dialects/appsync/reach/callers'
import { truncate } from '../../util/text'
import { compareAuthDirectives } from '../auth-directives/compare-auth-directives'
import type { Finding } from '../change'
import { lowerInaccessibleChanges } from '../inaccessible'
import type { Pair } from '../pair'
import type { Side } from '../sides'
import { findExposedTypes } from './exposed-types'
import { findFieldAccessChanges } from './field-access'
import { pairGraphs } from './pair-graphs'
import { findAccessWidenedByReplacedTypes } from './replaced-types'

/** Finds the callers that gain or lose access. `typePairs` is the result of `pairTypes`. */
export function compareAccess(before: Side, after: Side, typePairs: readonly Pair[]): Finding[] {
  return [
    ...compareAppSyncAccess(before, after, typePairs),
    ...lowerInaccessibleChanges(compareAuthDirectives(before, after, typePairs), before),
  ]
}

function compareAppSyncAccess(before: Side, after: Side, typePairs: readonly Pair[]): Finding[] {
  const oldOptions = before.accessModel.settings.appsync
  const newOptions = after.accessModel.settings.appsync
  const canDiffer =
    oldOptions.defaultAuth !== newOptions.defaultAuth ||
    isDeniedByDefault(oldOptions) !== isDeniedByDefault(newOptions) ||
    after.usesAuthDirectives() ||
    before.usesAuthDirectives()
  if (!canDiffer) return []
  const graphs = pairGraphs(before, after, typePairs)
  return [
    ...findFieldAccessChanges(graphs),
    ...findAccessWidenedByReplacedTypes(graphs),
    ...findExposedTypes(graphs),
  ]
}

/**
 * Returns a sentence that says who may read a new object type, or a new field of an object type.
 * The sentence starts with a space, so that it can be appended to a message. The result is empty for
 * other kinds of definitions, and for a schema without auth directives.
 */
export function describeNewAccess(after: Side, type: Definition, newField?: Member): string {
  if (!isObjectType(type)) return ''
  if (!after.usesAuthDirectives()) return newField ? describeOwnAuth(after, type, newField) : ''
  const model = after.accessModel
  const fields = newField ? [newField] : getMembers(type)
  const accesses = new Set(fields.map((field) => model.getFieldAccess(type, field)))
  const callers = [...accesses].flatMap((access) => [
    ...getAllowedCallers(access.callers, model.secondProviderMode),
  ])
  return ` ${newField ? 'It is' : 'Its fields are'} open to ${describeCallers(callers)}.`
}

/** This is only worth saying if the option `authDirectives` names a directive. */
function describeOwnAuth(side: Side, type: Definition, field: Member): string {
  const { authDirectiveNames, federationAuthNames } = side
  if (authDirectiveNames.size === federationAuthNames.size) return ''
  const directives = [field, type].flatMap(({ directives = EMPTY }) =>
    directives.filter(({ name }) => authDirectiveNames.has(name.value)),
  )
  return directives.length > 0
    ? ` It is covered by ${truncate(printDirectives(directives), 500)}.`
    : ' It has no auth directive.'
}
