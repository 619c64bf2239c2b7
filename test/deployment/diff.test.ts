import { describe, expect, test } from 'vitest'
import { schemax } from '../support/projects'
import { createRepository, parseChanges } from '../support/repositories'

const SCHEMA = 'type Query { wages: Int }'
const WIDENED = 'exposing access-widened Query.wages'

const api = (name, mode) => `
  ${name}:
    Type: AWS::AppSync::GraphQLApi
    Properties: { AuthenticationType: ${mode} }
  ${name}Schema:
    Type: AWS::AppSync::GraphQLSchema
    Properties: { ApiId: !GetAtt ${name}.ApiId, DefinitionS3Location: schema.graphql }`
const template = (mode) => `Resources:${api('Api', mode)}`
const files = (mode) => ({ 'template.yaml': template(mode), 'schema.graphql': SCHEMA })
const UNKNOWN = '!ImportValue mode'

async function diff(cwd, args) {
  const { status, stdout, stderr } = await schemax(cwd, `diff ${args} --json`)
  return { status, stderr, changes: stdout === '' ? undefined : parseChanges(stdout) }
}

describe.concurrent('diff with a deployment file', () => {
  const config = { 'schemax.config.json': '{ "sources": ["schema.graphql", "template.yaml"] }' }
  test.each([
    ['git:main:template.yaml', {}],
    ['git:main template.yaml', {}],
    ['git:main', config],
  ])('%s sees a new default mode', async (args, more) => {
    const cwd = createRepository({ ...files('AWS_IAM'), ...more }, files('API_KEY'))
    const { status, changes } = await diff(cwd, args)
    expect([status, changes]).toEqual([1, expect.arrayContaining([WIDENED])])
  })

  test("reads the schema that the revision's template names", async () => {
    const cwd = createRepository(files('AWS_IAM'), { 'schema.graphql': 'type Query { a: Int }' })
    const { changes } = await diff(cwd, 'git:main:template.yaml')
    expect(changes).toContain('breaking field-removed Query.wages')
  })

  test("an old side without one has today's modes, unless a flag gives its default mode", async () => {
    const cwd = createRepository(files('API_KEY'))
    const args = 'git:main:schema.graphql template.yaml'
    expect(await diff(cwd, args)).toEqual({ status: 0, stderr: '', changes: [] })
    expect((await diff(cwd, `${args} --before-default-auth iam`)).changes).toContain(WIDENED)
  })

  test.each([
    ['git:main:template.yaml --api Staff', {}],
    ['git:main template.yaml --api Staff', {}],
    ['git:main', { 'schemax.config.json': '{ "sources": "template.yaml", "api": "Staff" }' }],
  ])('%s chooses the API on both sides', async (args, more) => {
    const both = (mode) => ({
      'template.yaml': `Resources:${api('Public', 'API_KEY')}${api('Staff', mode)}`,
      'schema.graphql': SCHEMA,
    })
    const cwd = createRepository({ ...both('AWS_IAM'), ...more }, both('API_KEY'))
    expect((await diff(cwd, args)).changes).toContain(WIDENED)
  })

  test.each([
    ['old', UNKNOWN, 'API_KEY', 'git:main:template.yaml:4', '--before-default-auth iam'],
    ['new', 'AWS_IAM', UNKNOWN, 'template.yaml:4', '--default-auth api_key'],
  ])('needs the default mode of the %s side', async (_, before, after, location, flag) => {
    const cwd = createRepository(files(before), files(after))
    const { status, stderr } = await schemax(cwd, 'diff git:main:template.yaml')
    expect(status).not.toBe(0)
    expect(stderr).toMatch(new RegExp(`^${location}:\\d+: error\\[unresolved-value\\]`))
    expect(stderr).toContain(flag.split(' ')[0])
    expect((await diff(cwd, `git:main:template.yaml ${flag}`)).changes).toContain(WIDENED)
  })

  test('says that nothing was compared if an error stops it', async () => {
    const cwd = createRepository(files('AWS_IAM'), { 'schema.graphql': 'type Query { a: Gone }' })
    for (const [args, status] of [
      ['git:main:template.yaml', 1],
      ['git:gone:template.yaml', 2],
      ['git:main gone.yaml', 2],
    ])
      expect(await diff(cwd, args)).toEqual({
        status,
        stderr: expect.stringMatching(/error[^]*\nThe schemas were not compared.*\n$/),
        changes: undefined,
      })
  })

  const service = (mode, more = '') => ({
    'serverless.yml': `custom:
  stage: \${opt:stage, 'test'}
  settings: \${file(\${self:custom.stage}.yml)}
  modes: { dev: AWS_IAM }
appSync:
  name: shop-\${sls:stage}
  authentication:
    type: ${mode}
${more}`,
    'test.yml': 'mode: AWS_IAM\nschema: schema.graphql',
    'schema.graphql': SCHEMA,
  })
  const STAGED = '${self:custom.settings.mode}'
  test.each([
    [service(STAGED), {}, /"test" for the stage, which decides the default auth mode\./],
    [service('${self:custom.modes.${sls:stage}}'), {}, /"dev" for the stage/],
    [service("${opt:mode, 'AWS_IAM'}"), {}, /for the option "mode"/],
    [service('AWS_IAM', '  schema: ${self:custom.settings.schema}'), {}, /decides the schema\./],
    [
      service('AWS_IAM', '  additionalAuthentications: ${self:custom.settings.more, null}'),
      {},
      /decides the additional auth modes\./,
    ],
    [service(STAGED), service('AWS_IAM'), /On the old side, .* the stage/],
    [service('AWS_IAM'), {}, /^$/],
  ])('names the stage only if access depends on it, case %#', async (before, after, expected) => {
    const cwd = createRepository(before, after)
    expect(await diff(cwd, 'git:main:serverless.yml --pedantic --api shop-dev')).toEqual({
      status: 0,
      stderr: expect.stringMatching(expected),
      changes: [],
    })
  })

  test('names a parameter whose default decides the mode of the chosen API', async () => {
    const cwd = createRepository({
      'template.yaml': `Parameters: { Stage: { Default: dev } }
Mappings: { Modes: { dev: { Main: AWS_IAM } } }
Resources:${api('Public', 'API_KEY')}${api('Staff', '!FindInMap [Modes, !Ref Stage, Main]')}`,
      'schema.graphql': SCHEMA,
    })
    const run = async (name) => (await diff(cwd, `git:main:template.yaml --api ${name}`)).stderr
    expect(await run('Staff')).toContain('"dev" for the parameter "Stage"')
    expect(await run('Public')).toBe('')
  })

  test('needs the schema', async () => {
    const remote = template('AWS_IAM').replace('schema.graphql', 's3://bucket/schema.graphql')
    const cwd = createRepository(files('AWS_IAM'), { 'template.yaml': remote })
    const { status, stderr } = await schemax(cwd, 'diff git:main:template.yaml')
    expect([status, stderr]).toEqual([1, expect.stringContaining('error[unresolved-value]')])
  })
})
