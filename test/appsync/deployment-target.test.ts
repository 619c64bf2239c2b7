import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'

const createTemplate = (location = 'schema.graphql', resources = '') => `Resources:
  Api:
    Type: AWS::AppSync::GraphQLApi
    Properties: { Name: ferries, AuthenticationType: AWS_IAM }
  Schema:
    Type: AWS::AppSync::GraphQLSchema
    Properties: { ApiId: !GetAtt Api.ApiId, DefinitionS3Location: '${location}' }
${resources}`
const createProject = (sdl, files = {}) =>
  project({ 'template.yaml': createTemplate(), 'schema.graphql': sdl, ...files })

async function findCodes(folder, words = 'template.yaml') {
  const { stdout } = await schemax(folder, `check ${words} --json`)
  return JSON.parse(stdout).map(({ code }) => code)
}

describe('a deployment file without the target', () => {
  test.each([
    ['auth-mode-disabled', 'type Query { a: Int @aws_oidc }'],
    ['custom-scalar', 'scalar Instant type Query { a: Instant }'],
    ['no-query-root', 'type A { a: Int }'],
  ])('reports %s once', async (code, sdl) => {
    expect(await findCodes(createProject(sdl))).toEqual([code])
  })

  test('does not adapt the schema', async () => {
    const folder = createProject(`directive @d on OBJECT scalar AWSURL type Query @d { a: AWSURL }
      interface A { a: Int } interface B implements A { a: Int }`)
    const { stdout, stderr } = await schemax(folder, 'merge template.yaml')
    for (const text of ['directive @d', 'scalar AWSURL', 'Query @d', 'B implements A'])
      expect(stdout).toContain(text)
    expect(new Set(stderr.match(/(?<=warning\[)[\w-]+/g))).toEqual(new Set(['needs-merge']))
  })
})

test.each(['', ' --target appsync'])('an unknown schema is not checked%s', async (flags) => {
  const folder = project({ 'template.yaml': createTemplate('s3://bucket/schema.graphql') })
  expect(await findCodes(folder, `template.yaml${flags}`)).toEqual(['unresolved-value'])
})

describe('a standalone output beside a deployment file', () => {
  test('leaves the checks to the AppSync output', async () => {
    const folder = createProject('', {
      'api/a.graphql': 'scalar Instant type Query { a: Int @aws_iam b: Instant }',
      'schemax.config.json': JSON.stringify({
        sources: ['api', 'template.yaml'],
        outputs: [
          { file: 'deployed.graphql', target: 'appsync', omit: ['Query.b', 'Instant'] },
          { file: 'tools.graphql', target: 'standalone' },
        ],
      }),
    })
    expect(await schemax(folder, 'merge')).toMatchObject({ status: 0 })
    expect(readFileSync(join(folder, 'tools.graphql'), 'utf8')).toMatch(
      /directive @aws_iam[^]*scalar Instant/,
    )
  })

  test('is checked if it is the only output', async () => {
    const folder = createProject('type Query { a: Int @aws_oidc }')
    expect(await findCodes(folder, 'template.yaml --target standalone')).toEqual([
      'auth-mode-disabled',
    ])
  })
})

test("a subscription's arguments are not checked if it has a resolver", async () => {
  const sdl = `type Query { a: Int }
    type Subscription { added(id: ID): Int @aws_subscribe(mutations: []) }`
  const resolver = `  Added:
    Type: AWS::AppSync::Resolver
    Properties: { ApiId: !GetAtt Api.ApiId, TypeName: Subscription, FieldName: added }`
  expect(await findCodes(createProject(sdl))).toEqual(['unmatched-subscription-argument'])
  const folder = createProject(sdl, { 'template.yaml': createTemplate('schema.graphql', resolver) })
  expect(await findCodes(folder)).toEqual(['missing-resolver'])
})

test.each([
  ['A\n# If null\n\nB', ['needs-merge']],
  ['A @deprecated(reason: "#1 is null")\nB', []],
])('an uploaded enum %j gives %j', async (values, codes) => {
  expect(await findCodes(createProject(`type Query { a: E } enum E { ${values} }`))).toEqual(codes)
})
