// Reading a resolver map takes a few facts about the composed schema, such as the names of each
// type's fields. The outline holds those facts, so `glue` does not have to build a `GraphQLSchema`.

import type { GraphQLSchema } from 'graphql'
import { composeOrThrow, type Composition } from '../compose/compose'
import type { Settings } from '../compose/options'
import type { NestedResult } from '../core/model/nesting'
import {
  getMembers,
  isTypeDefinition,
  KEYWORD_BY_KIND,
  type DefinitionKind,
} from '../core/model/nodes'
import type { CallArguments } from '../core/read/read'

interface TypeOutline {
  readonly keyword: (typeof KEYWORD_BY_KIND)[DefinitionKind]
  /** The names of the type's fields or enum values. */
  readonly members: ReadonlySet<string>
}

export interface SchemaOutline {
  readonly types: ReadonlyMap<string, TypeOutline>
  /** The coordinates of the types and members that the `omit` option removed. */
  readonly omitted: ReadonlySet<string>
  /** Each built schema that was passed as an item, with the name of its module. */
  readonly builtSchemas: ReadonlyMap<GraphQLSchema, string>
}

/** The outline for `mergeResolvers`, which has no schema. */
export const EMPTY_OUTLINE: SchemaOutline = {
  types: new Map(),
  omitted: new Set(),
  builtSchemas: new Map(),
}

/** Like `composeOrThrow`, but also returns the outline of the result. */
export function composeWithOutline(
  calls: readonly CallArguments[],
  settings: Settings,
): Composition & { outline: SchemaOutline } {
  const builtSchemas = new Map<GraphQLSchema, string>()
  const nestedResults = new Map<object, NestedResult>()
  const composition = composeOrThrow(calls, settings, {
    depth: 0,
    composed: nestedResults,
    onBuiltSchema: (schema, { source }) => builtSchemas.set(schema, source.name),
  })
  const types = createTypeOutlines(composition)
  // The `omit` option of a nested `Schemax` applies only to its own items. If another fragment
  // defines the same element, the element is in the schema and keeps its resolver.
  const omittedByNested = [...nestedResults.values()]
    .flatMap((result) => [...result.omitted])
    .filter((coordinate) => !hasCoordinate(types, coordinate))
  const omitted = new Set([...composition.omitted, ...omittedByNested])
  return { ...composition, outline: { types, omitted, builtSchemas } }
}

function createTypeOutlines({ definitions }: Composition): SchemaOutline['types'] {
  const types = new Map<string, TypeOutline>()
  for (const definition of definitions.filter(isTypeDefinition)) {
    // The output can have both a definition and an extension of one type.
    const members = new Set(types.get(definition.name.value)?.members)
    for (const { name } of getMembers(definition)) members.add(name.value)
    types.set(definition.name.value, { keyword: KEYWORD_BY_KIND[definition.kind], members })
  }
  return types
}

function hasCoordinate(types: SchemaOutline['types'], coordinate: string): boolean {
  const [typeName = '', memberName] = coordinate.split('.')
  const type = types.get(typeName)
  return type !== undefined && (memberName === undefined || type.members.has(memberName))
}
