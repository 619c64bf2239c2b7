import type { Node } from 'jsonc-parser'
import type { Problem } from '../../core/diagnostics/report'
import { aimedSpelling, isAimedKey, isDirectiveKey } from '../../core/read/pairs/directive-keys'
import { isMarker } from '../../core/read/pairs/markers'
import { compareStrings, once } from '../../util/collections'
import { quote } from '../../util/text'
import { keyOf, type JsonFile } from './parse-json'

/** How formatters sort. The locale is fixed, so that every machine warns alike. */
const orders = once(() => [
  compareStrings,
  ...[false, true].map((numeric) => {
    const collator = new Intl.Collator('en', { numeric, sensitivity: 'accent' })
    return (a: string, b: string) => collator.compare(a, b)
  }),
])

/** Warns of each directive key within a node that sorting may have taken from its field. */
export function sortedKeyWarnings(json: JsonFile, node: Node): Problem[] {
  const children = node.children ?? []
  const own = node.type === 'object' ? movedIn(children).map((key) => warningFor(json, key)) : []
  return [...own, ...children.flatMap((child) => sortedKeyWarnings(json, child))]
}

/** One with no field before it is an error already. */
function movedIn(properties: readonly Node[]): Node[] {
  if (!properties.some(isDirective)) return []
  const between = properties.slice(
    properties.findIndex(isField) + 1,
    Math.max(properties.findLastIndex(isField), 0),
  )
  const moved = between.filter(isDirective)
  return moved.length > 0 && isSorted(properties.map(keyOf)) ? moved : []
}

function isSorted(keys: readonly string[]): boolean {
  return orders().some((compare) =>
    keys.slice(1).every((key, at) => compare(keys[at] ?? '', key) <= 0),
  )
}

function isDirective(property: Node): boolean {
  return property.children?.[1]?.type === 'null' && isDirectiveKey(keyOf(property))
}

function isField(property: Node): boolean {
  const key = keyOf(property)
  return /^\s*[_A-Za-z]/.test(key) && !isMarker(key, true) && !isAimedKey(key)
}

function warningFor(json: JsonFile, property: Node): Problem {
  const key = keyOf(property)
  return {
    code: 'sorted-keys',
    message: `${quote(key)} goes to the field before it, but these keys are in sorted order, so a formatter may have moved it from another.`,
    at: [json.placeOf(property)],
    hint: `Name its field, as in ${aimedSpelling(key)}.`,
  }
}
