// A key that starts with a directive applies to the field before it. Some formatters sort the keys
// of JSON files, which can silently move the directive to another field:
//
//   { "pay": "Int", "@aws_iam": null, "_ping": "ID" }   as written, this protects `pay`
//   { "_ping": "ID", "@aws_iam": null, "pay": "Int" }   after sorting, it protects `_ping`
//
// The original order is lost, so all that Schemax can do is warn when the keys look sorted.

import { compareStrings, isArray, isRecord, once } from '../../util/collections'
import { quote } from '../../util/text'
import { createChildOrigin, type Origin } from '../diagnostics/origin'
import type { Problem } from '../diagnostics/report'
import { MAX_DEPTH } from '../model/limits'
import { JSON_LEVELS_PER_DEPTH } from './heads-object'
import { formatTargetedKeyExample, isDirectiveKey, isTargetedKey } from './pairs/directive-keys'
import { isMarker, type Entry } from './pairs/markers'

/** The orders in which formatters sort keys. The locale is fixed, so that all machines agree. */
const getComparators = once(() => [
  compareStrings,
  ...[false, true].map((numeric) => {
    const collator = new Intl.Collator('en', { numeric, sensitivity: 'accent' })
    return (a: string, b: string) => collator.compare(a, b)
  }),
])

/** Returns a warning for each directive key in a body, at any depth, that sorting may have moved. */
export function findSortedKeyWarnings(body: unknown, bodyOrigin: Origin): Problem[] {
  const warnings: Problem[] = []
  const visited = new Set<object>()
  const visit = (value: unknown, origin: Origin, depth: number): void => {
    // The reader of the body reports a value that is nested too deeply.
    if (depth > MAX_DEPTH * JSON_LEVELS_PER_DEPTH) return
    if ((!isRecord(value) && !isArray(value)) || visited.has(value)) return
    visited.add(value)
    const entries: Entry[] = Object.entries(value)
    for (const [key] of findPossiblyMovedDirectives(entries))
      warnings.push(createWarning(key, createChildOrigin(origin, key)))
    for (const [key, child] of entries) {
      const label = isArray(value) || key === ':' ? undefined : key
      visit(child, createChildOrigin(origin, key, label), depth + 1)
    }
  }
  visit(body, bodyOrigin, 0)
  return warnings
}

/**
 * Returns the directive keys between the first and the last field of a sorted object. A directive
 * key before the first field needs no warning, because the reader reports it as an error.
 */
function findPossiblyMovedDirectives(entries: readonly Entry[]): Entry[] {
  if (!entries.some(isDirective)) return []
  const betweenFields = entries.slice(
    entries.findIndex(isField) + 1,
    Math.max(entries.findLastIndex(isField), 0),
  )
  const directives = betweenFields.filter(isDirective)
  return directives.length > 0 && isSorted(entries.map(([key]) => key)) ? directives : []
}

function isSorted(keys: readonly string[]): boolean {
  return getComparators().some((compare) =>
    keys.slice(1).every((key, previousIndex) => compare(keys[previousIndex] ?? '', key) <= 0),
  )
}

function isDirective([key, value]: Entry): boolean {
  return value === null && isDirectiveKey(key)
}

function isField([key]: Entry): boolean {
  return /^\s*[_A-Za-z]/.test(key) && !isMarker(key, true) && !isTargetedKey(key)
}

function createWarning(key: string, origin: Origin): Problem {
  return {
    code: 'sorted-keys',
    message: `${quote(key)} goes to the field before it, but these keys are in sorted order, so a formatter may have moved it from another.`,
    at: [{ origin }],
    hint: `Put the name of the field before the directive, as in ${formatTargetedKeyExample(key)}.`,
  }
}
