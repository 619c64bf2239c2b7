// Turns an introspection result into a fragment, by building its schema and printing that as SDL.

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
import { createInvalidFragmentError } from '../../core/read/context'
import { isArray, isRecord, memoize } from '../../util/collections'
import { getErrorMessage, quote } from '../../util/text'
import { getPropertyValue, type JsonFile } from './json-file'

/** The keys of an introspection result whose values are lists of named elements. */
const NAMED_LISTS = ['types', 'directives', 'fields', 'inputFields', 'enumValues', 'args']

/** `schemaProperty` is the node of the file's `"__schema"` property. */
export function readIntrospectionFragment(
  json: JsonFile,
  schemaProperty: Node,
  name: string,
): LoadedFragment {
  const location = json.locate(schemaProperty)
  const warning: Problem = {
    code: 'introspection-source',
    message: `${name} is an introspection result, and those hold no uses of directives, auth included.`,
    at: [location],
    hint: 'Use the SDL instead, if you have it.',
  }
  try {
    const result = {
      __schema: json.toValue(getPropertyValue(schemaProperty)),
    } as IntrospectionQuery
    const defaultValues = new Map<string, string>()
    extractDefaultValues(result.__schema, [], defaultValues)
    const sdl = printSchemaWithRoots(buildClientSchema(result))
    const document = restoreDefaultValues(parse(sdl, { noLocation: true }), defaultValues)
    return createLoadedFragment(name, [document], {
      errors: json.duplicateKeyErrors,
      warnings: [warning],
      relocate: createRelocate(json, schemaProperty),
    })
  } catch (error) {
    throw createInvalidFragmentError(
      `This introspection result cannot be read. ${getErrorMessage(error)}`,
      location,
      `Fetch it again with the full query from graphql's getIntrospectionQuery().`,
    )
  }
}

/**
 * Removes each default value from the result, and stores its text under a path such as
 * `Query.users.first`. `buildClientSchema` would convert the text to a JavaScript value, which
 * rounds large numbers and cannot always be printed again.
 *
 * This also throws if a list has two different elements with the same name, because
 * `buildClientSchema` would silently keep only the last one.
 */
function extractDefaultValues(
  element: unknown,
  path: string[],
  defaultValues: Map<string, string>,
): void {
  if (!isRecord(element)) return
  if (typeof element.defaultValue === 'string') {
    defaultValues.set(path.join('.'), element.defaultValue)
    element.defaultValue = null
  }
  for (const key of NAMED_LISTS) {
    const children = element[key]
    const textsByName = new Map<string, string>()
    for (const child of isArray(children) ? children.filter(isRecord) : []) {
      const name = `${key === 'directives' ? '@' : ''}${String(child.name)}`
      const text = JSON.stringify(child)
      if ((textsByName.get(name) ?? text) !== text)
        throw new Error(`It has two different entries for ${quote([...path, name].join('.'))}.`)
      textsByName.set(name, text)
      extractDefaultValues(child, [...path, name], defaultValues)
    }
  }
}

/** Adds the values from `extractDefaultValues` to the document, exactly as they were written. */
function restoreDefaultValues(
  document: DocumentNode,
  defaultValues: ReadonlyMap<string, string>,
): DocumentNode {
  const path: string[] = []
  return visit(document, {
    enter(node) {
      if (!('name' in node) || !node.name) return
      path.push(`${node.kind === Kind.DIRECTIVE_DEFINITION ? '@' : ''}${node.name.value}`)
    },
    leave(node) {
      const text =
        node.kind === Kind.INPUT_VALUE_DEFINITION ? defaultValues.get(path.join('.')) : undefined
      if ('name' in node && node.name) path.pop()
      return text === undefined
        ? undefined
        : { ...node, defaultValue: parseConstValue(text, { noLocation: true }) }
    },
  })
}

/**
 * A schema may have an ordinary type that is named `Mutation` or `Subscription`. graphql 16 prints
 * no `schema` block in that case, so the type would become a root when the SDL is read again.
 */
function printSchemaWithRoots(schema: GraphQLSchema): string {
  const sdl = printSchema(schema)
  const query = schema.getQueryType()
  const hasNonRootWithRootName = [...DEFAULT_ROOTS].some(
    ([operation, name]) => schema.getType(name) && !schema.getRootType(operation),
  )
  return query && hasNonRootWithRootName ? `${sdl}\nextend schema { query: ${query.name} }` : sdl
}

/** Finds the line and column of a diagnostic by following its path, such as `Query.user.id`. */
function createRelocate(json: JsonFile, schemaProperty: Node): Relocate {
  const findNameNode = (node: Node): Node => json.findClosestNode(node, ['name'])
  const getChildrenByName = memoize((node: Node) => {
    const children = NAMED_LISTS.map((key) => json.findClosestNode(node, [key]))
      .filter((listProperty) => listProperty !== node)
      .flatMap((listProperty) => getPropertyValue(listProperty)?.children ?? [])
    return new Map<unknown, Node>(
      children.map((child) => [getPropertyValue(findNameNode(child))?.value, child]),
    )
  })
  return (location) => {
    let node = schemaProperty
    for (const name of location.path?.split('.') ?? [])
      node = getChildrenByName(node).get(name) ?? node
    return { ...location, ...json.getPosition(findNameNode(node).offset) }
  }
}
