// Reading a resolver map takes a few facts about the composed schema, such as the names of each
// type's fields. The outline holds those facts, so `glue` does not have to build a `GraphQLSchema`.

import { Kind, type GraphQLSchema, type OperationTypeNode } from 'graphql'
import { composeOrThrow, type Composition } from '../compose/compose'
import type { Settings } from '../compose/options'
import type { NestedResult } from '../core/model/nesting'
import {
  getMembers,
  isTypeDefinition,
  KEYWORD_BY_KIND,
  type Definition,
  type DefinitionKind,
  type Type,
} from '../core/model/nodes'
import { DEFAULT_ROOTS, getRootName } from '../core/model/roots'
import type { CallArguments } from '../core/read/read'

interface TypeOutline {
  readonly keyword: (typeof KEYWORD_BY_KIND)[DefinitionKind]
  /** The names of the type's fields or enum values. */
  readonly members: ReadonlySet<string>
  /** The names of the fields whose type is a list. */
  readonly listFields: ReadonlySet<string>
}

export interface InterfaceOutline extends TypeOutline {
  /** The names of the object types that implement the interface. */
  readonly implementers: readonly string[]
}

export interface SchemaOutline {
  readonly types: ReadonlyMap<string, TypeOutline>
  /** The name of each operation's root type. */
  readonly roots: ReadonlyMap<OperationTypeNode, string>
  /** The interfaces. Here, their members include the fields that the `omit` option removed. */
  readonly interfaces: ReadonlyMap<string, InterfaceOutline>
  /** The coordinates of the types and members that the `omit` option removed. */
  readonly omitted: ReadonlySet<string>
  /** Each built schema that was passed as an item, with the name of its module. */
  readonly builtSchemas: ReadonlyMap<GraphQLSchema, string>
}

/** The outline for `mergeResolvers`, which has no schema and assumes the usual names for roots. */
export const EMPTY_OUTLINE: SchemaOutline = {
  types: new Map(),
  roots: DEFAULT_ROOTS,
  interfaces: new Map(),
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
  const types = createTypeOutlines(composition.definitions)
  const roots = findRoots(composition.definitions, types)
  // The `omit` option of a nested `Schemax` applies only to its own items. If another fragment
  // defines the same element, the element is in the schema and keeps its resolver.
  const omittedByNested = [...nestedResults.values()]
    .flatMap((result) => [...result.omitted])
    .filter((coordinate) => !hasCoordinate(types, coordinate))
  const omitted = new Set([...composition.omitted, ...omittedByNested])
  const interfaces = createInterfaceOutlines(composition.definitions, types, omitted)
  return { ...composition, outline: { types, roots, interfaces, omitted, builtSchemas } }
}

function createTypeOutlines(definitions: readonly Definition[]): SchemaOutline['types'] {
  const types = new Map<string, TypeOutline>()
  for (const definition of definitions.filter(isTypeDefinition)) {
    // The output can have both a definition and an extension of one type.
    const earlier = types.get(definition.name.value)
    const members = new Set(earlier?.members)
    const listFields = new Set(earlier?.listFields)
    for (const { name, type } of getMembers(definition)) {
      members.add(name.value)
      if (type && isListType(type)) listFields.add(name.value)
    }
    const keyword = KEYWORD_BY_KIND[definition.kind]
    types.set(definition.name.value, { keyword, members, listFields })
  }
  return types
}

function isListType(type: Type): boolean {
  return (type.kind === Kind.NON_NULL_TYPE ? type.type : type).kind === Kind.LIST_TYPE
}

/** If the output has no `schema` block that lists roots, the roots have their usual names. */
function findRoots(
  definitions: readonly Definition[],
  types: SchemaOutline['types'],
): SchemaOutline['roots'] {
  const declared = [...DEFAULT_ROOTS.keys()].flatMap((operation) => {
    const name = getRootName(definitions, operation)
    return name === undefined ? [] : [[operation, name] as const]
  })
  if (declared.length > 0) return new Map(declared)
  return new Map([...DEFAULT_ROOTS].filter(([, name]) => types.has(name)))
}

function createInterfaceOutlines(
  definitions: readonly Definition[],
  types: SchemaOutline['types'],
  omitted: SchemaOutline['omitted'],
): SchemaOutline['interfaces'] {
  const interfaces = new Map(
    [...types]
      .filter(([, type]) => type.keyword === 'interface')
      .map(([name, type]) => [
        name,
        { ...type, members: new Set(type.members), implementers: [] as string[] },
      ]),
  )
  for (const coordinate of omitted) {
    const [typeName = '', fieldName] = coordinate.split('.')
    if (fieldName !== undefined) interfaces.get(typeName)?.members.add(fieldName)
  }
  for (const definition of definitions.filter(isTypeDefinition)) {
    const typeName = definition.name.value
    if (types.get(typeName)?.keyword !== 'type') continue
    for (const { name } of definition.interfaces ?? [])
      interfaces.get(name.value)?.implementers.push(typeName)
  }
  return interfaces
}

function hasCoordinate(types: SchemaOutline['types'], coordinate: string): boolean {
  const [typeName = '', memberName] = coordinate.split('.')
  const type = types.get(typeName)
  return type !== undefined && (memberName === undefined || type.members.has(memberName))
}
