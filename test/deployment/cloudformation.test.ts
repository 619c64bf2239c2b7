import fc from 'fast-check'
import { loadDocument } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { stringify } from 'yaml'
import { project } from '../support/projects'
import { check } from '../support/properties'
import { errorOf } from '../support/schemas'
import { listCodes, listModes, open, summarize } from './support'

const api = (mode = 'AWS_IAM', more = '') => `  Api:
    Type: AWS::AppSync::GraphQLApi
    Properties:
      AuthenticationType: ${mode}
${more}`
const schema = (property = "Definition: 'type Query { a: Int }'") => `  Schema:
    Type: AWS::AppSync::GraphQLSchema
    Properties:
      ApiId: !GetAtt Api.ApiId
      ${property}
`
const resolver = (id, field, apiId = '!GetAtt Api.ApiId', more = '') => `  ${id}:
    Type: AWS::AppSync::Resolver
    Properties: { ApiId: ${apiId}, TypeName: Query, FieldName: ${field} }
${more}`
const resources = (...entries) => `Resources:\n${entries.join('')}`
const openTemplate = (text, options) => open({ 'template.yaml': text }, undefined, options)
const TWO_FIELDS = schema("Definition: 'type Query { a: Int b: Int }'")

describe('values', () => {
  const SECTIONS = `Parameters:
  Mode: { Default: AWS_IAM }
  Short: { Default: IAM }
  Open: { Type: String }
  Stored: { Type: 'AWS::SSM::Parameter::Value<String>', Default: AWS_IAM }
Mappings: { Modes: { IAM: { Name: &mode AWS_IAM } } }
`
  test.each([
    '!Ref Mode',
    '{ Ref: Mode }',
    '!Sub AWS_${Short}',
    "!Sub ['${Start}_IAM', { Start: AWS }]",
    "!Join ['_', [AWS, !Ref Short]]",
    '!FindInMap [Modes, !Ref Short, Name]',
    '!If [Live, AWS_IAM, !Ref Mode]',
    '*mode',
  ])('%s is resolved', (mode) => {
    const result = openTemplate(SECTIONS + resources(api(mode), schema()))
    expect(result.diagnostics).toEqual([])
    expect(listModes(result)).toEqual(['Query.a iam'])
  })

  test.each([
    '!Ref Open',
    '!Ref Stored',
    '!ImportValue mode',
    '!Sub ${AWS::Region}',
    '!If [Live, AWS_IAM, API_KEY]',
    "'{{resolve:ssm:mode}}'",
  ])('%s is reported, and never guessed', (mode) => {
    const text = SECTIONS + resources(api(mode), schema())
    const result = openTemplate(text, { strict: true })
    expect(summarize(result)).toEqual(['unresolved-value template.yaml:11'])
    expect(result.diagnostics[0]).toMatchObject({
      severity: 'warning',
      hint: expect.stringContaining('defaultAuth'),
    })
    expect(errorOf(() => result.schema.access()).diagnostics[0].code).toBe('unresolved-value')
    expect(openTemplate(text, { appsync: { defaultAuth: 'oidc' } }).diagnostics).toEqual([])
  })

  test('a mode under a condition counts as present', () => {
    const modes =
      '      AdditionalAuthenticationProviders: [!If [Live, { AuthenticationType: API_KEY }, !Ref AWS::NoValue]]\n'
    const codesWith = (directive) =>
      listCodes(
        openTemplate(
          resources(
            api('AWS_IAM', modes),
            schema(`Definition: 'type Query { a: Int ${directive} }'`),
          ),
        ),
      )
    expect(codesWith('@aws_api_key')).toEqual([])
    expect(codesWith('@aws_oidc')).toEqual(['auth-mode-disabled'])
  })

  test('an option may repeat a mode, but not contradict it', () => {
    const codesWith = (appsync) => listCodes(openTemplate(resources(api(), schema()), { appsync }))
    expect(codesWith({ defaultAuth: 'iam', additionalAuth: [] })).toEqual([])
    expect(codesWith({ defaultAuth: 'oidc' })).toEqual(['invalid-option'])
    expect(codesWith({ additionalAuth: ['oidc'] })).toEqual(['invalid-option'])
  })

  test('merge keys work, and so do hundreds of uses of one anchor', () => {
    const names = Array.from({ length: 200 }, (_, n) => `f${n}`)
    const entries = names.map(
      (name) =>
        `  R${name}: { Type: AWS::AppSync::Resolver, Properties: { <<: *common, FieldName: ${name} } }\n`,
    )
    const sdl = `Definition: 'type Query { ${names.join(': Int ')}: Int last: Int }'`
    const result = openTemplate(
      `Metadata: { A: &common { TypeName: Query, FieldName: x } }\n${resources(api(), schema(sdl), ...entries)}`,
    )
    expect(result.diagnostics.map(({ message }) => message)).toEqual([
      'Query.last has no resolver, so it always returns null.',
    ])
  })
})

describe('the schema', () => {
  test.each([
    ['|\n        # A comment\n        type Query {\n          a: Gone\n        }', 13, 14],
    ['>-\n        type Query {\n\n          a: Gone }', 13, 14],
    [String.raw`"type Query {\n\t\"\u00e9\" a: Gone }"`, 10, 50],
    ["'\"it''s\" type Query { a: Gone }'", 10, 44],
    ["!Join ['', ['type Query { ', 'a: Gone }']]", 10, 52],
  ])('an error in inline SDL has its line and column in the template: %j', (sdl, line, column) => {
    const [{ locations }] = openTemplate(resources(api(), schema(`Definition: ${sdl}`))).diagnostics
    expect(locations).toEqual([{ source: 'template.yaml', line, column }])
  })

  test('a schema in S3 is advice for a check, and an error for any output', () => {
    const files = {
      'template.yaml': resources(
        api(),
        schema('DefinitionS3Location: s3://b/k'),
        resolver('R', 'a'),
      ),
      'a.graphql': 'type Query { a: Int }',
    }
    const result = open(files)
    expect(summarize(result)).toEqual(['unresolved-value template.yaml:10'])
    expect(errorOf(() => result.schema.toString()).diagnostics[0].code).toBe('unresolved-value')
    expect(
      errorOf(() => loadDocument.sync('template.yaml', { cwd: project(files) })).diagnostics[0]
        .code,
    ).toBe('unresolved-value')
    expect(open(files, ['template.yaml', 'a.graphql']).diagnostics).toEqual([])
  })

  test.each([
    'extend type Query { b: Int }',
    'type Query { b: Int }',
    'directive @x on OBJECT',
    'scalar AWSJSON',
    'interface A { id: ID } interface B implements A { id: ID }',
    'enum E { A # not null\n B }',
    'type Mutation { m: ID } type Subscription { s: ID @aws_subscribe(mutations: "m") }',
  ])('%j needs a merge if the file is uploaded as it is', (sdl) => {
    const files = {
      'template.yaml': resources(api(), schema('DefinitionS3Location: a.graphql')),
      'a.graphql': `type Query { a: Int } ${sdl}`,
    }
    expect(summarize(open(files))).toEqual(['needs-merge a.graphql:1'])
    expect(listCodes(open(files, ['template.yaml', 'a.graphql']))).toEqual([])
  })

  test('a Merged API applies its directives', () => {
    const files = {
      'template.yaml': resources(api('AWS_IAM', '      ApiType: MERGED\n')),
      'a.graphql': 'type Query { a: Int b: Int @hidden }',
    }
    expect(listModes(open(files, Object.keys(files)))).toEqual(['Query.a iam'])
  })
})

describe('resolvers', () => {
  const CONDITION = '    Condition: Live\n'
  test.each([
    [[resolver('A', 'a'), resolver('B', 'b')], []],
    [[], []],
    [[resolver('A', 'a')], ['missing-resolver']],
    [[resolver('A', 'a'), resolver('B', 'b', '!Ref Elsewhere')], []],
    [[resolver('A', 'a'), resolver('B', '!Ref Name')], ['unresolved-value']],
    [[resolver('A', 'a'), '  Fn::ForEach::More: [N, [b], {}]\n'], ['unresolved-value']],
    [[resolver('A', 'a'), resolver('B', 'b'), resolver('C', 'c')], ['unknown-resolver']],
    [[resolver('A', 'a'), resolver('B', 'b'), resolver('C', 'b')], ['duplicate-resolver']],
    [[resolver('A', 'a'), resolver('B', 'b'), resolver('C', 'b', undefined, CONDITION)], []],
  ])('case %#', (entries, codes) => {
    expect(listCodes(openTemplate(resources(api(), TWO_FIELDS, ...entries)))).toEqual(codes)
  })

  describe('with two APIs', () => {
    const other = api('API_KEY').replace('Api:', 'Other:')
    const stack = (id, apiId) => `  ${id}:
    Type: AWS::CloudFormation::Stack
    Properties: { TemplateURL: stacks/child.yaml, Parameters: { Id: ${apiId}, Field: ${id} } }
`
    const files = {
      'template.yaml': `${resources(api(), other, TWO_FIELDS, stack('a', '!GetAtt Api.ApiId'), stack('c', "!Sub '${Other.ApiId}'"))}Outputs:
  Id: { Value: !GetAtt Api.ApiId, Export: { Name: api-id } }
`,
      'stacks/child.yaml': `Parameters: { Id: { Type: String }, Field: { Type: String } }\n${resources(resolver('R', '!Ref Field', '!Ref Id'))}`,
      'imports.yaml': resources(resolver('B', 'b', '!ImportValue api-id')),
    }

    test('the error lists them', () => {
      expect(open(files).diagnostics[0].message).toBe(
        'The deployment has several APIs: "Api" and "Other".',
      )
    })

    test('an id is traced through parameters and exports', () => {
      expect(listCodes(open(files, 'template.yaml', { api: 'Api' }))).toEqual(['missing-resolver'])
      expect(listCodes(open(files, '**/*.yaml', { api: 'Api' }))).toEqual([])
    })

    test('an id that cannot be traced is reported', () => {
      const untraced = { ...files, 'imports.yaml': resources(resolver('B', 'b', 'abc123')) }
      expect(summarize(open(untraced, '*.yaml', { api: 'Api' }))).toEqual([
        'unresolved-value imports.yaml:4',
      ])
    })
  })

  test('a remote nested stack is reported, until a file of that name is a source', () => {
    const stack =
      "  S: { Type: AWS::CloudFormation::Stack, Properties: { TemplateURL: !Sub 'https://${Bucket}/more.yaml' } }\n"
    const files = {
      'template.yaml': resources(api(), TWO_FIELDS, resolver('A', 'a'), stack),
      'more.yaml': resources(resolver('B', 'b', '!Ref Id')),
    }
    expect(listCodes(open(files))).toEqual(['unresolved-value'])
    expect(listCodes(open(files, Object.keys(files)))).toEqual([])
  })
})

test('SAM has the modes, the schema and the resolvers in one resource', () => {
  const text = `Resources:
  Api:
    Type: AWS::Serverless::GraphQLApi
    Properties:
      SchemaInline: 'type Query { a: Int b: Int @aws_api_key }'
      Auth: { Type: AWS_IAM, Additional: [{ Type: API_KEY }] }
      Resolvers: { Query: { a: {}, other: { FieldName: b } } }
`
  expect(openTemplate(text).diagnostics).toEqual([])
  expect(listModes(openTemplate(text))).toEqual(['Query.a iam', 'Query.b api_key'])
  expect(summarize(openTemplate(text.replace(/'(.*)'/, '{ a: b }')))).toEqual([
    'invalid-deployment template.yaml:5',
  ])
})

test.each([
  [
    'an API outside Resources',
    `Resources: {}\n${api().replace(/^ {2}/gm, '')}`,
    'invalid-deployment template.yaml:2',
  ],
  [
    'an API inside another resource',
    `Resources:\n  B:\n    Type: AWS::S3::Bucket\n${api().replace(/^(?=.)/gm, '  ')}`,
    'invalid-deployment template.yaml:4',
  ],
  ['no API', 'Resources: { B: { Type: AWS::S3::Bucket } }', 'invalid-deployment template.yaml:1'],
  ['an unknown mode', resources(api('IAM'), schema()), 'invalid-deployment template.yaml:5'],
  ['a syntax error', resources(api(), '  - a: ['), 'syntax template.yaml:6'],
  ['a duplicate key', resources(api(), api()), 'duplicate-key template.yaml:2'],
  [
    'a missing schema file',
    resources(api(), schema('DefinitionS3Location: gone.graphql')),
    'unreadable-source template.yaml:10',
  ],
  ['a circular alias', 'Resources: &a { B: *a }', 'invalid-deployment template.yaml:1'],
  [
    'a stack that contains itself',
    resources(
      '  S: { Type: AWS::CloudFormation::Stack, Properties: { TemplateURL: template.yaml } }',
    ),
    'invalid-deployment template.yaml:2',
  ],
  ['deep nesting', `Resources: ${'['.repeat(100_000)}`, 'limit template.yaml:1'],
  [
    'aliases that expand without bound',
    `A: [&t0 'scalar S ', ${Array.from({ length: 12 }, (_, n) => `&t${n + 1} !Join ['', [${Array(10).fill(`*t${n}`)}]]`)}]\n${resources(api(), schema('Definition: *t12'))}`,
    'limit template.yaml:1',
  ],
])('%s is a located error', (_, text, expected) => {
  expect(summarize(openTemplate(text))).toEqual([expected])
})

test('a key at the wrong level gets advice', () => {
  const misplaced = '    AdditionalAuthenticationProviders: [{ AuthenticationType: API_KEY }]\n'
  expect(summarize(openTemplate(resources(api('AWS_IAM', misplaced), schema())))).toEqual([
    'misplaced-key template.yaml:6',
  ])
})

test('only a path, or a glob with an extension, finds a template', () => {
  const template = {
    Resources: {
      Api: { Type: 'AWS::AppSync::GraphQLApi', Properties: { AuthenticationType: 'AWS_IAM' } },
    },
  }
  const files = {
    'api/a.graphql': 'type Query { a: Int }',
    'api/t.json': JSON.stringify(template),
    'api/t.yaml': stringify(template),
    'api/build.yaml': 'steps: [',
  }
  for (const source of ['api', 'api/*'])
    expect(listModes(open(files, source))).toEqual(['Query.a default'])
  for (const source of ['api/*.{graphql,yaml}', 'api/*.{graphql,json}'])
    expect(listModes(open(files, source))).toEqual(['Query.a iam'])
})

test('a template gives the same result however it was saved', () => {
  const template = {
    Resources: {
      Api: {
        Type: 'AWS::AppSync::GraphQLApi',
        Properties: {
          AuthenticationType: 'AWS_IAM',
          AdditionalAuthenticationProviders: [{ AuthenticationType: 'API_KEY' }],
        },
      },
      Schema: {
        Type: 'AWS::AppSync::GraphQLSchema',
        Properties: { Definition: '# Café\ntype Query {\n  a: Int\n  b: Int @aws_api_key\n}\n' },
      },
      A: { Type: 'AWS::AppSync::Resolver', Properties: { TypeName: 'Query', FieldName: 'a' } },
    },
  }
  const texts = fc.oneof(
    fc
      .record(
        {
          indent: fc.integer({ min: 2, max: 6 }),
          indentSeq: fc.boolean(),
          directives: fc.boolean(),
          collectionStyle: fc.constantFrom('block', 'flow'),
          defaultKeyType: fc.constantFrom('PLAIN', 'QUOTE_DOUBLE'),
          defaultStringType: fc.constantFrom('PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE'),
        },
        { noNullPrototype: true },
      )
      .map((options) => ['YAML', stringify(template, options)]),
    fc.constantFrom(0, 2, '\t').map((indent) => ['JSON', JSON.stringify(template, null, indent)]),
  )
  const encoders = fc.constantFrom(
    (text) => text,
    (text) => `\uFEFF${text}`,
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  )
  check(
    fc.property(
      texts,
      encoders,
      fc.constantFrom('\n', '\r\n', '\r'),
      fc.constantFrom('', 'template', 'yml', 'txt'),
      ([format, text], encode, lineEnd, extension) => {
        const result = open({
          [`Api.${extension || format}`]: encode(text.replaceAll('\n', lineEnd)),
        })
        expect(listCodes(result)).toEqual(['missing-resolver'])
        expect(listModes(result)).toEqual(['Query.a iam', 'Query.b api_key'])
      },
    ),
    150,
  )
})

test.each([
  ['Query', 'checkout', 'Did you mean "Mutation.checkout"?'],
  ['Cart', 'checkout', 'Did you mean "Mutation.checkout"?'],
  ['Query', 'refund', 'Add the field to the schema, or remove the resolver.'],
])('the hint for a resolver of %s.%s looks in the other types', (type, field, hint) => {
  const { diagnostics } = openTemplate(
    resources(
      api(),
      schema("Definition: 'type Query { a: Int } type Mutation { checkout: Int }'"),
      resolver('R', field).replace('Query', type),
    ),
  )
  expect(diagnostics.find(({ code }) => code === 'unknown-resolver').hint).toContain(hint)
})

test.each([
  [`${resources(api(), schema())}---\nResources: {}\n`, 'several YAML documents'],
  [resources(api('!Join [_]'), schema()), 'takes a list of two values'],
  [
    `Mappings: { M: { K: { V: !FindInMap [M, K, V] } } }\n${resources(api('!FindInMap [M, K, V]'), schema())}`,
    'refers back to itself',
  ],
])('malformed template %# is an error with a location', (text, message) => {
  expect(openTemplate(text).diagnostics).toMatchObject([
    {
      severity: 'error',
      message: expect.stringContaining(message),
      locations: [{ source: 'template.yaml', line: expect.any(Number) }],
    },
  ])
})

test('a function that Schemax does not evaluate is reported', () => {
  const { diagnostics } = openTemplate(resources(api('!Base64 mode'), schema()))
  expect(diagnostics[0].message).toMatch(/does not evaluate .*Base64/)
})

test('a glob that matches only a template without AppSync resources is an error', () => {
  const { diagnostics } = open(
    { 'queue.yaml': 'Resources: { Q: { Type: AWS::SQS::Queue } }' },
    '*.yaml',
  )
  expect(diagnostics).toMatchObject([
    {
      code: 'unreadable-source',
      message: expect.stringContaining('only files such as queue.yaml'),
    },
  ])
})
