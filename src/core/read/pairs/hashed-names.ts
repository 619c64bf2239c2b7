// Generates the default name of an inline type that has no `__name`. The name is a prefix and a
// hash of the type's body, so inline types with equal bodies get the same name and merge into one
// type:
//
//     inline type           hashed text                name
//     { name: 'String' }    "{\n\tname: String\n}"     Type_12078318863
//     ['desc', 'asc']       "{\n\tasc\n\tdesc\n}"      Enum_1894885946
//
// The text is built from the keys and values exactly as they were written, and not from the parsed
// nodes. If two different bodies have the same hash, `core/rules` adds a suffix such as `_2` later.
//
// Deployed clients use these names in their operations, so the text and the hash must never change.

import { Kind } from 'graphql/language/kinds'
import { checkDepth, createLimitError } from '../../model/limits'
import type { Definition } from '../../model/nodes'

/** An inline type, with the text that its name is generated from. */
export interface HashableType {
  readonly node: Definition
  /** Whether the author named the type with `__name`. A named type is not hashed. */
  readonly isNamed: boolean
  readonly hashInput: HashInput
  /**
   * The number of levels of unnamed types in this type, counting itself. It is undefined before the
   * type is hashed, and `'hashing'` while its nested types are being hashed.
   */
  height?: number | 'hashing'
}

/**
 * The text between a type's braces, in pieces. A nested inline type is a piece that is replaced by
 * its name, which is not known yet when the pieces are collected. For `{ tags: [{ id: 'ID' }] }`:
 *
 *     ['\ttags', ': ', '[', nestedType, ']', '\n']
 */
export type HashInput = (string | HashableType)[]

const PREFIX_BY_KIND: Partial<Record<string, string>> = {
  [Kind.OBJECT_TYPE_DEFINITION]: 'Type_',
  [Kind.INPUT_OBJECT_TYPE_DEFINITION]: 'Input_',
  [Kind.ENUM_TYPE_DEFINITION]: 'Enum_',
}

/**
 * Names an unnamed type, after naming the unnamed types that are nested in it. Returns the type's
 * height, or 0 for a named type.
 */
export function assignHashedName(type: HashableType, depth = 1): number {
  if (type.isNamed) return 0
  if (typeof type.height === 'number') return type.height
  if (type.height === 'hashing') {
    throw createLimitError(
      'This inline type contains itself, and has no name.',
      type.node,
      `Give the type a name with __name: '…'.`,
    )
  }
  checkDepth(depth, type.node)
  type.height = 'hashing'
  let height = 1
  let hash = updateHash(0, '{\n')
  for (const piece of type.hashInput) {
    if (typeof piece === 'string') {
      hash = updateHash(hash, piece)
    } else {
      height = Math.max(height, assignHashedName(piece, depth + 1) + 1)
      hash = updateHash(hash, piece.node.name.value)
    }
  }
  hash = updateHash(hash, '}')
  // `depth` stops at a type that is already hashed, so only `height` sees the whole chain of shared
  // types.
  checkDepth(height, type.node)

  // A name cannot contain a minus sign, so the first digit encodes the sign.
  const signDigit = hash < 0 ? 0 : 1
  type.node.name.value = `${PREFIX_BY_KIND[type.node.kind] ?? ''}${signDigit}${Math.abs(hash)}`
  type.height = height
  return height
}

/** Continues a 32-bit hash with more text. The algorithm is that of Java's `String.hashCode`. */
function updateHash(hash: number, text: string): number {
  for (let index = 0; index < text.length; index++) {
    hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0
  }
  return hash
}
