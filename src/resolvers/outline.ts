import type { GraphQLSchema } from 'graphql'
import { composeOrThrow, type Composition } from '../compose/compose'
import type { Settings } from '../compose/options'
import type { NestedResult } from '../core/model/items'
import {
  getMembers,
  isTypeDefinition,
  KEYWORD_BY_KIND,
  type DefinitionKind,
} from '../core/model/nodes'
import type { Call } from '../core/read/read'

export interface TypeOutline {
  readonly keyword: (typeof KEYWORD_BY_KIND)[DefinitionKind]
  /** Its fields, or an enum's values. */
  readonly members: ReadonlySet<string>
}

/** What resolver maps are read against. */
export interface Outline {
  readonly types: ReadonlyMap<string, TypeOutline>
  readonly omitted: ReadonlySet<string>
  /** The built schemas among the items, each with the name of its module. */
  readonly built: ReadonlyMap<GraphQLSchema, string>
}

export const NO_OUTLINE: Outline = { types: new Map(), omitted: new Set(), built: new Map() }

export function composeWithOutline(
  calls: readonly Call[],
  settings: Settings,
): Composition & { outline: Outline } {
  const built = new Map<GraphQLSchema, string>()
  const composed = new Map<object, NestedResult>()
  const composition = composeOrThrow(calls, settings, {
    depth: 0,
    composed,
    onBuiltSchema: (schema, { source }) => built.set(schema, source.name),
  })
  const types = typesOf(composition)
  // An instance among the items omits from its own part, and another part may bring the same back.
  const omittedWithin = [...composed.values()]
    .flatMap(({ omitted }) => [...omitted])
    .filter((coordinate) => {
      const [type = '', member] = coordinate.split('.')
      return member === undefined ? !types.has(type) : !types.get(type)?.members.has(member)
    })
  const omitted = new Set([...composition.omitted, ...omittedWithin])
  return { ...composition, outline: { types, omitted, built } }
}

function typesOf({ definitions }: Composition): Outline['types'] {
  const types = new Map<string, TypeOutline>()
  for (const definition of definitions.filter(isTypeDefinition)) {
    const members = new Set(types.get(definition.name.value)?.members)
    for (const { name } of getMembers(definition)) members.add(name.value)
    types.set(definition.name.value, { keyword: KEYWORD_BY_KIND[definition.kind], members })
  }
  return types
}
