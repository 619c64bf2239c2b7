// Compares directive definitions. Applied directives are compared in `annotations.ts`.

import { EMPTY, type Definition } from '../../core/model/nodes'
import { getExecutableLocations } from '../executable-locations'
import type { Pair } from '../pair'
import { compareAnnotations } from './annotations'
import type { ChangeRecorder } from './comparison'
import { compareArguments } from './members'

/**
 * AppSync adds `directive @defer on FIELD` to every schema that it exports, so declaring it or not
 * is no change. The standard `@defer` is for fragments.
 */
export function isAppSyncDefer(definition: Definition): boolean {
  return (
    definition.name.value === 'defer' &&
    !definition.arguments?.length &&
    printLocationClause(definition) === 'on FIELD'
  )
}

/** Removing a directive is only breaking if operations could apply it. */
export function recordRemovedDirective(directive: Definition, recorder: ChangeRecorder): void {
  const level = getExecutableLocations(directive).length > 0 ? 'breaking' : 'safe'
  const message = `The directive ${recorder.coordinate} is removed.`
  recorder.record(level, 'directive-removed', message, [directive])
}

/** Compares the locations, `repeatable`, arguments and description of a directive. */
export function compareDirectiveDefinitions(pair: Pair, recorder: ChangeRecorder): void {
  const [oldDirective, newDirective] = pair
  const oldLocations = getExecutableLocations(oldDirective)
  const wasExecutable = oldLocations.length > 0
  const oldClause = printLocationClause(oldDirective)
  const newClause = printLocationClause(newDirective)
  if (oldClause !== newClause) {
    const newLocations = getExecutableLocations(newDirective)
    const lostLocation = oldLocations.some((location) => !newLocations.includes(location))
    const lostRepeatable = oldDirective.repeatable === true && newDirective.repeatable !== true
    const level = lostLocation || (wasExecutable && lostRepeatable) ? 'breaking' : 'safe'
    const message = `${recorder.coordinate} changed from "${oldClause}" to "${newClause}".`
    recorder.record(level, 'directive-changed', message, [newDirective])
  }
  compareArguments(pair, recorder, wasExecutable)
  compareAnnotations(pair, recorder)
}

/** Returns text such as `repeatable on FIELD | QUERY`. It is sorted, so reordering is not a change. */
function printLocationClause({ repeatable, locations = EMPTY }: Definition): string {
  const names = [...new Set(locations.map(({ value }) => value))].sort()
  return `${repeatable ? 'repeatable ' : ''}on ${names.join(' | ')}`
}
