import { Kind } from 'graphql/language/kinds'
import { checkDepth, createLimitError } from '../../model/limits'
import type { Definition } from '../../model/nodes'

/**
 * An inline type with the text that its hashed name comes from. Deployed clients spell those names,
 * so neither the text nor the hash may ever change.
 */
export interface Shape {
  readonly node: Definition
  readonly isNamed: boolean
  /** Its lines, each with its tab and newline. A nested type stands for its name. */
  readonly text: ShapeText
  /** How many unnamed types nest in it, once it is hashed. */
  height?: number | 'hashing'
}

export type ShapeText = (string | Shape)[]

const PREFIXES: Partial<Record<string, string>> = {
  [Kind.OBJECT_TYPE_DEFINITION]: 'Type_',
  [Kind.INPUT_OBJECT_TYPE_DEFINITION]: 'Input_',
  [Kind.ENUM_TYPE_DEFINITION]: 'Enum_',
}

/** Gives an unnamed type its hashed name, after those within it. Returns its height. */
export function hashShape(shape: Shape, depth = 1): number {
  if (shape.isNamed) return 0
  if (typeof shape.height === 'number') return shape.height
  if (shape.height === 'hashing') {
    throw createLimitError(
      'This inline type contains itself, and has no name.',
      shape.node,
      `Give it one with __name: '…'.`,
    )
  }
  checkDepth(depth, shape.node)
  shape.height = 'hashing'
  let height = 1
  let hash = addText(0, '{\n')
  for (const piece of shape.text) {
    if (typeof piece !== 'string') height = Math.max(height, hashShape(piece, depth + 1) + 1)
    hash = addText(hash, typeof piece === 'string' ? piece : piece.node.name.value)
  }
  hash = addText(hash, '}')
  checkDepth(height, shape.node)
  shape.node.name.value = `${PREFIXES[shape.node.kind] ?? ''}${hash < 0 ? 0 : 1}${Math.abs(hash)}`
  return (shape.height = height)
}

function addText(hash: number, text: string): number {
  for (let index = 0; index < text.length; index++)
    hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0
  return hash
}
