// Adding Federation's `@inaccessible` is like removing the element, and removing it is exposing.

import { Kind } from 'graphql/language/kinds'
import type { Declaration } from '../../core/model/nodes'
import type { Subject } from '../change'
import type { ChangeCode } from '../codes'
import { isInaccessible } from '../directive-roles'
import { isInInaccessibleElement } from '../inaccessible'
import type { Pair } from '../pair'
import type { ChangeRecorder } from './comparison'

/** Records that an element gained or lost `@inaccessible`. */
export function compareAccessibility(
  [oldNode, newNode]: Pair<Declaration>,
  recorder: ChangeRecorder,
): void {
  const { before, after } = recorder.comparison
  const isHidden = isInaccessible(newNode, after)
  if (isInaccessible(oldNode, before) === isHidden) return
  const { coordinate, subject } = recorder
  if (isHidden) {
    const message = `${coordinate} now has @inaccessible, which removes it from the clients' schema.`
    recorder.recordAsRemoval(getRemovalCode(subject), 'use-changed', message, [newNode])
    return
  }
  const oldName = subject.definition?.name.value ?? ''
  const newType =
    recorder.comparison.renamedTypes.get(oldName) ?? after.definitionsByKey.get(oldName)
  const message = `${coordinate} no longer has @inaccessible`
  if (isInInaccessibleElement({ ...subject, definition: newType }, after))
    recorder.record('safe', 'use-changed', `${message}, but its parent has it.`, [newNode])
  else
    recorder.record('exposing', 'use-changed', `${message}, so clients can now use it.`, [newNode])
}

function getRemovalCode({ definition, member, argument }: Subject): ChangeCode {
  if (argument !== undefined) return 'argument-removed'
  if (member === undefined) return 'type-removed'
  return definition?.kind === Kind.ENUM_TYPE_DEFINITION ? 'value-removed' : 'field-removed'
}
