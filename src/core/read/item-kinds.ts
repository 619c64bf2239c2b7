// Decides what the user meant by a value in a list of items, before anything is parsed.

import { isArray } from '../../util/collections'
import { WHOLE_SCHEMA } from '../diagnostics/origin'
import { Report } from '../diagnostics/report'
import { isBody, isBuiltSchema, isDocument, isFragment, type Fragment } from '../model/items'
import { isComposable } from '../model/nesting'
import { getUnionArrayHint, isEnumHead, looksLikeDefinition, normalizeHead } from './head-tokens'
import { isHeadsObject } from './heads-object'
import { SnippetParser } from './pairs/snippet-parser'

/** Matches a name such as `type Definitions` or `scalar types`, but not `scalar Date`. */
const TWO_WORD_NAME = /^(?:(?:extend )?(?:type|interface|input|enum|union) \w+|scalar [a-z]\w*)$/

/** Whether a value is an item by itself. A body is not, because it needs a head. */
export function isItem(value: unknown): boolean {
  const kinds = [isArray, isDocument, isFragment, isBuiltSchema, isComposable, isHeadsObject]
  return typeof value === 'string' || kinds.some((isOfKind) => isOfKind(value))
}

/**
 * Whether the item at `index` is a string, and the next item is meant as its body.
 *
 *     'type User', { id: 'ID' }               a pair
 *     'enum Role', ['ADMIN']                  a pair
 *     'scalar Date', null                     a pair with no body
 *     'type User', undefined                  a pair, so that the error can name the head
 *     'union Pet', ['Cat', 'Dog']             a pair, so that the error can show the right form
 *     'scalar A', ['scalar B']                two items, because only an enum's body is an array
 *     'type A { a: B }', { 'scalar B': null } two items, because the text is not a head
 */
export function startsPair(items: readonly unknown[], index: number): boolean {
  const head = items[index]
  if (typeof head !== 'string' || index + 1 === items.length) return false
  const next = items[index + 1]
  if (isArray(next)) {
    if (next.some((value) => typeof value === 'object')) return false
    return isEnumHead(head) || getUnionArrayHint(head, next) !== undefined
  }
  if (isBody(next)) return !isHeadsObject(next) || isHead(head)
  return next === null || (typeof next !== 'object' && typeof next !== 'string')
}

function isHead(text: string): boolean {
  const report = new Report()
  const head = report.run(() => new SnippetParser(text, WHOLE_SCHEMA.origin, report).readHead())
  return head !== undefined
}

/**
 * Whether the name of a fragment is really its first item, as in `fragment(sdl)` or
 * `fragment('type Query', { a: 'Int' })`. A name may still start with a keyword, as in
 * `fragment('type definitions', sdl)`.
 */
export function isNameMissing({ name, items }: Fragment): boolean {
  const [first] = items
  const hasBody =
    typeof first === 'object' && startsPair([name, first], 0) && !holdsDefinitions(first)
  if (!hasBody && items.length > 0 && TWO_WORD_NAME.test(name)) return false
  // The braces also reveal SDL whose first keyword is mistyped.
  if (!looksLikeDefinition(name, hasBody) && !/\s\{\s/.test(name)) return false
  // Nothing is lost if the fragment is named after its own text.
  return typeof first !== 'string' || !normalizeHead(first).includes(normalizeHead(name))
}

/** Whether an object or an array holds definitions, and not the members of a type. */
function holdsDefinitions(value: unknown): boolean {
  if (!isArray(value)) return isHeadsObject(value)
  return (
    value.length === 0 || (typeof value[0] === 'string' && looksLikeDefinition(value[0], false))
  )
}
