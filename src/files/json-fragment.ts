import type { Node } from 'jsonc-parser'
import type { Relocate } from '../core/diagnostics/origin'
import type { Fault } from '../core/diagnostics/report'
import { describeValue } from '../core/diagnostics/wording'
import { isArray, isRecord } from '../core/model/collections'
import { isDocument, sourcedFragment, type SourcedFragment } from '../core/model/items'
import { isEnumHead } from '../core/read/tokens'
import { introspection } from './lazy'
import { JsonFile } from './parse-json'

/** Reads an array of items, an object of heads and bodies, or an introspection result. */
export function jsonFragment(text: string, name: string): SourcedFragment {
  const json = new JsonFile(text, name)
  const { root } = json
  if (!root) return sourcedFragment(name, [])

  const schema = [['__schema'], ['data', '__schema']]
    .map((keys) => json.nodeAt(root, keys))
    .find(isSchemaProperty)
  if (root.type === 'object' && schema)
    return introspection().introspectionFragment(json, schema, name)

  const isItems = root.type === 'array'
  const isPairs =
    root.type === 'object' && json.nodeAt(root, ['kind']).children?.[1]?.value !== 'Document'
  // Heads are taken from the tree, so that one that repeats can merge.
  const children = root.children ?? []
  const nodes = isItems
    ? children
    : isPairs
      ? children.flatMap((property) => property.children ?? [])
      : [root]
  const items = nodes.map((node) => json.valueOf(node))
  const errors = [
    ...json.duplicates,
    ...(isItems || isDocument(items[0]) ? [] : shapeFaults(json, nodes, items)),
  ]
  return sourcedFragment(name, errors.length > 0 ? [] : items, {
    errors,
    relocate: relocateIn(json, nodes),
  })
}

function isSchemaProperty(node: Node): boolean {
  return node.type === 'property' && node.children?.[0]?.value === '__schema'
}

/** In an object, each value must be the body of its key, and not an item by itself. */
function shapeFaults(json: JsonFile, nodes: readonly Node[], items: readonly unknown[]): Fault[] {
  const hint =
    'A JSON fragment is an array of items, or an object such as { "type Query": { "a": "Int" }, "scalar Date": null }.'
  return nodes.flatMap((node, index): Fault[] => {
    if (index % 2 === 1) return []
    const [head, body] = items.slice(index, index + 2)
    const isEnum = isArray(body) && isEnumHead(String(head))
    if (body === null || isRecord(body) || isEnum) return []
    const message =
      body === undefined
        ? `This file holds only ${describeValue(head)}.`
        : `The body of ${describeValue(head)} is ${describeValue(body)}.`
    return [{ code: 'invalid-fragment', message, at: [json.placeOf(node)], hint }]
  })
}

function relocateIn(json: JsonFile, nodes: readonly Node[]): Relocate {
  return (location, { keys: [index, ...keys], text, offset }) => {
    const item = nodes[Number(index)]
    if (!item) return location
    const node = json.nodeAt(item, keys)
    // Within a string of SDL, escapes before the place make it longer in the file.
    const within =
      text && node.type === 'string' ? JSON.stringify(text.body.slice(0, offset)).length - 1 : 0
    return { ...location, ...json.positionOf(node.offset + Math.min(within, node.length)) }
  }
}
