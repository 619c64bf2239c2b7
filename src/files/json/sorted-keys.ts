// A key that starts with a directive applies to the field before it. Some formatters sort the keys
// of JSON files, which can silently move the directive to another field:
//
//   { "pay": "Int", "@aws_iam": null, "_ping": "ID" }   as written, this protects `pay`
//   { "_ping": "ID", "@aws_iam": null, "pay": "Int" }   after sorting, it protects `_ping`
//
// The original order is lost, so all that Schemax can do is warn when the keys look sorted.

import type { Node } from 'jsonc-parser'
import type { Problem } from '../../core/diagnostics/report'
import {
  formatTargetedKeyExample,
  isDirectiveKey,
  isTargetedKey,
} from '../../core/read/pairs/directive-keys'
import { isMarker } from '../../core/read/pairs/markers'
import { compareStrings, once } from '../../util/collections'
import { quote } from '../../util/text'
import { getPropertyKey, getPropertyValue, type JsonFile } from './json-file'

/** The orders in which formatters sort keys. The locale is fixed, so that all machines agree. */
const getComparators = once(() => [
  compareStrings,
  ...[false, true].map((numeric) => {
    const collator = new Intl.Collator('en', { numeric, sensitivity: 'accent' })
    return (a: string, b: string) => collator.compare(a, b)
  }),
])

/** Returns a warning for each directive key, at any depth, that sorting may have moved. */
export function findSortedKeyWarnings(json: JsonFile, node: Node): Problem[] {
  const children = node.children ?? []
  const directives = node.type === 'object' ? findPossiblyMovedDirectives(children) : []
  return [
    ...directives.map((property) => createWarning(json, property)),
    ...children.flatMap((child) => findSortedKeyWarnings(json, child)),
  ]
}

/**
 * Returns the directive keys between the first and the last field of a sorted object. A directive
 * key before the first field needs no warning, because the reader reports it as an error.
 */
function findPossiblyMovedDirectives(properties: readonly Node[]): Node[] {
  if (!properties.some(isDirective)) return []
  const betweenFields = properties.slice(
    properties.findIndex(isField) + 1,
    Math.max(properties.findLastIndex(isField), 0),
  )
  const directives = betweenFields.filter(isDirective)
  return directives.length > 0 && isSorted(properties.map(getPropertyKey)) ? directives : []
}

function isSorted(keys: readonly string[]): boolean {
  return getComparators().some((compare) =>
    keys.slice(1).every((key, previousIndex) => compare(keys[previousIndex] ?? '', key) <= 0),
  )
}

function isDirective(property: Node): boolean {
  return getPropertyValue(property)?.type === 'null' && isDirectiveKey(getPropertyKey(property))
}

function isField(property: Node): boolean {
  const key = getPropertyKey(property)
  return /^\s*[_A-Za-z]/.test(key) && !isMarker(key, true) && !isTargetedKey(key)
}

function createWarning(json: JsonFile, property: Node): Problem {
  const key = getPropertyKey(property)
  return {
    code: 'sorted-keys',
    message: `${quote(key)} goes to the field before it, but these keys are in sorted order, so a formatter may have moved it from another.`,
    at: [json.locate(property)],
    hint: `Put the name of the field before the directive, as in ${formatTargetedKeyExample(key)}.`,
  }
}
