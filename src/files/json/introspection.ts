import {
  buildClientSchema,
  Kind,
  parse,
  parseConstValue,
  printSchema,
  visit,
  type DocumentNode,
  type GraphQLSchema,
  type IntrospectionQuery,
} from 'graphql'
import type { Node } from 'jsonc-parser'
import type { Relocate } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import { createLoadedFragment, type LoadedFragment } from '../../core/model/items'
import { DEFAULT_ROOTS } from '../../core/model/roots'
import { invalidFragment } from '../../core/read/reading'
import { isArray, isRecord, memoize } from '../../util/collections'
import { getErrorMessage, quote } from '../../util/text'
import type { JsonFile } from './parse-json'

const NAMED_LISTS = ['types', 'directives', 'fields', 'inputFields', 'enumValues', 'args']

/** `property` is the file's `"__schema"`. */
export function introspectionFragment(
  json: JsonFile,
  property: Node,
  name: string,
): LoadedFragment {
  const place = json.placeOf(property)
  const warning: Problem = {
    code: 'introspection-source',
    message: `${name} is an introspection result, and those hold no uses of directives, auth included.`,
    at: [place],
    hint: 'Use the SDL instead, if you have it.',
  }
  try {
    const result = { __schema: json.valueOf(property.children?.[1]) } as IntrospectionQuery
    const defaults = new Map<string, string>()
    takeDefaults(result.__schema, [], defaults)
    const bare = parse(sdlOf(buildClientSchema(result)), { noLocation: true })
    const document = withDefaults(bare, defaults)
    return createLoadedFragment(name, [document], {
      errors: json.duplicates,
      warnings: [warning],
      relocate: relocateByName(json, property),
    })
  } catch (error) {
    const message = `This introspection result cannot be read. ${getErrorMessage(error)}`
    throw invalidFragment(
      message,
      place,
      `Fetch it again, with graphql's whole introspection query.`,
    )
  }
}

/**
 * Moves each default to `defaults`, under its path. graphql would make it a JavaScript value, which
 * rounds a long number and cannot always be printed. It would also keep only the last of two namesakes.
 */
function takeDefaults(holder: unknown, path: string[], defaults: Map<string, string>): void {
  if (!isRecord(holder)) return
  if (typeof holder.defaultValue === 'string') {
    defaults.set(path.join('.'), holder.defaultValue)
    holder.defaultValue = null
  }
  for (const key of NAMED_LISTS) {
    const items = holder[key]
    const seen = new Map<string, unknown>()
    for (const item of isArray(items) ? items.filter(isRecord) : []) {
      const name = `${key === 'directives' ? '@' : ''}${String(item.name)}`
      const text = JSON.stringify(item)
      if ((seen.get(name) ?? text) !== text)
        throw new Error(`It lists ${quote([...path, name].join('.'))} twice, and the two differ.`)
      seen.set(name, text)
      takeDefaults(item, [...path, name], defaults)
    }
  }
}

function withDefaults(document: DocumentNode, defaults: ReadonlyMap<string, string>): DocumentNode {
  const path: string[] = []
  return visit(document, {
    enter(node) {
      if (!('name' in node) || !node.name) return
      path.push(`${node.kind === Kind.DIRECTIVE_DEFINITION ? '@' : ''}${node.name.value}`)
    },
    leave(node) {
      const text =
        node.kind === Kind.INPUT_VALUE_DEFINITION ? defaults.get(path.join('.')) : undefined
      if ('name' in node && node.name) path.pop()
      return text === undefined
        ? undefined
        : { ...node, defaultValue: parseConstValue(text, { noLocation: true }) }
    },
  })
}

/** graphql 16 prints no `schema` block where one is needed to say that a type is not a root. */
function sdlOf(schema: GraphQLSchema): string {
  const sdl = printSchema(schema)
  const query = schema.getQueryType()
  const hasFalseRoot = [...DEFAULT_ROOTS].some(
    ([operation, name]) => schema.getType(name) && !schema.getRootType(operation),
  )
  return query && hasFalseRoot ? `${sdl}\nextend schema { query: ${query.name} }` : sdl
}

/** Follows a path such as `Query.user.id` through the result's lists of named things. */
function relocateByName(json: JsonFile, property: Node): Relocate {
  const childrenOf = memoize((node: Node) => {
    const lists = NAMED_LISTS.map((key) => json.nodeAt(node, [key])).filter((list) => list !== node)
    const items = lists.flatMap((list) => list.children?.[1]?.children ?? [])
    return new Map(
      items.map((item) => [json.nodeAt(item, ['name']).children?.[1]?.value as unknown, item]),
    )
  })
  return (location) => {
    const node = (location.path?.split('.') ?? []).reduce(
      (outer, name) => childrenOf(outer).get(name) ?? outer,
      property,
    )
    return { ...location, ...json.positionOf(json.nodeAt(node, ['name']).offset) }
  }
}
