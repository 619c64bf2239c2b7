// Guesses whether a value is part of a schema, from its first few tokens. This is for values that
// may be anything, such as the strings in a module that was not named as a source.

import { isTypeSystemDefinitionNode, isTypeSystemExtensionNode } from 'graphql/language/predicates'
import { isBody, isDocument, isFragment } from '../../core/model/items'
import { MAX_DEPTH } from '../../core/model/limits'
import { looksLikeDefinition } from '../../core/read/head-tokens'
import { isHeadsObject } from '../../core/read/heads-object'
import { isArray } from '../../util/collections'

/**
 * Whether a value is SDL, an object of heads, a list of items or a document that starts with a type
 * system definition or extension.
 */
export function startsWithDefinition(value: unknown): boolean {
  // Find the first item inside any nested arrays and fragments. The next item may be its body.
  let [first, next]: unknown[] = [value]
  for (let depth = 0; depth < MAX_DEPTH && (isArray(first) || isFragment(first)); depth++)
    [first, next] = isArray(first) ? first : first.items
  if (isDocument(first)) {
    const [node] = first.definitions
    return !!node && (isTypeSystemDefinitionNode(node) || isTypeSystemExtensionNode(node))
  }
  if (typeof first !== 'string') return isHeadsObject(first)
  return looksLikeDefinition(first, isBody(next) || isArray(next))
}

/** The text of a string in code, with spaces in place of each `${…}`. */
interface TextWithInterpolations {
  readonly text: string
  readonly interpolations: readonly { readonly start: number; readonly end: number }[]
}

const MENTIONS_DEFINITION = /\b(?:type|interface|input|enum|union|scalar|directive|schema)\b/
const HEAD_ALONE = /^\s*(?:type|interface|input|enum|union)\s+\w+\s*$/
const OPERATION_START =
  /^(?:[\s,]|#.*[\r\n]){0,2000}(?:(?:(?:query|mutation|subscription)\b\s*(?:\w+\s*)?)?\{\s*(?:[\w#]|\.\.\.|$)|(?:query|mutation|subscription)\b\s*(?:\w+\s*)?(?:\(\s*(?:[$#]|$)|@)|fragment\s+\w+\s+on\s)/

/**
 * Whether a string in code starts with a definition. `nextCode` is the code after the string. Text
 * such as "type Error" may be prose, so it only counts where a body can follow it.
 */
export function looksLikeSdl(string: TextWithInterpolations, nextCode: string): boolean {
  if (!MENTIONS_DEFINITION.test(string.text)) return false
  const hasBody = /^\s*,\s*\{/.test(nextCode)
  return listReadings(string).some(
    (text) =>
      looksLikeDefinition(text, hasBody) && (/^\s*[,:]/.test(nextCode) || !HEAD_ALONE.test(text)),
  )
}

/** Whether a string in code starts like an operation or a query fragment. It may be incomplete. */
export function looksLikeOperation(string: TextWithInterpolations): boolean {
  return listReadings(string).some((text) => OPERATION_START.test(text))
}

/** An interpolation may be whole definitions, or a name as in `type ${name} {`. */
function listReadings({ text, interpolations }: TextWithInterpolations): string[] {
  const firstWord = text.search(/\S/)
  const name = interpolations.find(({ start }) => start > firstWord)
  return name ? [text, `${text.slice(0, name.start)}name${text.slice(name.end)}`] : [text]
}
