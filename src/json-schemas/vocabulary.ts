export type JsonSchema = Readonly<Record<string, unknown>>

export const TEXT = { type: 'string' }
export const FLAG = { type: 'boolean' }
export const NULL = { type: 'null' }
export const NAME = String.raw`[_A-Za-z]\w*`

export const SCHEMA_KEY = described('The JSON Schema of this file, for editors.', TEXT)

/** Draft 7 is the newest that every editor knows. */
export function documentOf(title: string, schema: JsonSchema, definitions: JsonSchema): JsonSchema {
  return { $schema: 'http://json-schema.org/draft-07/schema#', title, ...schema, definitions }
}

export function described(description: string, schema: JsonSchema): JsonSchema {
  // Draft 7 ignores whatever stands beside a reference.
  return { description, ...('$ref' in schema ? { allOf: [schema] } : schema) }
}

export function ref(name: string): JsonSchema {
  return { $ref: `#/definitions/${name}` }
}

export function anyOf(...schemas: JsonSchema[]): JsonSchema {
  return { anyOf: schemas }
}

export function matching(pattern: string): JsonSchema {
  return { ...TEXT, pattern }
}

export function arrayOf(items: JsonSchema): JsonSchema {
  return { type: 'array', items }
}

export function oneOrMany(item: JsonSchema): JsonSchema {
  return anyOf(item, arrayOf(item))
}

/** An object with no other keys. */
export function objectOf(properties: Record<string, JsonSchema>, required?: string[]): JsonSchema {
  return { type: 'object', properties, required, additionalProperties: false }
}
