import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'
import { codesOf, compose, only } from '../support/schemas'

const COGNITO = 'cognito_user_pools'
const AWS_AUTH = '@aws_auth(cognito_groups: ["hr"])'
const USER_POOLS = '@aws_cognito_user_pools(cognito_groups: ["hr"])'
const NON_ROOT_GROUPS = `type Query { q: Int } type A { a: Int ${AWS_AUTH} }`
const composeForAppSync = (items, options = {}) => compose(items, { target: 'appsync', ...options })

describe('groups-need-resolver', () => {
  test.each([
    ['a field outside the root types', NON_ROOT_GROUPS, ['groups-need-resolver']],
    [
      'fields of root types',
      `type Query { q: Int ${AWS_AUTH} } type Mutation { m: Int ${AWS_AUTH} }`,
      [],
    ],
    ['a root type with a custom name', `type A { a: Int ${AWS_AUTH} } schema { query: A }`, []],
    [
      'a type named Subscription that is not a root',
      `type Query { s: Subscription } type Subscription { a: Int ${AWS_AUTH} } schema { query: Query }`,
      ['groups-need-resolver'],
    ],
    ['no groups', 'type Query { q: Int } type A { a: Int @aws_auth }', []],
    [
      'groups on a head',
      `type Query { q: Int } type A ${AWS_AUTH} { a: Int }`,
      ['ineffective-auth'],
    ],
    ['a second mode', `${NON_ROOT_GROUPS} type B { b: Int @aws_iam }`, ['groups-not-enforced']],
  ])('with %s', (_, sdl, codes) => {
    expect(codesOf(composeForAppSync(sdl))).toEqual(codes)
  })

  test("is only reported with target: 'appsync'", () => {
    expect(compose(NON_ROOT_GROUPS).check()).toEqual([])
  })

  test('is reported for groups that move from a head to a field', () => {
    const items = [`type Query { q: Int } type A ${AWS_AUTH} { a: Int }`, 'type A { b: Int }']
    only(
      composeForAppSync(items, { directiveConflicts: 'preserve-access' }),
      'groups-need-resolver',
    )
  })

  test('the ignore rule in the hint silences only that field', () => {
    const [, rule] = /'(.*)'/.exec(
      only(composeForAppSync(NON_ROOT_GROUPS), 'groups-need-resolver').hint,
    )
    const schema = composeForAppSync([NON_ROOT_GROUPS, `type A { ab: Int ${AWS_AUTH} }`], {
      ignoreRules: [rule],
    })
    expect(only(schema, 'groups-need-resolver').message).toContain('A.ab')
  })

  test.each([
    ['ineffective-auth', [`type Query { q: Int } type A ${AWS_AUTH} { a: Int }`]],
    ['access-conflict', [NON_ROOT_GROUPS, 'type A { a: Int }']],
    ['groups-not-enforced', [`type Query { q: Int } type A { a: Int ${USER_POOLS} }`]],
  ])('the hint for %s mentions the need for a resolver', (code, items) => {
    const { hint } = only(composeForAppSync(items, { appsync: { defaultAuth: COGNITO } }), code)
    expect(hint).toContain('has a resolver')
  })
})

describe('groups in both Cognito directives', () => {
  test.each([
    `type Query { a: Int ${AWS_AUTH} b: Int ${USER_POOLS} }`,
    `type Query ${USER_POOLS} { a: Int ${AWS_AUTH} b: Int }`,
    `type Query ${AWS_AUTH} { a: Int b: Int ${USER_POOLS} }`,
    `type Query { a: Int ${AWS_AUTH} @aws_cognito_user_pools b: Int ${USER_POOLS} }`,
  ])('%s is an error, whatever the settings', (sdl) => {
    for (const appsync of [
      {},
      { defaultAuth: COGNITO },
      { defaultAuth: 'iam' },
      { additionalAuth: [] },
    ])
      expect(codesOf(composeForAppSync(sdl, { appsync }))).toContain('groups-not-enforced')
    expect(compose(sdl).check()).toEqual([])
  })

  test('a field with groups in both directives is accepted', () => {
    expect(
      composeForAppSync(
        `type Query { a: Int ${AWS_AUTH} ${USER_POOLS} b: Int ${USER_POOLS} }`,
      ).check(),
    ).toEqual([])
  })
})

describe.concurrent('--additional-auth', () => {
  const cwd = project({
    'a.graphql': `type Query { a: Int ${USER_POOLS} b: Int @aws_iam c: Int @aws_oidc }`,
    'schemax.config.json': JSON.stringify({ target: 'appsync', appsync: { defaultAuth: COGNITO } }),
  })

  test.each([
    ['iam --additional-auth oidc', 0, ''],
    ['iam', 1, 'auth-mode-disabled'],
    ['IAM', 2, 'Allowed choices'],
    ['AWS_IAM --additional-auth OPENID_CONNECT --default-auth AMAZON_COGNITO_USER_POOLS', 0, ''],
    ['none', 1, 'auth-mode-disabled'],
    ['none --additional-auth iam', 2, 'cannot be combined'],
    ['iam --additional-auth none', 2, 'cannot be combined'],
  ])('%s exits with %i', async (args, status, expectedText) => {
    expect(await schemax(cwd, `check a.graphql --additional-auth ${args}`)).toMatchObject({
      status,
      stderr: expect.stringContaining(expectedText),
    })
  })
})

test('the access command shows the real callers, and says why', async () => {
  const cwd = project({ 'a.graphql': 'type Query { a: Int @aws_auth(cognito_groups: ["hr"]) }' })
  const { status, stdout, stderr } = await schemax(
    cwd,
    'access a.graphql --default-auth iam --json',
  )
  expect([status, JSON.parse(stdout)]).toEqual([0, [{ coordinate: 'Query.a', modes: ['iam'] }]])
  expect(stderr).toContain('warning[groups-not-enforced]')
})
