// The JSON Schema of schemax.config.json. `PropertySchemas` makes the compiler require a schema for
// every option, and the tests check that each schema accepts the same values as Schemax does.

import { CHOICES, type TypeResolution } from '../core/options/options'
import { COORDINATE_PATTERN } from '../core/options/settings'
import { AUTH_MODE_NAMES, TARGETS, type AppSyncOptions } from '../dialects/appsync/options'
import type { Config, ConfigOutput } from '../files/config/config'
import {
  anyOf,
  arrayOf,
  BOOLEAN,
  closedObject,
  createDocument,
  describe,
  NAME_PATTERN,
  NULL,
  oneOrMany,
  ref,
  SCHEMA_PROPERTY,
  STRING,
  stringMatching,
  type JsonSchema,
} from './builders'
import { ITEM_DEFINITIONS } from './fragment'

type PropertySchemas<Options> = Record<keyof Options, JsonSchema>

const NON_EMPTY_STRING = { ...STRING, minLength: 1 }
const PATHS = oneOrMany(NON_EMPTY_STRING)
const AUTH_MODE = { enum: AUTH_MODE_NAMES }
const REGEX = closedObject({ regex: describe('A regular expression.', STRING) }, ['regex'])

const RULE_PROPERTIES: PropertySchemas<Omit<TypeResolution, 'reduce'>> = {
  def: describe(
    'The heads that this rule matches: a complete head such as "type Query @cached", or { "regex": "…" }.',
    anyOf(STRING, REGEX),
  ),
  to: describe(
    'The head that replaces the matched heads. If it renames the type, references to the type are updated too.',
    STRING,
  ),
  keepLongest: describe('Keeps the longest of the matched heads. This is the default.', BOOLEAN),
  keepShortest: describe('Keeps the shortest of the matched heads.', BOOLEAN),
  mergeDirectives: describe('Keeps the directives of all the matched heads.', BOOLEAN),
  preserveAccess: describe(
    'Moves auth directives from the matched heads to their fields, so that merging does not change who may read a field.',
    BOOLEAN,
  ),
  in: describe('Applies the rule only to the fragment with this name.', STRING),
}

/** Matches a rule that sets the key. By default, the value must be `true`. */
const requireProperty = (
  key: keyof typeof RULE_PROPERTIES,
  value: JsonSchema = { const: true },
): JsonSchema => ({
  properties: { [key]: value },
  required: [key],
})

// A rule can combine the directives of several heads or pick one head, but it cannot do both.
const COMBINES_HEADS = anyOf(requireProperty('preserveAccess'), requireProperty('mergeDirectives'))
const PICKS_ONE_HEAD = anyOf(
  requireProperty('to', NON_EMPTY_STRING),
  requireProperty('keepLongest'),
  requireProperty('keepShortest'),
)

const APPSYNC_PROPERTIES: PropertySchemas<AppSyncOptions> = {
  defaultAuth: describe(
    'The default auth mode of the API. It applies to every field that no auth directive protects.',
    AUTH_MODE,
  ),
  additionalAuth: describe('The additional auth modes of the API.', arrayOf(AUTH_MODE)),
  defaultAction: describe(
    'What AppSync does with a root field that has no @aws_auth, if the default mode is Cognito.',
    { enum: ['allow', 'deny'] },
  ),
  propagateAuth: describe(
    'Opens each result type that has no auth directive to the callers who can reach a field that returns it.',
    BOOLEAN,
  ),
  mergedApi: describe(
    'Applies @canonical, @hidden and @renamed as a Merged API does, and removes these directives from the output.',
    BOOLEAN,
  ),
  sourceAuth: describe(
    'The default auth mode of each source API. Each key is the name of a fragment.',
    {
      type: 'object',
      additionalProperties: AUTH_MODE,
    },
  ),
}

/** The options that can be set for the whole config, and also for one output. */
const SHARED_OUTPUT_PROPERTIES: PropertySchemas<Omit<ConfigOutput, 'file' | 'format'>> = {
  target: describe(
    '"appsync" adapts the output for deployment to AWS AppSync. "standalone" declares the AppSync scalars and directives that the schema uses, so that other tools can read it.',
    { enum: TARGETS },
  ),
  style: describe('How comments and descriptions are printed.', { enum: CHOICES.style }),
  sort: describe(
    'Sorts types, fields, arguments and enum values by name. Applied directives keep their order.',
    BOOLEAN,
  ),
  omit: describe(
    'Types and fields to leave out of the output, such as "Secret" or "Query.debug*".',
    arrayOf(stringMatching(COORDINATE_PATTERN.source)),
  ),
}

const OUTPUT_PROPERTIES: PropertySchemas<ConfigOutput> = {
  file: describe('The file to write, or "-" for standard output.', NON_EMPTY_STRING),
  format: describe(
    "Formats the output with Prettier, using the project's Prettier settings.",
    BOOLEAN,
  ),
  ...SHARED_OUTPUT_PROPERTIES,
}

const CONFIG_PROPERTIES: PropertySchemas<Omit<Config, 'logger'>> = {
  $schema: SCHEMA_PROPERTY,
  sources: describe('The files, folders and globs to load fragments from.', PATHS),
  ignore: describe('Paths and globs to skip when loading the sources.', PATHS),
  pluck: describe(
    'Reads the gql tags in JavaScript and TypeScript files, instead of running those files.',
    BOOLEAN,
  ),
  api: describe(
    'The logical id or the name of the API to read, if a deployment file has several.',
    STRING,
  ),
  defs: describe('SDL or other items to compose in addition to the sources.', ref('item')),
  output: describe('The file that "schemax merge" writes.', STRING),
  outputs: describe(
    'Several files to write from the same sources. Each output uses the options of this config, and can override some of them.',
    arrayOf(closedObject(OUTPUT_PROPERTIES, ['file'])),
  ),
  operations: describe(
    'For "schemax diff": the files, folders and globs that contain the operations of your clients.',
    PATHS,
  ),
  allow: describe(
    'For "schemax diff": the coordinates of changes that should not fail the command, such as "User.name".',
    oneOrMany(STRING),
  ),
  allowDeprecated: describe(
    'For "schemax diff": reports the removal of an already deprecated field, argument or enum value as dangerous instead of breaking.',
    BOOLEAN,
  ),
  typeResolutions: describe(
    'Rules that rename types, or resolve conflicts between heads such as "type Query @cached" and "type Query". If several rules match a head, the first one applies.',
    anyOf(oneOrMany(ref('rule')), NULL),
  ),
  ignoreRules: describe(
    'The diagnostics to silence. Each rule is a diagnostic code, the start of a message, or { "regex": "…" }.',
    anyOf(oneOrMany(anyOf(NON_EMPTY_STRING, REGEX)), NULL),
  ),
  directiveConflicts: describe(
    'What to do if fragments put different directives on the same type, and no type resolution matches. The default is "error".',
    {
      enum: CHOICES.directiveConflicts,
    },
  ),
  fieldConflicts: describe(
    'Which definition of a field to keep if fragments define it differently. The default is "error".',
    {
      enum: CHOICES.fieldConflicts,
    },
  ),
  scopedDirectives: describe(
    'The names of directives that apply only to the fields written under the same head, such as "guard" in "extend type Query @guard { … }".',
    arrayOf(stringMatching(`^@?${NAME_PATTERN}$`)),
  ),
  authDirectives: describe(
    'The names of directives that restrict who can read a field, such as "auth" or "hasRole".',
    arrayOf(stringMatching(`^@?${NAME_PATTERN}$`)),
  ),
  validate: describe(
    'Set this to false to skip GraphQL schema validation. Conflicts between fragments are still errors.',
    BOOLEAN,
  ),
  strict: describe(
    'Turns warnings into errors, except for warnings that are only advice.',
    BOOLEAN,
  ),
  pedantic: describe(
    'Turns all warnings into errors, including advice and any warnings that later versions add.',
    BOOLEAN,
  ),
  naming: describe(
    'How inline types are named. "hash", the default, derives the name from the contents of the type. "path" derives it from the path to its field.',
    {
      enum: CHOICES.naming,
    },
  ),
  fill: describe(
    'If a type lacks a field of an interface that it implements, copies the field from the interface.',
    BOOLEAN,
  ),
  appsync: describe(
    'The auth modes of your AWS AppSync API, and settings for Merged APIs.',
    closedObject(APPSYNC_PROPERTIES),
  ),
  ...SHARED_OUTPUT_PROPERTIES,
}

export const CONFIG_SCHEMA = createDocument(
  'A Schemax config',
  describe(
    'The sources, outputs and options of a Schemax project. Paths are relative to this file.',
    closedObject(CONFIG_PROPERTIES),
  ),
  {
    rule: {
      ...closedObject(RULE_PROPERTIES, ['def']),
      not: { allOf: [COMBINES_HEADS, PICKS_ONE_HEAD] },
    },
    ...ITEM_DEFINITIONS,
  },
)
