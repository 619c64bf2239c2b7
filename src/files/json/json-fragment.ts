// Turns a JSON file into a fragment whose diagnostics point to lines and columns in that file.

import type { Node } from 'jsonc-parser'
import { getValueOffset, type Relocate } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import { createLoadedFragment, isDocument, type LoadedFragment } from '../../core/model/items'
import { isEnumHead } from '../../core/read/head-tokens'
import { isArray, isRecord } from '../../util/collections'
import { describeValue } from '../../util/text'
import { getPropertyKey, getPropertyValue, JsonFile } from './json-file'
import { findSortedKeyWarnings } from './sorted-keys'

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

  const itemNodes = getItemNodes(json, root)
  const items = itemNodes.map((node) => json.toValue(node))
  const shouldBePairs = root.type !== 'array' && !isDocument(items[0])
  const errors = [
    ...json.duplicateKeyErrors,
    ...(shouldBePairs ? findInvalidPairs(json, itemNodes, items) : []),
  ]
  return createLoadedFragment(name, errors.length > 0 ? [] : items, {
    errors,
    warnings: itemNodes.flatMap((node) => findSortedKeyWarnings(json, node)),
    isJson: true,
    relocate: createRelocate(json, itemNodes),
  })
}

/**
 * Returns the node of each item. An object of heads and bodies gives its keys and values in turn.
 * They come from the syntax tree, so a head that appears twice is kept twice and can be merged.
 */
function getItemNodes(json: JsonFile, root: Node): Node[] {
  const children = root.children ?? []
  if (root.type === 'array') return children
  if (root.type !== 'object') return [root]
  if (getPropertyValue(json.findClosestNode(root, ['kind']))?.value === 'Document') return [root]
  return children.flatMap((property) =>
    isJsonSchemaLink(property) ? [] : (property.children ?? []),
  )
}

/** `"$schema": "…"` is meant for editors, and is not a head. */
function isJsonSchemaLink(property: Node): boolean {
  return getPropertyKey(property) === '$schema' && getPropertyValue(property)?.type === 'string'
}

/**
 * Checks that each value in the top-level object is a body. Otherwise the reader would treat a
 * value such as the string in `{ "type A": "scalar B" }` as a separate item.
 */
function findInvalidPairs(
  json: JsonFile,
  itemNodes: readonly Node[],
  items: readonly unknown[],
): Problem[] {
  return itemNodes.flatMap((headNode, index): Problem[] => {
    if (index % 2 === 1) return []
    const [head, body] = items.slice(index, index + 2)
    const isEnum = isArray(body) && isEnumHead(String(head))
    if (body === null || isRecord(body) || isEnum) return []
    return [
      {
        code: 'invalid-fragment',
        message:
          body === undefined
            ? `This file contains only ${describeValue(head)}.`
            : `The body of ${describeValue(head)} is ${describeValue(body)}.`,
        at: [json.locate(itemNodes[index + 1] ?? headNode)],
        hint: 'A JSON fragment is an array of items, or an object such as { "type Query": { "a": "Int" }, "scalar Date": null }.',
      },
    ]
  })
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
