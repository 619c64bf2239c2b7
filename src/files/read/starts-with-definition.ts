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
