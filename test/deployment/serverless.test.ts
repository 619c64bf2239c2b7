import { describe, expect, test } from 'vitest'
import { listCodes, listModes, open, summarize } from './support'

const SCHEMA = { 'schema.graphql': 'type Query { a: Int b: Int }' }
const version2 = (mode = 'AWS_IAM', more = '') => `service: shop
appSync:
  name: \${ssm:/unrelated}
  authentication:
    type: ${mode}
${more}`
const version1 = (more = '') => `service: shop
custom:
  appSync:
    authenticationType: AWS_IAM
${more}`
const openService = (text, files = SCHEMA, options) =>
  open({ 'serverless.yml': text, ...files }, undefined, options)

describe('variables', () => {
  const CUSTOM =
    'custom:\n  modes: { dev: AWS_IAM, live: API_KEY }\n  list: [AWS_IAM]\n  short: IAM\n  included: ${file(config/a.yml)}\n'
  const FILES = {
    ...SCHEMA,
    'config/a.yml': 'mode: ${file(config/b.json):deep.mode}',
    'config/b.json': '{ "deep": { "mode": "AWS_IAM" } }',
  }

  test.each([
    '${self:custom.modes.dev}',
    '${self:custom.list.0}',
    'AWS_${self:custom.short}',
    '${self:custom.modes.${sls:stage}}',
    '${self:custom.modes.${opt:stage, self:provider.stage}}',
    '${self:custom.gone, self:custom.modes.dev}',
    "${opt:mode, 'AWS_IAM'}",
    '${opt:mode, ${self:custom.modes.dev}}',
    '${file(gone.yml):mode, "AWS_IAM"}',
    '${self:custom.included.mode}',
    '${self:custom.modes.dev, env:MODE}',
  ])('%s is resolved', (mode) => {
    const result = openService(version2(mode, CUSTOM), FILES)
    expect(result.diagnostics).toEqual([])
    expect(listModes(result)[0]).toBe('Query.a iam')
  })

  test.each([
    "${env:MODE, 'AWS_IAM'}",
    "${ssm:/mode, 'AWS_IAM'}",
    "${param:mode, 'AWS_IAM'}",
    '${opt:mode}',
    '${file(mode.js)}',
    '${self:custom.modes.${env:STAGE}, "AWS_IAM"}',
  ])('%s is reported, and never guessed', (mode) => {
    expect(summarize(openService(version2(mode, CUSTOM), FILES))).toEqual([
      'unresolved-value serverless.yml:5',
    ])
  })

  test.each([
    ['${self:custom.a}', 'custom: { a: "${self:custom.b}", b: "${self:custom.a}" }', {}],
    ['${file(a.yml):mode}', '', { 'a.yml': 'mode: ${file(a.yml):mode}' }],
    ['${self:custom.a', '', {}],
  ])('the cycle or mistake in %s is an error', (mode, more, files) => {
    expect(listCodes(openService(version2(mode, more), { ...SCHEMA, ...files }))).toEqual([
      'invalid-deployment',
    ])
  })

  test('a list that includes itself is an error', () => {
    const files = { ...SCHEMA, 'a.yml': '- ${file(a.yml)}' }
    expect(listCodes(openService(version1('    mappingTemplates: ${file(a.yml)}'), files))).toEqual(
      ['limit'],
    )
  })

  test('a value that no check needs is not resolved', () => {
    const unrelated = 'functions: ${file(broken.yml)}\nunused: ${self:unused}\n'
    expect(
      openService(version2('AWS_IAM', unrelated), { ...SCHEMA, 'broken.yml': 'a: [' }).diagnostics,
    ).toEqual([])
  })
})

describe('resolvers', () => {
  const PLAIN = `resources:
  - Resources:
      B:
        Type: AWS::AppSync::Resolver
        Properties: { ApiId: !GetAtt GraphQlApi.ApiId, TypeName: Query, FieldName: b }
`
  test.each([
    [version2('AWS_IAM', '  resolvers: { Query.a: table, other: { type: Query, field: b } }'), []],
    [version2('AWS_IAM', `  resolvers: { Query.a: table }\n${PLAIN}`), []],
    [version2('AWS_IAM', '  resolvers: { Query.a: table }'), ['missing-resolver warning']],
    [
      version2('AWS_IAM', '  resolvers: [{ Query.a: table }, "${file(more.js)}"]'),
      ['unresolved-value warning'],
    ],
    [
      version2('AWS_IAM', '  resolvers: [{ Query.a: x, Query.b: x }, { Query.a: y }]'),
      ['duplicate-resolver warning'],
    ],
    [
      version2('AWS_IAM', `  resolvers: { Query.a: x, Query.b: x }\n${PLAIN}`),
      ['duplicate-resolver error'],
    ],
    [
      version1('    mappingTemplates: [{ type: Query, field: a }, [{ type: Query, field: b }]]'),
      [],
    ],
    [
      version1('    mappingTemplates: [{ type: Query, field: a }, { type: Querry, field: b }]'),
      ['unknown-resolver error', 'missing-resolver warning'],
    ],
  ])('case %#', (text, expected) => {
    expect(
      openService(text).diagnostics.map(({ code, severity }) => `${code} ${severity}`),
    ).toEqual(expected)
  })
})

describe("the plugins' merge", () => {
  const groups = (name) => `@aws_cognito_user_pools(cognito_groups: ["${name}"])`

  test('plugin 1 joins the directives and the groups of repeated fields', () => {
    const modes =
      '    additionalAuthenticationProviders: [{ authenticationType: AMAZON_COGNITO_USER_POOLS }]'
    const result = openService(version1(modes), {
      'schema.graphql': `type Query { a: Int ${groups('x')} } type Query { a: Int @aws_iam ${groups('y')} }`,
    })
    expect(listModes(result)).toEqual(['Query.a cognito_user_pools iam x y'])
    expect(listCodes(result)).toEqual(['access-changed'])
  })

  test('plugin 2 folds the extensions of several files, and uploads a single file as it is', () => {
    const [first, second] = [
      'scalar AWSJSON type Query { a: AWSJSON }',
      'extend type Query { b: Int }',
    ]
    const text = version2('AWS_IAM', "  schema: '*.graphql'")
    expect(listCodes(openService(text, { 'a.graphql': first, 'b.graphql': second }))).toEqual([])
    expect(summarize(openService(text, { 'a.graphql': `${first}\n${second}` }))).toEqual([
      'needs-merge a.graphql:2',
    ])
    expect(
      listCodes(openService(text, { 'a.graphql': first, 'b.graphql': 'type Query { b: Int }' })),
    ).toEqual(['needs-merge'])
  })

  describe('of a type and its extensions', () => {
    const FIRST = `type Query @aws_iam { a(f: Filter): Size }
      enum Size { S } input Filter { id: ID } directive @tag repeatable on OBJECT`
    const listRefusals = (second, text = version2('AWS_IAM', "  schema: '*.graphql'")) =>
      openService(text, { 'a.graphql': FIRST, 'b.graphql': second })
        .diagnostics.filter(
          ({ code, message }) => code === 'needs-merge' && /refuses/.test(message),
        )
        .map(({ message, locations }) => [message.split(' more than once')[0], locations.length])

    test.each([
      ['extend type Query { a(f: Filter): Size }', 'Query.a is defined'],
      ['extend type Query { b: Int } extend type Query { b: Int }', 'Query.b is defined'],
      ['extend enum Size { S }', 'Size.S is defined'],
      ['extend input Filter { id: ID }', 'Filter.id is defined'],
      ['extend type Query @aws_iam { b: Int }', '@aws_iam is applied to Query'],
      [
        'extend type Query @aws_oidc { b: Int } extend type Query @aws_oidc { c: Int }',
        '@aws_oidc is applied to Query',
      ],
      ['type Query @aws_iam { a(f: Filter): Size }', 'Query is defined'],
    ])('plugin 2 refuses %s, and plugin 1 does not', (second, subject) => {
      expect(listRefusals(second)).toEqual([[subject, 2]])
      expect(listRefusals(second, version1("    schema: '*.graphql'"))).toEqual([])
    })

    test('plugin 2 also validates a single file', () => {
      const files = { 'schema.graphql': 'type Query { a: Int a: Int }' }
      expect(listCodes(openService(version2(), files))).toContain('needs-merge')
    })

    test.each([
      'extend type Query @aws_oidc { b: Int @aws_iam }',
      'extend type Query @tag { b: Int } extend type Query @tag { c: Int }',
    ])('plugin 2 accepts %s', (second) => {
      expect(listRefusals(second)).toEqual([])
    })
  })
})

test('plugin 1 can have a list of APIs', () => {
  const text = `service: shop
custom:
  appSync:
    - { name: shop, authenticationType: API_KEY }
    - { name: office, authenticationType: AWS_IAM }
`
  expect(listCodes(openService(text))).toEqual(['invalid-option'])
  expect(listModes(openService(text, SCHEMA, { api: 'office' }))[0]).toBe('Query.a iam')
})

test('plugin 1 does not know the modes of an API that was created elsewhere', () => {
  expect(new Set(summarize(openService(version1('    apiId: abc'))))).toEqual(
    new Set(['unresolved-value serverless.yml:5']),
  )
})

test('a key at the wrong level gets advice', () => {
  const text = version2('AWS_IAM', '    additionalAuthentications: [{ type: API_KEY }]')
  expect(summarize(openService(text))).toEqual(['misplaced-key serverless.yml:6'])
})

test('a configuration that is code is not run', () => {
  const [error] = open({
    'serverless.ts': "throw new Error('ran')\nexport default { service: 'a', provider: {} }",
  }).diagnostics
  expect(error).toMatchObject({
    code: 'unreadable-source',
    hint: expect.stringContaining('serverless print'),
  })
})

test('resolvers that are indented under dataSources are misplaced', () => {
  const more = '  dataSources:\n    resolvers:\n      Query.a: {}\n'
  expect(summarize(openService(version2('AWS_IAM', more)))).toEqual([
    'misplaced-key serverless.yml:7',
  ])
})

test.each([
  { appsync: { propagateAuth: true } },
  { omit: ['Query.b'] },
  { fill: true },
  { typeResolutions: [{ def: /^type Query/, preserveAccess: true }] },
])('%j needs a merge, because the plugin uploads the schema without it', (options) => {
  expect(listCodes(openService(version2(), SCHEMA, options))).toEqual(['needs-merge'])
  const files = { 'serverless.yml': version2(), ...SCHEMA }
  expect(listCodes(open(files, Object.keys(files), options))).toEqual([])
})

test.each([
  ['${file(gone.yml):mode}', 'the file "gone.yml" does not exist', /^Correct the path/],
  ['${file(${sls:stage}.yml):mode}', 'the file "dev.yml" does not exist', /^Correct the path/],
  ['${file(a.yml):mdoe}', '"a.yml" has no key "mdoe"', /^Correct the variable.*mean "mode"/],
  ['${self:custom.a.mod}', 'has no key "custom.a.mod"', /^Correct the variable.*mean "mode"/],
  ['${opt:mode, self:custm.a.mode}', 'has no key "custm"', /mean "custom"/],
  ['${self:custom.empty}', 'is empty', /^Give that key a value/],
  ['{ Ref: Mdoe }', 'has no parameter or resource named "Mdoe"', /^Correct the name/],
  ['{ "Fn::FindInMap": [Modes, dev, a] }', 'has no entry "dev.a"', /^Correct the keys/],
  ['${env:MODE}', 'is only known at deploy time', /^You can give/],
])('says why %s is unknown', (mode, reason, hint) => {
  const text = version2(mode, 'custom:\n  a: ${file(a.yml)}\n  empty:')
  expect(openService(text, { ...SCHEMA, 'a.yml': 'mode: AWS_IAM' }).diagnostics).toMatchObject([
    {
      severity: 'warning',
      message: expect.stringContaining(reason),
      hint: expect.stringMatching(hint),
    },
  ])
})

test('says that a schema which matches no file is the default', () => {
  expect(openService(version2(), {}).diagnostics[0].message).toContain(
    'the default "schema.graphql"',
  )
  expect(
    openService(version2('AWS_IAM', '  schema: schema.graphql'), {}).diagnostics[0].message,
  ).not.toContain('default')
})

describe('hints for a schema that the plugin uploads', () => {
  const MODES = '    additionalAuthenticationProviders: [{ authenticationType: API_KEY }]'
  const openSchema = (sdl) => openService(version1(MODES), { 'schema.graphql': sdl })

  test('both remedies for a change of access work', () => {
    const sdl = 'type Query @aws_api_key { a: Int } type Query { b: Int }'
    const [{ code, hint }] = openSchema(sdl).diagnostics
    expect([code, hint]).toEqual([
      'access-changed',
      expect.stringMatching(/to its fields, or build/),
    ])
    expect(hint).not.toContain('preserveAccess')

    const files = { 'serverless.yml': version1(MODES), 'a.graphql': sdl }
    const built = open(files, Object.keys(files), {
      target: 'appsync',
      directiveConflicts: 'preserve-access',
    }).schema.toString()
    for (const fixed of ['type Query { a: Int @aws_api_key } type Query { b: Int }', built]) {
      const result = openSchema(fixed)
      expect([result.diagnostics, listModes(result)]).toEqual([
        [],
        ['Query.a api_key', 'Query.b iam'],
      ])
    }
  })

  test('propagateAuth is only offered if Schemax builds the schema', () => {
    const sdl = 'type Query { a: A @aws_api_key } type A { id: ID }'
    const files = { 'serverless.yml': version1(MODES), 'a.graphql': sdl }
    expect(openSchema(sdl).diagnostics[0].hint).not.toContain('propagateAuth')
    expect(open(files, Object.keys(files)).diagnostics[0].hint).toContain('propagateAuth')
  })

  test('an extension is only offered if the plugin folds it', () => {
    const getHint = (files) =>
      openService(version2('AWS_IAM', "  schema: '*.graphql'"), files).diagnostics[0].hint
    const [a, b] = ['type Query { a: Int }', 'type Query { b: Int }']
    expect(getHint({ 'a.graphql': a, 'b.graphql': b })).toContain('"extend type Query"')
    expect(getHint({ 'a.graphql': a + b })).not.toContain('extend')
  })
})

test('a variable can name a text file', () => {
  const result = openService(version2('${file(mode.txt)}'), { ...SCHEMA, 'mode.txt': 'AWS_IAM' })
  expect(result.diagnostics).toEqual([])
  expect(listModes(result)).toEqual(['Query.a iam', 'Query.b iam'])
})

test.each([
  'appSync: ${ssm:/api}',
  'plugins: [serverless-appsync-plugin]\ncustom: ${ssm:/api}',
  'plugins: { modules: [serverless-appsync-plugin] }\ncustom: ${ssm:/api}',
])('an API that is only known at deploy time is reported: %j', (text) => {
  const { diagnostics } = openService(`service: shop\n${text}\n`)
  expect(diagnostics.map(({ message }) => message)).toContainEqual(
    expect.stringContaining('${ssm:/api}'),
  )
})
