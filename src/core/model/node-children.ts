// Describes the children of each kind of SDL node. It is used to copy a user's document into our
// nodes, and to copy our nodes into a document.

import { Kind } from 'graphql/language/kinds'

/** One property of a node that holds children: their allowed kinds, and how many there may be. */
export interface Slot {
  readonly kinds: readonly string[]
  readonly count: 'one' | 'optional' | 'many'
}

const one = (...kinds: string[]): Slot => ({ kinds, count: 'one' })
const optional = (...kinds: string[]): Slot => ({ kinds, count: 'optional' })
const many = (...kinds: string[]): Slot => ({ kinds, count: 'many' })

const LEAVES = [Kind.INT, Kind.FLOAT, Kind.STRING, Kind.BOOLEAN, Kind.NULL, Kind.ENUM]
const VALUES = [...LEAVES, Kind.LIST, Kind.OBJECT]

const name = one(Kind.NAME)
const type = one(Kind.NAMED_TYPE, Kind.LIST_TYPE, Kind.NON_NULL_TYPE)
const description = optional(Kind.STRING)
const directives = many(Kind.DIRECTIVE)
const inputValues = many(Kind.INPUT_VALUE_DEFINITION)
const declaration = { description, name, directives }
const withFields = {
  ...declaration,
  interfaces: many(Kind.NAMED_TYPE),
  fields: many(Kind.FIELD_DEFINITION),
}

export const SLOTS: ReadonlyMap<string, readonly (readonly [string, Slot])[]> = new Map(
  Object.entries<Record<string, Slot>>({
    [Kind.OBJECT_TYPE_DEFINITION]: withFields,
    [Kind.INTERFACE_TYPE_DEFINITION]: withFields,
    [Kind.INPUT_OBJECT_TYPE_DEFINITION]: { ...declaration, fields: inputValues },
    [Kind.ENUM_TYPE_DEFINITION]: { ...declaration, values: many(Kind.ENUM_VALUE_DEFINITION) },
    [Kind.UNION_TYPE_DEFINITION]: { ...declaration, types: many(Kind.NAMED_TYPE) },
    [Kind.SCALAR_TYPE_DEFINITION]: declaration,
    [Kind.DIRECTIVE_DEFINITION]: {
      ...declaration,
      arguments: inputValues,
      locations: many(Kind.NAME),
    },
    [Kind.SCHEMA_DEFINITION]: {
      description,
      directives,
      operationTypes: many(Kind.OPERATION_TYPE_DEFINITION),
    },
    [Kind.OPERATION_TYPE_DEFINITION]: { type: one(Kind.NAMED_TYPE) },
    [Kind.FIELD_DEFINITION]: { ...declaration, arguments: inputValues, type },
    [Kind.INPUT_VALUE_DEFINITION]: { ...declaration, type, defaultValue: optional(...VALUES) },
    [Kind.ENUM_VALUE_DEFINITION]: declaration,
    [Kind.NAMED_TYPE]: { name },
    [Kind.LIST_TYPE]: { type },
    [Kind.NON_NULL_TYPE]: { type: one(Kind.NAMED_TYPE, Kind.LIST_TYPE) },
    [Kind.DIRECTIVE]: { name, arguments: many(Kind.ARGUMENT) },
    [Kind.ARGUMENT]: { name, value: one(...VALUES) },
    [Kind.LIST]: { values: many(...VALUES) },
    [Kind.OBJECT]: { fields: many(Kind.OBJECT_FIELD) },
    [Kind.OBJECT_FIELD]: { name, value: one(...VALUES) },
  }).map(([kind, slots]) => [kind, Object.entries(slots)]),
)

/** The properties of SDL nodes that hold a plain value. */
export const SCALAR_PROPERTIES = ['value', 'block', 'repeatable', 'operation'] as const

/** Turns `ObjectTypeExtension` into `ObjectTypeDefinition`, and leaves other kinds unchanged. */
export function toDefinitionKind(kind: string): string {
  return kind.replace(/Extension$/, 'Definition')
}

export function toExtensionKind(kind: string): string {
  return kind.replace(/Definition$/, 'Extension')
}
