import { describe, expect, test } from 'vitest'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Schemax } from 'schemax'
import { project, schemax } from '../support/projects'

const SDL = `
type Query {
  far: Hop @aws_iam
  node: Node @aws_iam
  any: Any @aws_cognito_user_pools(cognito_groups: ["ops"])
  plain: Int
}
type Hop @aws_iam { user: User }
interface Node { id: ID }
union Any = User
type User implements Node @aws_iam @aws_api_key @aws_cognito_user_pools {
  id: ID
  pay: Int @aws_cognito_user_pools(cognito_groups: ["hr"])
}`

const createChain = (length) =>
  Array.from(
    { length },
    (_, index) => `type ${index ? `T${index}` : 'Query'} { a: Int next: T${index + 1} }`,
  ).join('\n') + `\ntype T${length} { last: Int }`

describe('access({ caller })', () => {
  const getPaths = (caller, appsync = {}) =>
    new Schemax({ defs: [SDL], appsync }).access({ caller }).map(({ path }) => path.join(' '))

  test.each([
    ['iam', ['Query.far', 'Query.node', 'Query.far Hop.user', 'Query.node User.id']],
    ['api_key', []],
    ['cognito_user_pools', []],
    ['cognito_user_pools:ops', ['Query.any', 'Query.any User.id']],
    ['cognito_user_pools:hr', []],
    ['default', ['Query.plain']],
  ])('%s gets a shortest path to each field that it can reach', (caller, paths) => {
    expect(getPaths(caller)).toEqual(paths)
  })

  test.each(['default', 'oidc'])(
    '%s reaches a field without auth directives if defaultAuth is oidc',
    (caller) => {
      expect(getPaths(caller, { defaultAuth: 'oidc' })).toEqual(['Query.plain'])
    },
  )

  test.each(['apikey', '', 'iam:ops', 'cognito_user_pools:', 7])(
    '%j is not a valid caller',
    (caller) => {
      expect(() => getPaths(caller)).toThrow('is not a valid caller')
    },
  )

  test('a chain of 20,000 types has complete paths, which behave like ordinary properties', () => {
    const access = new Schemax(createChain(20_000)).access({ caller: 'default' })
    const last = access.at(-1)
    expect(access).toHaveLength(40_001)
    expect(JSON.parse(JSON.stringify(last)).path).toEqual([
      'Query.next',
      ...Array.from({ length: 19_999 }, (_, index) => `T${index + 1}.next`),
      'T20000.last',
    ])
    expect(last.path).toBe(last.path)
    expect(Object.assign(last, { path: [] }).path).toEqual([])
  })
})

describe.concurrent('schemax access', () => {
  const cwd = project({
    'a.graphql': SDL,
    'short.graphql': createChain(300),
    'long.graphql': createChain(3000),
    'docs.graphql': 'type Query {\n# Aside\n"Said"\na: Int\n# Noted\nb: Int }',
    'more.json': '{\n"type Query": {\n"b": "Int" } }',
  })
  const readPageData = (html) => JSON.parse(/"application\/json">(.*?)<\/script>/s.exec(html)[1])

  test('--caller --json prints what the library returns', async () => {
    const { stdout } = await schemax(cwd, 'access a.graphql --caller iam --json')
    expect(JSON.parse(stdout)).toEqual(new Schemax(SDL).access({ caller: 'iam' }))
  })

  test.each([
    ['a.graphql --caller apikey', 'Did you mean "api_key"?'],
    ['a.graphql --html --caller nobody', '"nobody" is not a valid caller'],
    ['a.graphql --html --json', 'cannot be used with'],
    ['long.graphql --caller default --json', 'too many for --json'],
  ])('%s is a usage error', async (args, message) => {
    expect(await schemax(cwd, `access ${args}`)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    })
  })

  test('the table shows the end of a long path', async () => {
    const { stdout } = await schemax(cwd, 'access short.graphql --caller default')
    expect(stdout).toMatch(/^T9\.a +default +Query\.next > T1\.next > .* T9\.a$/m)
    expect(stdout).toMatch(/^T300\.last +default +… > T291\.next > .* T300\.last$/m)
  })

  test('the size of the page is linear in the length of a chain', async () => {
    const short = await schemax(cwd, 'access short.graphql --html')
    const long = await schemax(cwd, 'access long.graphql --html')
    expect(readPageData(long.stdout).fields).toHaveLength(6001)
    expect(long.stdout.length).toBeLessThan(short.stdout.length * 10)
  })

  test.each(['--target appsync', '--style bare'])(
    'the page has descriptions and the location of each copy with %s',
    async (flag) => {
      const { stdout } = await schemax(cwd, `access docs.graphql more.json --html ${flag}`)
      expect(readPageData(stdout).fields).toMatchObject([
        { description: 'Said', places: ['docs.graphql:4'] },
        { description: 'Noted', places: ['docs.graphql:6', 'more.json:3'] },
      ])
    },
  )

  test('--check accepts the table that 0.2.0 wrote for a caller', async () => {
    const other = project({
      'a.graphql': 'type Query @aws_iam { a: Int }',
      'access.txt':
        'FIELD    MODES  COGNITO GROUPS  WAY IN\nQuery.a  iam                    Query.a\n',
    })
    expect(await schemax(other, 'access a.graphql --caller iam -o access.txt --check')).toEqual({
      status: 0,
      stdout: '',
      stderr: '',
    })
  })

  test('the page is the same in any folder, and --check shows the field that changed', async () => {
    const page = (await schemax(cwd, 'access a.graphql --html')).stdout
    const other = project({ 'a.graphql': SDL, 'access.html': page })
    const check = () => schemax(other, 'access a.graphql --html -o access.html --check')
    expect(await check()).toEqual({ status: 0, stdout: '', stderr: '' })
    writeFileSync(join(other, 'a.graphql'), SDL.replace('plain', 'renamed'))
    expect(await check()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Query.renamed'),
    })
    expect(readFileSync(join(other, 'access.html'), 'utf8')).toBe(page)
  })
})

describe('a caller, in an API whose default mode is not known', () => {
  const getWarnings = (defs, caller, appsync) => {
    const warnings = []
    const logger = { ...console, warn: (message) => warnings.push(message) }
    new Schemax({ defs, appsync, logger, strict: true }).access({ caller })
    return warnings
  }
  const OPEN = 'type Query { deleteAll: Int }'

  test('gets advice if a field without a directive may be within reach', () => {
    expect(getWarnings(OPEN, 'api_key')).toEqual([expect.stringContaining('Query.deleteAll')])
  })

  test.each([
    [OPEN, 'api_key', { defaultAuth: 'iam' }],
    [OPEN, 'default'],
    [OPEN, undefined],
    ['type Query @aws_iam { a: A } type A { b: ID }', 'api_key'],
  ])('gets no advice for %s and %s', (defs, caller, appsync = {}) => {
    expect(getWarnings(defs, caller, appsync)).toEqual([])
  })
})

test('access() says that it ignores the auth directives of other servers', () => {
  const defs = 'directive @auth on FIELD_DEFINITION type Query { payroll: Int @auth }'
  const schema = new Schemax({ defs, authDirectives: ['auth'], pedantic: true })
  expect(() => schema.access()).toThrow(/cannot tell who passes @auth/)
})
