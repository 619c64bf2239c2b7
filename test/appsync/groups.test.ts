import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'
import { codesOf, compose, only } from '../support/schemas'

const COGNITO = 'cognito_user_pools'
const LEGACY = '@aws_auth(cognito_groups: ["hr"])'
const POOLS = '@aws_cognito_user_pools(cognito_groups: ["hr"])'
const BELOW = `type Query { q: Int } type A { a: Int ${LEGACY} }`
const deployed = (items, options = {}) => compose(items, { target: 'appsync', ...options })

describe('groups-need-resolver', () => {
  test.each([
    ['a field below the roots', BELOW, ['groups-need-resolver']],
    ['a root', `type Query { q: Int ${LEGACY} } type Mutation { m: Int ${LEGACY} }`, []],
    ['a root of another name', `type A { a: Int ${LEGACY} } schema { query: A }`, []],
    [
      'a Subscription that is no root',
      `type Query { s: Subscription } type Subscription { a: Int ${LEGACY} } schema { query: Query }`,
      ['groups-need-resolver'],
    ],
    ['no groups', 'type Query { q: Int } type A { a: Int @aws_auth }', []],
    ['a head', `type Query { q: Int } type A ${LEGACY} { a: Int }`, ['ineffective-auth']],
    ['a second mode', `${BELOW} type B { b: Int @aws_iam }`, ['groups-not-enforced']],
  ])('with %s', (_, sdl, codes) => {
    expect(codesOf(deployed(sdl))).toEqual(codes)
  })

  test('needs the target', () => {
    expect(compose(BELOW).check()).toEqual([])
  })

  test('is given for groups that move onto a field', () => {
    const items = [`type Query { q: Int } type A ${LEGACY} { a: Int }`, 'type A { b: Int }']
    only(deployed(items, { directiveConflicts: 'preserve-access' }), 'groups-need-resolver')
  })

  test("its hint's ignore rule silences that field alone", () => {
    const [, rule] = /'(.*)'/.exec(only(deployed(BELOW), 'groups-need-resolver').hint)
    const schema = deployed([BELOW, `type A { ab: Int ${LEGACY} }`], { ignoreRules: [rule] })
    expect(only(schema, 'groups-need-resolver').message).toContain('A.ab')
  })

  test.each([
    ['ineffective-auth', [`type Query { q: Int } type A ${LEGACY} { a: Int }`]],
    ['access-conflict', [BELOW, 'type A { a: Int }']],
    ['groups-not-enforced', [`type Query { q: Int } type A { a: Int ${POOLS} }`]],
  ])('the hint of %s says so', (code, items) => {
    const { hint } = only(deployed(items, { appsync: { defaultAuth: COGNITO } }), code)
    expect(hint).toContain('has a resolver')
  })
})

describe('groups in both Cognito directives', () => {
  test.each([
    `type Query { a: Int ${LEGACY} b: Int ${POOLS} }`,
    `type Query ${POOLS} { a: Int ${LEGACY} b: Int }`,
    `type Query ${LEGACY} { a: Int b: Int ${POOLS} }`,
    `type Query { a: Int ${LEGACY} @aws_cognito_user_pools b: Int ${POOLS} }`,
  ])('%s is an error, whatever the settings', (sdl) => {
    for (const appsync of [
      {},
      { defaultAuth: COGNITO },
      { defaultAuth: 'iam' },
      { additionalAuth: [] },
    ])
      expect(codesOf(deployed(sdl, { appsync }))).toContain('groups-not-enforced')
    expect(compose(sdl).check()).toEqual([])
  })

  test('a field that has both relies on neither alone', () => {
    expect(deployed(`type Query { a: Int ${LEGACY} ${POOLS} b: Int ${POOLS} }`).check()).toEqual([])
  })
})

describe.concurrent('--additional-auth', () => {
  const cwd = project({
    'a.graphql': `type Query { a: Int ${POOLS} b: Int @aws_iam c: Int @aws_oidc }`,
    'schemax.config.json': JSON.stringify({ target: 'appsync', appsync: { defaultAuth: COGNITO } }),
  })

  test.each([
    ['iam --additional-auth oidc', 0, ''],
    ['iam', 1, 'auth-mode-disabled'],
    ['IAM', 2, 'Allowed choices'],
  ])('%s exits with %i', async (words, status, said) => {
    expect(await schemax(cwd, `check a.graphql --additional-auth ${words}`)).toMatchObject({
      status,
      stderr: expect.stringContaining(said),
    })
  })
})
