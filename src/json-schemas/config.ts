// The types below demand a schema for each option, and the tests hold each to the option's check.

import { CHOICES, type TypeResolution } from '../core/options/options'
import { COORDINATE_PATTERN } from '../core/options/settings'
import { AUTH_MODES, TARGETS, type AppSyncOptions } from '../dialects/appsync/options'
import type { Config, ConfigOutput } from '../files/config/config'
import { NOTATION } from './fragment'
import {
  anyOf,
  arrayOf,
  described,
  documentOf,
  FLAG,
  matching,
  NAME,
  NULL,
  objectOf,
  oneOrMany,
  ref,
  SCHEMA_KEY,
  TEXT,
  type JsonSchema,
} from './vocabulary'

type Keys<Options> = Record<keyof Options, JsonSchema>

const FILLED = { ...TEXT, minLength: 1 }
const PATHS = oneOrMany(FILLED)
const MODE = { enum: AUTH_MODES }
const REGEX = objectOf({ regex: described('A regular expression.', TEXT) }, ['regex'])

const RULE: Keys<Omit<TypeResolution, 'reduce'>> = {
  def: described(
    'The heads to settle: a whole one such as "type Query @cached", or { "regex": "…" }.',
    anyOf(TEXT, REGEX),
  ),
  to: described('The resulting head. References follow a new name.', TEXT),
  keepLongest: described('Keeps the longest head, which is the default.', FLAG),
  keepShortest: described('Keeps the shortest head.', FLAG),
  mergeDirectives: described('Keeps every directive of every head.', FLAG),
  preserveAccess: described(
    "Keeps each field's callers, by moving auth directives from the heads onto their fields.",
    FLAG,
  ),
  in: described('Limits the rule to the fragment of this name.', TEXT),
}

const having = (key: keyof typeof RULE, value: JsonSchema = { const: true }): JsonSchema => ({
  properties: { [key]: value },
  required: [key],
})

const KEEPS_ALL = anyOf(having('preserveAccess'), having('mergeDirectives'))
const KEEPS_ONE = anyOf(having('to', FILLED), having('keepLongest'), having('keepShortest'))

const APPSYNC: Keys<AppSyncOptions> = {
  defaultAuth: described('The mode of every field that no directive covers.', MODE),
  additionalAuth: described("The API's other modes.", arrayOf(MODE)),
  mergedApi: described('Applies @canonical, @hidden and @renamed, and leaves them out.', FLAG),
  sourceAuth: described('The default modes of source APIs, by the names of their fragments.', {
    type: 'object',
    additionalProperties: MODE,
  }),
}

const PRINTING: Keys<Omit<ConfigOutput, 'file' | 'format'>> = {
  target: described(
    '"appsync" gives what that service deploys, and "standalone" declares its built-ins.',
    { enum: TARGETS },
  ),
  style: described('What becomes of comments and descriptions.', { enum: CHOICES.style }),
  sort: described('Orders everything by name, except uses of directives.', FLAG),
  omit: described(
    'Types and fields to leave out, such as "Secret" or "Query.debug*".',
    arrayOf(matching(COORDINATE_PATTERN.source)),
  ),
}

const OUTPUT: Keys<ConfigOutput> = {
  file: described('The file to write, or "-" for standard output.', FILLED),
  format: described("Prints through Prettier, with the project's settings.", FLAG),
  ...PRINTING,
}

const CONFIG: Keys<Config> = {
  $schema: SCHEMA_KEY,
  sources: described('The files, folders and globs that hold the fragments.', PATHS),
  ignore: described('Paths and globs to leave out.', PATHS),
  pluck: described('Reads the gql tags of code files, and never runs them.', FLAG),
  defs: described('Items to compose beside the sources.', ref('item')),
  output: described('The file that "schemax merge" writes.', TEXT),
  outputs: described(
    "Several files to write. Each takes the config's options, except for those that it sets.",
    arrayOf(objectOf(OUTPUT, ['file'])),
  ),
  operations: described('For "schemax diff": where the operations of clients are.', PATHS),
  allow: described('For "schemax diff": the coordinates of agreed changes.', oneOrMany(TEXT)),
  typeResolutions: described(
    'Rules that settle heads which differ. The first that matches a head takes it.',
    anyOf(oneOrMany(ref('rule')), NULL),
  ),
  ignoreRules: described(
    'What to silence: a code, the start of a message, or { "regex": "…" }.',
    anyOf(oneOrMany(anyOf(FILLED, REGEX)), NULL),
  ),
  directiveConflicts: described('For heads whose directives differ, and that no rule settles.', {
    enum: CHOICES.directiveConflicts,
  }),
  fieldConflicts: described('Which copy of a field wins a conflict. By default neither.', {
    enum: CHOICES.fieldConflicts,
  }),
  scopedDirectives: described(
    'The directives that a head means for the fields of its own block.',
    arrayOf(matching(`^@?${NAME}$`)),
  ),
  validate: described("false skips graphql's validation. Conflicts are still errors.", FLAG),
  strict: described('Makes every warning an error, except those that are advice.', FLAG),
  pedantic: described('Makes every warning an error, those of later versions included.', FLAG),
  naming: described('Names inline types after their shape, the default, or their place.', {
    enum: CHOICES.naming,
  }),
  fill: described('Appends to each type the fields of its interfaces that it lacks.', FLAG),
  appsync: described("The AppSync API's authorisation, and Merged APIs.", objectOf(APPSYNC)),
  ...PRINTING,
}

export const CONFIG_SCHEMA = documentOf(
  'A Schemax config',
  described("Schemax's options, and where its files are, relative to this one.", objectOf(CONFIG)),
  { rule: { ...objectOf(RULE, ['def']), not: { allOf: [KEEPS_ALL, KEEPS_ONE] } }, ...NOTATION },
)
