// Compares `schemax access serverless.yml` with the schema that serverless-appsync-plugin deploys.
// The tests call the plugins' schema code directly, so they need no Serverless CLI and no network.

import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { describe, test } from 'node:test'
import { parse, valueFromASTUntyped } from 'graphql'
import { stringify } from 'yaml'
import { folder, here, run } from './project.mjs'

const requirePlugin = createRequire(here('serverless-plugins/package.json'))
const SCHEMA_GLOB = '*.graphql'
const DEFAULT_MODE = 'OPENID_CONNECT'
const OTHER_MODES = ['API_KEY', 'AWS_IAM', 'AMAZON_COGNITO_USER_POOLS']

const PLUGIN_1 = {
  config: {
    custom: {
      appSync: {
        schema: SCHEMA_GLOB,
        authenticationType: DEFAULT_MODE,
        openIdConnectConfig: { issuer: 'https://example.com' },
        additionalAuthenticationProviders: OTHER_MODES.map((authenticationType) => ({
          authenticationType,
        })),
      },
    },
  },
  merge(servicePath) {
    const getConfig = requirePlugin('plugin-1/src/get-config')
    return getConfig(this.config.custom.appSync, {}, servicePath)[0].schema
  },
}

const PLUGIN_2 = {
  config: {
    appSync: {
      name: 'shop',
      schema: SCHEMA_GLOB,
      authentication: { type: DEFAULT_MODE },
      additionalAuthentications: OTHER_MODES.map((type) => ({ type })),
    },
  },
  merge(servicePath) {
    const { Schema } = requirePlugin('plugin-2/lib/resources/Schema')
    const api = { plugin: { serverless: { config: { servicePath }, classes: { Error } } } }
    return new Schema(api, [SCHEMA_GLOB]).generateSchema()
  },
}

function createService(t, plugin, schemas) {
  return folder(t, {
    'serverless.yml': stringify({ service: 'shop', provider: { name: 'aws' }, ...plugin.config }),
    ...Object.fromEntries(schemas.map((sdl, index) => [`${index}.graphql`, sdl])),
  })
}

/** A field's own directives replace those of its type. With neither, the default mode applies. */
function readCallers(sdl) {
  const types = parse(sdl).definitions.filter(({ kind }) => kind === 'ObjectTypeDefinition')
  const entries = types.flatMap((type) =>
    type.fields.map((field) => {
      const directives = field.directives.length > 0 ? field.directives : type.directives
      const modes = directives.map(({ name }) => name.value.replace('aws_', ''))
      const groups = directives
        .flatMap((directive) => directive.arguments)
        .flatMap(({ value }) => valueFromASTUntyped(value))
      return [
        `${type.name.value}.${field.name.value}`,
        { modes: modes.length > 0 ? modes.sort() : ['oidc'], groups: groups.sort() },
      ]
    }),
  )
  return Object.fromEntries(entries)
}

function runAccess(cwd) {
  const { status, stdout, stderr } = spawnSync(
    here('node_modules/.bin/schemax'),
    ['access', 'serverless.yml', '--json'],
    { cwd, encoding: 'utf8' },
  )
  assert.equal(status, 0, stderr)
  return Object.fromEntries(
    JSON.parse(stdout).map(({ coordinate, modes, groups = [] }) => [
      coordinate,
      { modes: modes.sort(), groups: groups.sort() },
    ]),
  )
}

function assertSameCallers(t, plugin, schemas) {
  const cwd = createService(t, plugin, schemas)
  assert.deepEqual(runAccess(cwd), readCallers(plugin.merge(cwd)))
}

const cognito = (...groups) => `@aws_cognito_user_pools(cognito_groups: ${JSON.stringify(groups)})`
const DIRECTIVES = [
  '',
  '@aws_iam',
  '@aws_api_key',
  '@aws_cognito_user_pools',
  cognito('hr'),
  cognito('hr', 'board'),
  `${cognito('crew')} @aws_iam`,
]
const ALL_PAIRS = DIRECTIVES.flatMap((first) => DIRECTIVES.map((second) => [first, second]))
/** Plugin 2 refuses a directive that is on both a type and its extension. */
const DISJOINT_PAIRS = ALL_PAIRS.filter(
  ([first, second]) => !first.match(/@\w+/g)?.some((name) => second.includes(name)),
)

/** Returns two files with one type for each pair. `write` returns that type's text in each file. */
function createSchemas(pairs, write) {
  const texts = pairs.map((pair, index) => write(`T${index}`, ...pair))
  const query = `type Query { ${pairs.map((_, index) => `t${index}: T${index}`).join(' ')} }`
  return [
    [query, ...texts.map(([first]) => first)].join('\n'),
    texts.map(([, second]) => second).join('\n'),
  ]
}

const writeExtension = (name, first, second) => [
  `type ${name} ${first} { a: Int own: Int @aws_api_key }`,
  `extend type ${name} ${second} { b: Int }`,
]
const writeExtensionFirst = (...values) => writeExtension(...values).reverse()
const writeRepeatedType = (name, first, second) => [
  `type ${name} ${first} { a: Int both: Int }`,
  `type ${name} ${second} { b: Int both: Int }`,
]
const writeRepeatedField = (name, first, second) => [
  `type ${name} @aws_api_key { a: Int both: Int ${first} }`,
  `type ${name} { both: Int ${second} }`,
]
const writeFieldInExtension = (name, first, second) => [
  `type ${name} ${first} { both: Int }`,
  `extend type ${name} { both: Int ${second} }`,
]
const THREE_FILES = [
  'type Query @aws_iam { wages: Int }',
  'extend type Query @aws_api_key { sailings: Int }',
  `extend type Query ${cognito('crew')} { roster: Int notes: Int ${cognito('hr')} }`,
]

describe('plugin 1', () => {
  for (const [name, write] of Object.entries({
    'a type and its extension': writeExtension,
    'an extension that comes before its type': writeExtensionFirst,
    'a type that is defined twice': writeRepeatedType,
    'a field that is defined twice': writeRepeatedField,
    'a field that an extension repeats': writeFieldInExtension,
  })) {
    const schemas = createSchemas(ALL_PAIRS, write)
    test(`${name}, in two files`, (t) => assertSameCallers(t, PLUGIN_1, schemas))
    test(`${name}, in one file`, (t) => assertSameCallers(t, PLUGIN_1, [schemas.join('\n')]))
  }

  test('two extensions of a root', (t) => assertSameCallers(t, PLUGIN_1, THREE_FILES))

  test('a field that is written twice in one definition', (t) =>
    assertSameCallers(t, PLUGIN_1, [
      'type Query { a: Int }',
      `type Query { both: Int @aws_iam both: Int ${cognito('hr')} }`,
    ]))
})

describe('plugin 2', () => {
  test('a type and its extension', (t) =>
    assertSameCallers(t, PLUGIN_2, createSchemas(DISJOINT_PAIRS, writeExtension)))

  test('an extension that comes before its type', (t) =>
    assertSameCallers(t, PLUGIN_2, createSchemas(DISJOINT_PAIRS, writeExtensionFirst)))

  test('two extensions of a root', (t) => assertSameCallers(t, PLUGIN_2, THREE_FILES))

  test('a single file that declares a built-in', (t) =>
    assertSameCallers(t, PLUGIN_2, ['scalar AWSDate type Query @aws_iam { today: AWSDate }']))

  test('an extension in a single file is uploaded as it is, so it is needs-merge', (t) => {
    const cwd = createService(t, PLUGIN_2, ['type Query { a: Int } extend type Query { b: Int }'])
    assert.match(PLUGIN_2.merge(cwd), /extend type Query/)
    assert.match(run(cwd, 'schemax', 'check', 'serverless.yml').output, /needs-merge/)
  })

  for (const [name, second, refusal] of [
    ['a type that is defined twice', 'type Query @aws_iam { b: Int }', /only one type named/],
    ['a field that an extension repeats', 'extend type Query { a: Int }', /only be defined once/],
    ['a directive that an extension repeats', 'extend type Query @aws_iam { b: Int }', /used once/],
  ])
    test(`the plugin refuses ${name}, so it is needs-merge`, (t) => {
      const cwd = createService(t, PLUGIN_2, ['type Query @aws_iam { a: Int }', second])
      assert.throws(() => PLUGIN_2.merge(cwd), refusal)
      assert.match(run(cwd, 'schemax', 'check', 'serverless.yml').output, /needs-merge/)
    })
})
