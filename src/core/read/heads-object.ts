// An object of heads writes each pair as a key and its value. It is the usual content of a JSON
// fragment file, and it is also an item:
//
//     { "type Query": { "today": "Date" }, "scalar Date": null }

import { isArray, isRecord } from '../../util/collections'
import { describeValue, quote } from '../../util/text'
import { UNDEFINED_IMPORT_HINT } from '../diagnostics/diagnostic'
import type { Located } from '../diagnostics/origin'
import type { Problem } from '../diagnostics/report'
import { isBody } from '../model/items'
import { isName } from '../model/names'
import { getUnionArrayHint, isEnumHead, looksLikeHead } from './head-tokens'

/** One level of inline types can take this many levels of objects and arrays. */
export const JSON_LEVELS_PER_DEPTH = 3

const ROOT_KEY = /^\s*(?:query|mutation|subscription)\b/

/**
 * Whether a value is meant as an object of heads. One head is enough, so that a mistake in another
 * key is reported and does not make the whole object look like something else.
 */
export function isHeadsObject(value: unknown): value is Record<string, unknown> {
  if (!isBody(value)) return false
  const keys = Object.keys(value)
  // Other values are not read, because any export of a module is tested, and its getters may throw.
  if (keys.length === 1 && keys[0] === '$schema') return isJsonSchemaLink(keys[0], value.$schema)
  return keys.some((key) =>
    key === 'schema' ? listsRoots(value.schema) : !isName(key) && looksLikeHead(key),
  )
}

/** Modules and fields are called `schema` too, so that key is only a head if its value has roots. */
function listsRoots(value: unknown): boolean {
  return (
    isRecord(value) &&
    Object.keys(value).some(
      (root) => ROOT_KEY.test(root) && (typeof value[root] === 'string' || value[root] === null),
    )
  )
}

/** `"$schema": "…"` is meant for editors, and is not a head. */
export function isJsonSchemaLink(key: string, value: unknown): boolean {
  return key === '$schema' && typeof value === 'string'
}

/** Returns the heads and the bodies of the object in turn. */
export function toPairItems(heads: Record<string, unknown>): unknown[] {
  return Object.entries(heads).flatMap((entry) => (isJsonSchemaLink(...entry) ? [] : entry))
}

/**
 * Checks the heads and bodies that came from the keys and values of an object. Otherwise the reader
 * would treat a value such as the string in `{ "type A": "scalar B" }` as a separate item.
 */
export function findInvalidPairs(
  items: readonly unknown[],
  locateItem: (index: number) => Located,
): Problem[] {
  const problems: Problem[] = []
  for (let index = 0; index < items.length; index += 2) {
    const head = String(items[index])
    const body = items[index + 1]
    if (body === null || isRecord(body) || (isArray(body) && isEnumHead(head))) continue
    problems.push({
      code: 'invalid-fragment',
      message: `The body of ${quote(head)} is ${describeValue(body)}.`,
      at: [locateItem(index + 1)],
      hint:
        (body === undefined ? UNDEFINED_IMPORT_HINT : getUnionArrayHint(head, body)) ??
        'In an object of heads, each key is a head and each value is a body or null, as in { "type Query": { "a": "Int" }, "scalar Date": null }.',
    })
  }
  return problems
}
