// The JSON Schema of a JSON fragment. It checks the structure of objects and arrays. The SDL inside
// the strings is only checked when Schemax reads the fragment.

import {
  anyOf,
  arrayOf,
  BOOLEAN,
  createDocument,
  describe,
  NAME_PATTERN,
  NULL,
  ref,
  SCHEMA_PROPERTY,
  STRING,
  stringMatching,
  type JsonSchema,
} from './builders'

type TypeKind = 'output' | 'input'
type Properties = Record<string, JsonSchema>

const TYPE_NAME = stringMatching(`^${NAME_PATTERN}$`)
const SDL_TYPE = describe('A type in SDL, such as "[ID!]!" or "Int = 25 @deprecated".', STRING)
const KEY_ONLY_ENTRY = describe(
  'Use null if the key is the whole entry, such as a field in SDL, an enum value, a "# comment" or "field:@directive".',
  NULL,
)

const MARKERS: Properties = {
  __description: describe(
    'The description of the type. In an object with a ":" key, it is the description of the field.',
    STRING,
  ),
  __directives: describe('Directives on the type or the field, such as "@aws_iam".', STRING),
}

const INLINE_MARKERS: Properties = {
  ...MARKERS,
  __name: describe('The name of this inline type.', TYPE_NAME),
  '#': describe('Short for "__name".', anyOf(TYPE_NAME, NULL)),
  __required: describe(
    'Makes this inline type non-null (T!). If the type is in a list, it makes the list non-null ([T]!).',
    BOOLEAN,
  ),
  '!': describe('Short for "__required".', BOOLEAN),
  __noempty: describe(
    'If this inline type is in a list, makes the items of the list non-null ([T!]).',
    BOOLEAN,
  ),
  '!0': describe('Short for "__noempty".', BOOLEAN),
}

/**
 * Returns the schema of an object whose values match `member`. With `fieldType`, the object holds the
 * arguments of a field and must have a `":"` key.
 */
function createBodySchema(
  member: JsonSchema,
  markers: Properties,
  fieldType?: JsonSchema,
): JsonSchema {
  const markerPattern = Object.keys(markers).join('|')
  return {
    type: 'object',
    properties: { ...markers, ':': fieldType ?? false },
    required: fieldType && [':'],
    // Other reserved keys are accepted here, because the reader only warns about them.
    patternProperties: {
      [`^(?!(?:${markerPattern})$)(?:__|(?:#|!|!0)$)`]: {
        description: 'This key has no meaning here, so Schemax ignores it.',
      },
    },
    additionalProperties: member,
  }
}

function createListSchema(kind: TypeKind): JsonSchema {
  const item = anyOf(ref(`${kind}Object`), ref(`${kind}List`), ref('inlineEnum'))
  return describe('A list type. Its one element is the inline type of the items.', {
    ...arrayOf(item),
    minItems: 1,
    maxItems: 1,
  })
}

/** The ways to write a field's type, other than as an inline object. */
function getCommonTypeSchemas(kind: TypeKind): JsonSchema[] {
  return [SDL_TYPE, ref('inlineEnum'), ref(`${kind}List`)]
}

const INPUT_FIELD = anyOf(...getCommonTypeSchemas('input'), ref('inputObject'), KEY_ONLY_ENTRY)
const OUTPUT_FIELD = anyOf(...getCommonTypeSchemas('output'), ref('arguments'), KEY_ONLY_ENTRY)
const FIELD_TYPE = describe(
  "The field's type.",
  anyOf(...getCommonTypeSchemas('output'), ref('outputObject')),
)

const DOCUMENT = describe('A parsed GraphQL document (a DocumentNode from graphql-js).', {
  type: 'object',
  properties: { kind: { const: 'Document' }, definitions: arrayOf({ type: 'object' }) },
  required: ['kind', 'definitions'],
})

const ANY_BODY = anyOf(NULL, ref('typeBody'), ref('inputBody'), ref('enumValues'))

/** Matches a key that starts with one of the keywords, such as `type` or `extend type`. */
const createHeadPattern = (keywords: string): string =>
  String.raw`^\s*(?:extend\s+)?(?:${keywords})\s`

const HEADS_OBJECT = {
  type: 'object',
  properties: { $schema: SCHEMA_PROPERTY },
  patternProperties: {
    [createHeadPattern('type|interface')]: anyOf(NULL, ref('typeBody')),
    [createHeadPattern('input')]: anyOf(NULL, ref('inputBody')),
    [createHeadPattern('enum')]: anyOf(NULL, ref('enumBody'), ref('enumValues')),
    [createHeadPattern('scalar|union|directive')]: anyOf(
      NULL,
      createBodySchema({ not: {} }, MARKERS),
    ),
  },
  additionalProperties: ANY_BODY,
}

/** The definitions that describe items. The config's schema also uses them, for `defs`. */
export const ITEM_DEFINITIONS: Properties = {
  item: describe(
    'SDL, a head such as "type Query", the body that follows a head, an object of heads and their bodies, or an array of items.',
    anyOf(
      STRING,
      NULL,
      ref('typeBody'),
      ref('inputBody'),
      ref('heads'),
      DOCUMENT,
      arrayOf(ref('item')),
    ),
  ),
  heads: HEADS_OBJECT,
  typeBody: describe(
    'The fields of the type. Each key is the name of a field.',
    createBodySchema(OUTPUT_FIELD, MARKERS),
  ),
  inputBody: describe(
    'The fields of the input type. Each key is the name of a field.',
    createBodySchema(INPUT_FIELD, MARKERS),
  ),
  enumBody: describe(
    'The values of an enum, written as keys, such as { "ADMIN": null }.',
    createBodySchema(KEY_ONLY_ENTRY, MARKERS),
  ),
  enumValues: describe('The values of an enum.', arrayOf(STRING)),
  arguments: describe(
    'The arguments of a field. The key ":" holds the type of the field.',
    createBodySchema(INPUT_FIELD, MARKERS, FIELD_TYPE),
  ),
  outputObject: describe(
    'An inline object type.',
    createBodySchema(anyOf(OUTPUT_FIELD, ref('outputObject')), INLINE_MARKERS),
  ),
  inputObject: describe('An inline input type.', createBodySchema(INPUT_FIELD, INLINE_MARKERS)),
  inlineEnum: describe(
    'The values of an inline enum. Add "__name:Role" to name the enum, or "__required" to make it non-null.',
    {
      ...arrayOf(STRING),
      minItems: 1,
    },
  ),
  outputList: createListSchema('output'),
  inputList: createListSchema('input'),
}

const INTROSPECTION = { type: 'object', required: ['__schema'] }
const INTROSPECTION_RESPONSE = {
  type: 'object',
  properties: { data: INTROSPECTION },
  required: ['data'],
}

export const FRAGMENT_SCHEMA = createDocument(
  'A Schemax fragment',
  describe(
    'An object of heads and their bodies, such as { "type Query": { "a": "Int" } }, or an array of items.',
    {
      if: { type: 'array' },
      then: arrayOf(ref('item')),
      else: { if: anyOf(INTROSPECTION, INTROSPECTION_RESPONSE, DOCUMENT), else: ref('heads') },
    },
  ),
  ITEM_DEFINITIONS,
)
