// The shape of the notation. What its strings say is left to the reader.

import {
  anyOf,
  arrayOf,
  described,
  documentOf,
  FLAG,
  matching,
  NAME,
  NULL,
  ref,
  SCHEMA_KEY,
  TEXT,
  type JsonSchema,
} from './vocabulary'

type Side = 'output' | 'input'
type Properties = Record<string, JsonSchema>

const TYPE_NAME = matching(`^${NAME}$`)
const SDL_TYPE = described('A type in SDL, such as "[ID!]!" or "Int = 25 @deprecated".', TEXT)
const LOOSE_KEY = described('The key says it all: SDL, a "# comment" or "field:@directive".', NULL)

const MARKERS: Properties = {
  __description: described('Describes the type, or the field when it stands beside ":".', TEXT),
  __directives: described('Directives on the type or the field, such as "@aws_iam".', TEXT),
}

const INLINE_MARKERS: Properties = {
  ...MARKERS,
  __name: described('The name of this inline type.', TYPE_NAME),
  '#': described('Short for "__name".', anyOf(TYPE_NAME, NULL)),
  __required: described('Makes this inline type T!, or its list [T]!.', FLAG),
  '!': described('Short for "__required".', FLAG),
  __noempty: described('Makes the list of this inline type [T!].', FLAG),
  '!0': described('Short for "__noempty".', FLAG),
}

/** The reader only warns of a reserved key that has no meaning where it stands. */
function bodyOf(member: JsonSchema, markers: Properties, result?: JsonSchema): JsonSchema {
  const known = Object.keys(markers).join('|')
  return {
    type: 'object',
    properties: { ...markers, ':': result ?? false },
    required: result && [':'],
    patternProperties: {
      [`^(?!(?:${known})$)(?:__|(?:#|!|!0)$)`]: { description: 'This key is left out here.' },
    },
    additionalProperties: member,
  }
}

function listOf(side: Side): JsonSchema {
  const item = anyOf(ref(`${side}Object`), ref(`${side}List`), ref('inlineEnum'))
  return described('A list of the inline type within.', {
    ...arrayOf(item),
    minItems: 1,
    maxItems: 1,
  })
}

function typesOf(side: Side): JsonSchema[] {
  return [SDL_TYPE, ref('inlineEnum'), ref(`${side}List`)]
}

const INPUT_FIELD = anyOf(...typesOf('input'), ref('inputObject'), LOOSE_KEY)
const OUTPUT_FIELD = anyOf(...typesOf('output'), ref('arguments'), LOOSE_KEY)
const RESULT = described("The field's type.", anyOf(...typesOf('output'), ref('outputObject')))

const DOCUMENT = described("graphql's syntax tree of a document.", {
  type: 'object',
  properties: { kind: { const: 'Document' }, definitions: arrayOf({ type: 'object' }) },
  required: ['kind', 'definitions'],
})

const ANY_BODY = anyOf(NULL, ref('typeBody'), ref('inputBody'), ref('enumValues'))

/** A config's `defs` needs these too. */
export const NOTATION: Properties = {
  item: described(
    'SDL, a head such as "type Query", the body that follows a head, or an array of items.',
    anyOf(TEXT, NULL, ref('typeBody'), ref('inputBody'), DOCUMENT, arrayOf(ref('item'))),
  ),
  typeBody: described('The fields, by name.', bodyOf(OUTPUT_FIELD, MARKERS)),
  inputBody: described('The input fields, by name.', bodyOf(INPUT_FIELD, MARKERS)),
  enumBody: described('The values, each followed by null.', bodyOf(LOOSE_KEY, MARKERS)),
  enumValues: described('The values of an enum.', arrayOf(TEXT)),
  arguments: described(
    'The arguments of a field, with its type under ":".',
    bodyOf(INPUT_FIELD, MARKERS, RESULT),
  ),
  outputObject: described(
    'An inline type.',
    bodyOf(anyOf(OUTPUT_FIELD, ref('outputObject')), INLINE_MARKERS),
  ),
  inputObject: described('An inline input.', bodyOf(INPUT_FIELD, INLINE_MARKERS)),
  inlineEnum: described('An inline enum. "__name:Role" names it, and "__required" makes it T!.', {
    ...arrayOf(TEXT),
    minItems: 1,
  }),
  outputList: listOf('output'),
  inputList: listOf('input'),
}

const headOf = (keywords: string): string => String.raw`^\s*(?:extend\s+)?(?:${keywords})\s`

const PAIRS = {
  type: 'object',
  properties: { $schema: SCHEMA_KEY },
  patternProperties: {
    [headOf('type|interface')]: anyOf(NULL, ref('typeBody')),
    [headOf('input')]: anyOf(NULL, ref('inputBody')),
    [headOf('enum')]: anyOf(NULL, ref('enumBody'), ref('enumValues')),
    [headOf('scalar|union|directive')]: anyOf(NULL, bodyOf({ not: {} }, MARKERS)),
  },
  additionalProperties: ANY_BODY,
}

const INTROSPECTION = { type: 'object', required: ['__schema'] }
const RESPONSE = { type: 'object', properties: { data: INTROSPECTION }, required: ['data'] }

export const FRAGMENT_SCHEMA = documentOf(
  'A Schemax fragment',
  described(
    'An object of heads and their bodies, such as { "type Query": { "a": "Int" } }, or an array of items.',
    {
      if: { type: 'array' },
      then: arrayOf(ref('item')),
      else: { if: anyOf(INTROSPECTION, RESPONSE, DOCUMENT), else: PAIRS },
    },
  ),
  NOTATION,
)
