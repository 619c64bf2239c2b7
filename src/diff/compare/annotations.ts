// Compares what any schema element can have: a description, a deprecation and applied directives.

import { Kind } from 'graphql/language/kinds'
import { createHint, optionName } from '../../core/diagnostics/hint'
import { createDirectiveKeyFn } from '../../core/dialect'
import {
  EMPTY,
  findArgument,
  getListItems,
  type Declaration,
  type Directive,
} from '../../core/model/nodes'
import { DEFAULT_DEPRECATION_REASON } from '../../core/model/standard'
import { printDirectives } from '../../core/print/print'
import { getValueText, isAuthDirective } from '../../dialects/appsync/auth'
import { groupBy } from '../../util/collections'
import { formatList, quote, truncate } from '../../util/text'
import type { Pair } from '../pair'
import type { Side } from '../sides'
import type { ChangeRecorder } from './comparison'
import { compareAccessibility } from './inaccessible'
import { getCoercedEntriesKey } from '../value-keys'

const LOOKS_LIKE_AUTH = /auth(?!or$)|guard|role|permission|scope|policy|admin|login/i

/** The applied directives with one name on one element. A repeatable directive can have several. */
type DirectiveLists = Pair<readonly Directive[]>

export function compareAnnotations(pair: Pair<Declaration>, recorder: ChangeRecorder): void {
  compareDescriptions(pair, recorder)
  const [oldNode, newNode] = pair
  if (!oldNode.directives?.length && !newNode.directives?.length) return
  const { before, after, comparesAppliedDirectives } = recorder.comparison
  if (comparesAppliedDirectives) compareAccessibility(pair, recorder)
  const oldByName = groupDirectivesByName(oldNode, before)
  const newByName = groupDirectivesByName(newNode, after)
  for (const name of new Set([...oldByName.keys(), ...newByName.keys()])) {
    const lists: DirectiveLists = [oldByName.get(name) ?? EMPTY, newByName.get(name) ?? EMPTY]
    if (name === 'deprecated') compareDeprecations(lists, newNode, recorder)
    else if (comparesAppliedDirectives) compareAppliedDirectives(name, lists, recorder)
  }
}

/** Leaves out auth directives and `@inaccessible`, which are compared by their effect. */
function groupDirectivesByName(
  { directives = EMPTY }: Declaration,
  side: Side,
): Map<string, Directive[]> {
  const others = directives.filter(
    ({ name }) =>
      !side.authDirectiveNames.has(name.value) && !side.inaccessibleNames.has(name.value),
  )
  return groupBy(others, ({ name }) => name.value)
}

function compareDescriptions(
  [oldNode, newNode]: Pair<Declaration>,
  recorder: ChangeRecorder,
): void {
  const oldText = oldNode.description?.value ?? ''
  const newText = newNode.description?.value ?? ''
  if (oldText === newText) return
  const start = findExcerptStart(oldText, newText)
  const quoteExcerpt = (text: string): string =>
    text ? quote(`${start > 0 ? '…' : ''}${text.slice(start)}`) : 'empty'
  const message = `The description of ${recorder.coordinate} was ${quoteExcerpt(oldText)}, and is now ${quoteExcerpt(newText)}.`
  // A schema definition that nobody wrote has no location.
  recorder.record('safe', 'description-changed', message, [newNode.origin ? newNode : oldNode])
}

/** If two texts have a long common prefix, the excerpts start a few words before the difference. */
function findExcerptStart(oldText: string, newText: string): number {
  let prefixLength = 0
  while (prefixLength < oldText.length && oldText[prefixLength] === newText[prefixLength])
    prefixLength++
  return prefixLength > 80 ? oldText.lastIndexOf(' ', prefixLength - 30) + 1 : 0
}

function compareDeprecations(
  [oldDirectives, newDirectives]: DirectiveLists,
  newNode: Declaration,
  recorder: ChangeRecorder,
): void {
  const oldReason = getDeprecationReason(oldDirectives[0])
  const newReason = getDeprecationReason(newDirectives[0])
  if (oldReason === newReason) return
  const message = `${recorder.coordinate} ${describeDeprecationChange(oldReason, newReason)}.`
  recorder.record('safe', 'deprecation-changed', message, [newNode])
}

function getDeprecationReason(directive: Directive | undefined): string | undefined {
  if (!directive) return undefined
  const reason = findArgument(directive, 'reason')?.value
  return reason?.kind === Kind.STRING ? reason.value : DEFAULT_DEPRECATION_REASON
}

function describeDeprecationChange(
  oldReason: string | undefined,
  newReason: string | undefined,
): string {
  const [oldText, newText] = [quote(oldReason ?? ''), quote(newReason ?? '')]
  if (oldReason === undefined) return `is now deprecated (${newText})`
  if (newReason === undefined) return `is no longer deprecated (the reason was ${oldText})`
  return `changed its deprecation reason from ${oldText} to ${newText}`
}

/** A change to an applied directive is dangerous, unless it is known to break clients. */
function compareAppliedDirectives(
  name: string,
  lists: DirectiveLists,
  recorder: ChangeRecorder,
): void {
  const [oldDirectives, newDirectives] = lists
  // `../access` compares auth directives by their effect. Moving one to a field changes nothing.
  if (oldDirectives.some(isAuthDirective) || newDirectives.some(isAuthDirective)) return
  if (haveEqualArguments(name, lists, recorder.comparison.after)) return

  let breakage = ''
  if (name === 'oneOf' && oldDirectives.length === 0) breakage = ' It now takes exactly one field.'
  if (name === 'aws_subscribe') {
    const oldMutations = getSubscribedMutations(oldDirectives)
    const newMutations = getSubscribedMutations(newDirectives)
    const lost = [...oldMutations].filter((mutation) => !newMutations.has(mutation))
    if (lost.length > 0) {
      breakage = ` Subscribers are no longer notified of ${formatList(lost.map(quote))}.`
    } else if (
      oldMutations.size === newMutations.size &&
      oldDirectives.length === newDirectives.length
    ) {
      // The same mutations are listed in another order.
      return
    }
  }
  recorder.record(
    breakage ? 'breaking' : 'dangerous',
    'use-changed',
    `${recorder.coordinate} ${describeDirectiveChange(lists)}.${breakage}`,
    newDirectives.length > 0 ? newDirectives : oldDirectives,
    oldDirectives.length > 0 && LOOKS_LIKE_AUTH.test(name)
      ? createHint`If @${name} restricts access, list it in ${optionName('authDirectives')}, so that losing it counts as exposing.`
      : undefined,
  )
}

/** Whether both lists have the same directives with the same arguments, in any order. */
function haveEqualArguments(name: string, lists: DirectiveLists, after: Side): boolean {
  const declaredArguments = after.definitionsByKey.get(`@${name}`)?.arguments
  const getKey = declaredArguments
    ? (directive: Directive) =>
        getCoercedEntriesKey(directive.arguments ?? EMPTY, declaredArguments, after)
    : createDirectiveKeyFn(after.run.dialect)
  const [oldKey, newKey] = lists.map((list) => list.map(getKey).sort().join(' '))
  return oldKey === newKey
}

function getSubscribedMutations(directives: readonly Directive[]): Set<string> {
  const values = directives.flatMap((directive) =>
    getListItems(findArgument(directive, 'mutations')?.value),
  )
  return new Set(values.map(getValueText))
}

function describeDirectiveChange(lists: DirectiveLists): string {
  const [oldText, newText] = lists.map((list) => truncate(printDirectives(list), 500))
  if (!oldText) return `now has ${newText}`
  if (!newText) return `no longer has ${oldText}`
  return `had ${oldText}, and now has ${newText}`
}
