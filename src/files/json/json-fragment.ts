import type { Node } from 'jsonc-parser'
import { getValueOffset, type Relocate } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import { createLoadedFragment, isDocument, type LoadedFragment } from '../../core/model/items'
import { isEnumHead } from '../../core/read/head-tokens'
import { isArray, isRecord } from '../../util/collections'
import { describeValue } from '../../util/text'
import { JsonFile, keyOf } from './parse-json'
import { sortedKeyWarnings } from './sorted-keys'

/** Reads an array of items, an object of heads and bodies, or an introspection result. */
export function jsonFragment(text: string, name: string): LoadedFragment {
  const json = new JsonFile(text, name)
  const { root } = json
  if (!root) return createLoadedFragment(name, [])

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
      ? children.flatMap((property) => (isForEditors(property) ? [] : (property.children ?? [])))
      : [root]
  const items = nodes.map((node) => json.valueOf(node))
  const errors = [
    ...json.duplicates,
    ...(isItems || isDocument(items[0]) ? [] : shapeProblems(json, nodes, items)),
  ]
  return createLoadedFragment(name, errors.length > 0 ? [] : items, {
    errors,
    warnings: nodes.flatMap((node) => sortedKeyWarnings(json, node)),
    isJson: true,
    relocate: relocateIn(json, nodes),
  })
}

function isForEditors(property: Node): boolean {
  return keyOf(property) === '$schema' && property.children?.[1]?.type === 'string'
}

function isSchemaProperty(node: Node): boolean {
  return node.type === 'property' && node.children?.[0]?.value === '__schema'
}

/** In an object, each value must be the body of its key, and not an item by itself. */
function shapeProblems(
  json: JsonFile,
  nodes: readonly Node[],
  items: readonly unknown[],
): Problem[] {
  const hint =
    'A JSON fragment is an array of items, or an object such as { "type Query": { "a": "Int" }, "scalar Date": null }.'
  return nodes.flatMap((node, index): Problem[] => {
    if (index % 2 === 1) return []
    const [head, body] = items.slice(index, index + 2)
    const isEnum = isArray(body) && isEnumHead(String(head))
    if (body === null || isRecord(body) || isEnum) return []
    const message =
      body === undefined
        ? `This file holds only ${describeValue(head)}.`
        : `The body of ${describeValue(head)} is ${describeValue(body)}.`
    return [
      { code: 'invalid-fragment', message, at: [json.placeOf(nodes[index + 1] ?? node)], hint },
    ]
  })
}

function relocateIn(json: JsonFile, nodes: readonly Node[]): Relocate {
  return (location, { keys: [index, ...keys], text, offset }) => {
    const item = nodes[Number(index)]
    if (!item) return location
    const found = offsetIn(json, json.nodeAt(item, keys), text?.body, offset)
    return { ...location, ...json.positionOf(found) }
  }
}

/** `sdl` is what was parsed there, if anything: a string, a key, or both as `key: value`. */
function offsetIn(json: JsonFile, node: Node, sdl: string | undefined, offset: number): number {
  const within = (string: Node, index: number): number =>
    sdl !== undefined && string.type === 'string' && index > 0
      ? json.offsetWithin(string, index)
      : string.offset
  const [key, value] = node.type === 'property' ? (node.children ?? []) : []
  if (!key || !value) return within(node, offset)

  const name = keyOf(node)
  if (sdl !== undefined && value.type === 'null')
    return within(key, name.length - sdl.length + offset)
  // The value of `__directives` is parsed without its key.
  if (name === '__directives' || (sdl !== undefined && sdl === value.value))
    return within(value, offset)
  if (offset < getValueOffset(name)) return within(key, offset)
  // The type of a field with arguments stands among them.
  const result = json.nodeAt(node, [':']).children?.[1] ?? value
  return within(result, offset - getValueOffset(name))
}

/** Reading an introspection result needs graphql's type system, which most runs never load. */
function introspection(): typeof import('./introspection') {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loading is synchronous
  return require('./introspection') as typeof import('./introspection')
}
