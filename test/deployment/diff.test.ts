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

  test('needs the schema', async () => {
    const remote = template('AWS_IAM').replace('schema.graphql', 's3://bucket/schema.graphql')
    const cwd = createRepository(files('AWS_IAM'), { 'template.yaml': remote })
    const { status, stderr } = await schemax(cwd, 'diff git:main:template.yaml')
    expect([status, stderr]).toEqual([1, expect.stringContaining('error[unresolved-value]')])
  })
})
