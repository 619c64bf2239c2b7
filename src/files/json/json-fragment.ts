// Turns a JSON file into a fragment whose diagnostics point to lines and columns in that file.

import type { Node } from 'jsonc-parser'
import { getValueOffset, type Relocate } from '../../core/diagnostics/origin'
import { createLoadedFragment, isDocument, type LoadedFragment } from '../../core/model/items'
import { createInvalidFragmentError } from '../../core/read/context'
import { findInvalidPairs } from '../../core/read/heads-object'
import { describeValue } from '../../util/text'
import { getPropertyKey, getPropertyValue, JsonFile } from './json-file'

/**
 * Reads a JSON file in any of these forms:
 *
 * - an object of heads and bodies: `{ "type Query": { "a": "Int" } }`
 * - an array of items: `["scalar Date", "type Query", { "a": "Int" }]`
 * - a parsed document: `{ "kind": "Document", "definitions": […] }`
 * - an introspection result: `{ "__schema": … }` or `{ "data": { "__schema": … } }`
 */
export function readJsonFragment(text: string, name: string): LoadedFragment {
  const json = new JsonFile(text, name)
  const { root } = json
  if (!root) return createLoadedFragment(name, [])

  const schemaProperty = [['__schema'], ['data', '__schema']]
    .map((path) => json.findClosestNode(root, path))
    .find((node) => node.type === 'property' && getPropertyKey(node) === '__schema')
  if (root.type === 'object' && schemaProperty)
    return loadIntrospectionReader().readIntrospectionFragment(json, schemaProperty, name)

  if (root.type !== 'object' && root.type !== 'array') {
    const { problem } = createInvalidFragmentError(
      `This file contains only ${describeValue(root.value)}.`,
      json.locate(root),
      'A JSON fragment is an array of items, or an object such as { "type Query": { "a": "Int" }, "scalar Date": null }.',
    )
    return createLoadedFragment(name, [], { errors: [problem] })
  }

  const itemNodes = getItemNodes(json, root)
  const items = itemNodes.map((node) => json.toValue(node))
  const shouldBePairs = root.type !== 'array' && !isDocument(items[0])
  const errors = [
    ...json.duplicateKeyErrors,
    ...(shouldBePairs
      ? findInvalidPairs(items, (index) => json.locate(itemNodes[index] ?? root))
      : []),
  ]
  return createLoadedFragment(name, errors.length > 0 ? [] : items, {
    errors,
    isJson: true,
    relocate: createRelocate(json, itemNodes),
  })
}

/**
 * Returns the node of each item. An object of heads and bodies gives its keys and values in turn.
 * They come from the syntax tree, so a head that appears twice is kept twice and can be merged.
 */
function getItemNodes(json: JsonFile, root: Node): Node[] {
  if (root.type === 'array') return root.children ?? []
  if (getPropertyValue(json.findClosestNode(root, ['kind']))?.value === 'Document') return [root]
  return json.getPairNodes(root)
}

/** The reader locates a problem by a path into the items. This finds its line and column. */
function createRelocate(json: JsonFile, itemNodes: readonly Node[]): Relocate {
  return (location, { keys: [index, ...path], text, offset }) => {
    const itemNode = itemNodes[Number(index)]
    if (!itemNode) return location
    const fileOffset = toFileOffset(json, json.findClosestNode(itemNode, path), text?.body, offset)
    return { ...location, ...json.getPosition(fileOffset) }
  }
}

/**
 * Converts an offset in the SDL that the reader parsed for a node to an offset in the file. That SDL
 * may come from a string item, from a key, from a value, or from a key and its value together. For
 * example, the reader parses `"id": "ID!"` as `id: ID!`.
 *
 * `sdl` is undefined if the reader parsed nothing. The result is then the start of the key or value.
 */
function toFileOffset(json: JsonFile, node: Node, sdl: string | undefined, offset: number): number {
  const getOffsetIn = (target: Node, index: number): number =>
    sdl !== undefined && target.type === 'string' && index > 0
      ? json.getOffsetInString(target, index)
      : target.offset
  const [keyNode, valueNode] = node.type === 'property' ? (node.children ?? []) : []
  if (!keyNode || !valueNode) return getOffsetIn(node, offset)

  const key = getPropertyKey(node)
  // If the value is null, the SDL is the key or the end of it, as in `"pay:@aws_iam": null`.
  if (sdl !== undefined && valueNode.type === 'null')
    return getOffsetIn(keyNode, key.length - sdl.length + offset)
  // Some values, such as that of `__directives`, are parsed without their key.
  if (key === '__directives' || (sdl !== undefined && sdl === valueNode.value))
    return getOffsetIn(valueNode, offset)
  if (offset < getValueOffset(key)) return getOffsetIn(keyNode, offset)
  // A field with arguments has its type under the key ":".
  const typeNode = getPropertyValue(json.findClosestNode(node, [':'])) ?? valueNode
  return getOffsetIn(typeNode, offset - getValueOffset(key))
}

/** Reading an introspection result needs graphql's type system, which most runs never load. */
function loadIntrospectionReader(): typeof import('./introspection') {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading is synchronous
  return require('./introspection') as typeof import('./introspection')
}
