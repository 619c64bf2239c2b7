// Small helpers for writing the JSON Schemas in this folder.

export type JsonSchema = Readonly<Record<string, unknown>>

export const STRING = { type: 'string' }
export const BOOLEAN = { type: 'boolean' }
export const NULL = { type: 'null' }
export const NAME_PATTERN = String.raw`[_A-Za-z]\w*`

export const SCHEMA_PROPERTY = describe(
  'The JSON Schema that editors use to check this file.',
  STRING,
)

/** Returns a top-level schema. It uses draft 7, because editors support that draft best. */
export function createDocument(
  title: string,
  schema: JsonSchema,
  definitions: JsonSchema,
): JsonSchema {
  return { $schema: 'http://json-schema.org/draft-07/schema#', title, ...schema, definitions }
}

/** Adds a description, which editors show on hover and in completions. */
export function describe(description: string, schema: JsonSchema): JsonSchema {
  // Draft 7 ignores every keyword next to `$ref`, so a reference has to be wrapped.
  return { description, ...('$ref' in schema ? { allOf: [schema] } : schema) }
}

/** Refers to an entry in the document's `definitions`. */
export function ref(name: string): JsonSchema {
  return { $ref: `#/definitions/${name}` }
}

export function anyOf(...schemas: JsonSchema[]): JsonSchema {
  return { anyOf: schemas }
}

export function stringMatching(pattern: string): JsonSchema {
  return { ...STRING, pattern }
}

export function arrayOf(items: JsonSchema): JsonSchema {
  return { type: 'array', items }
}

export function oneOrMany(item: JsonSchema): JsonSchema {
  return anyOf(item, arrayOf(item))
}

/** An object that rejects any key that is not in `properties`. */
export function closedObject(
  properties: Record<string, JsonSchema>,
  required?: string[],
): JsonSchema {
  return { type: 'object', properties, required, additionalProperties: false }
}
