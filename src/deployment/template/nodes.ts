// A parsed deployment file. YAML and JSON both become these nodes, which know their location. An
// alias shares the node of its anchor, so a small file cannot expand into a huge tree.

import type { Hint } from '../../core/diagnostics/hint'
import type { Located } from '../../core/diagnostics/origin'
import { ProblemError } from '../../core/diagnostics/report'

/** Every scalar is kept as text, because no value that Schemax needs is a number or a boolean. */
export interface TextNode {
  readonly kind: 'text'
  readonly location: Located
  readonly text: string
  /** Returns the location in the file of the character at an index of the text. */
  readonly locate: (index: number) => Located
}

export interface NullNode {
  readonly kind: 'null'
  readonly location: Located
}

export interface ListNode {
  readonly kind: 'list'
  readonly location: Located
  readonly items: readonly TemplateNode[]
}

export interface MapEntry {
  readonly keyLocation: Located
  readonly value: TemplateNode
}

export interface MapNode {
  readonly kind: 'map'
  readonly location: Located
  readonly entries: ReadonlyMap<string, MapEntry>
}

export type TemplateNode = TextNode | NullNode | ListNode | MapNode

/** Creates text whose characters all have one location, because they are not in a file as such. */
export function createText(text: string, location: Located): TextNode {
  return { kind: 'text', location, text, locate: () => location }
}

export function sliceText(
  { text, location, locate }: TextNode,
  start: number,
  end?: number,
): TextNode {
  return {
    kind: 'text',
    location,
    text: text.slice(start, end),
    locate: (index) => locate(start + index),
  }
}

/** Each character of the result keeps the location that it had in its piece. */
export function joinTexts(pieces: readonly TextNode[], location: Located): TextNode {
  const locate = (index: number): Located => {
    let start = 0
    for (const piece of pieces) {
      if (index < start + piece.text.length) return piece.locate(index - start)
      start += piece.text.length
    }
    return location
  }
  return { kind: 'text', location, text: pieces.map(({ text }) => text).join(''), locate }
}

export function createMalformedError(
  message: string,
  location: Located,
  hint?: Hint,
): ProblemError {
  return new ProblemError({ code: 'invalid-deployment', message, at: [location], hint })
}
