import { fragment } from 'schemax'
import { diff } from 'schemax/diff'
import { describe, expect, test } from 'vitest'
import { changeOf, linesOf, testChanges } from '../support/changes'
import { compose, errorOf } from '../support/schemas'

const [IAM, KEY, POOL] = ['@aws_iam', '@aws_api_key', '@aws_cognito_user_pools']
const groups = (...names) => `${POOL}(cognito_groups: ${JSON.stringify(names)})`
const withDefault = (defaultAuth) => ({ appsync: { defaultAuth } })

describe("a field's callers", () => {
  const [WIDER, NARROWER] = ['exposing access-widened Query.a', 'breaking access-narrowed Query.a']
  test.each([
    [`${IAM} ${KEY}`, `${KEY} ${IAM}`, []],
    [groups('a', 'b'), groups('b', 'a'), []],
    ['@aws_auth(cognito_groups: "a")', groups('a'), []],
    [`${IAM} ${KEY}`, IAM, [NARROWER]],
    [POOL, groups('a'), [NARROWER]],
    [groups('a'), `${POOL}(cognito_groups: null)`, [WIDER]],
    [groups('a'), groups(), [WIDER]],
    [POOL, groups(), []],
    [groups('a'), groups('a', 'b'), [WIDER]],
    [groups('a,b'), groups('a', 'b'), [WIDER, NARROWER]],
    [IAM, '', [WIDER, NARROWER]],
  ])('%s to %s', (before, after, expected) => {
    expect(linesOf(`type Query { a: Int ${before} }`, `type Query { a: Int ${after} }`)).toEqual(
      expected,
    )
  })

  const createSchemaReturning = (type, rest) =>
    `type Query { a: ${type} ${IAM} ${KEY}, p: P ${IAM} } ${rest}`
  const NESTED = `type P ${IAM} ${KEY} { in: PIn } type PIn ${IAM} { pin: ID }
    type O ${IAM} ${KEY} { in: OIn } type OIn ${IAM} ${KEY} @aws_oidc { pin: ID, more: ID }`
  const ROOTS = `type P ${IAM} { pin: ID } type O ${IAM} ${KEY} { pin: ID }`
  testChanges({
    'an auth directive on an interface has no effect': [
      'type Query { i: I } interface I { x: ID }',
      `type Query { i: I } interface I ${KEY} { x: ID ${IAM} }`,
      [],
    ],
    'a field of a renamed type gains a caller': [
      `type Query { a: A } type A ${IAM} { x: ID }`,
      `type Query { a: B } type B ${IAM} ${KEY} { x: ID }`,
      ['exposing access-widened B.x', 'breaking type-renamed B'],
    ],
    'in an unused type, losing a caller is safe but gaining one is exposing': [
      `type Query { a: Int } type A ${IAM} { x: ID }`,
      `type Query { a: Int } type A ${KEY} { x: ID }`,
      ['exposing access-widened A.x', 'safe access-narrowed A.x'],
    ],
    'a field returns a different type, which opens a nested field': [
      createSchemaReturning('P', NESTED),
      createSchemaReturning('O', NESTED),
      ['exposing access-widened OIn.pin', 'breaking type-changed Query.a'],
    ],
    'a replacement type is not exposed to callers that cannot read the field that returns it': [
      `type Query { a: P ${IAM} } ${ROOTS}`,
      `type Query { a: O ${IAM} } ${ROOTS}`,
      ['breaking type-changed Query.a'],
    ],
    'the root is replaced by a type that allows more callers': [
      `schema { query: P } ${ROOTS}`,
      `schema { query: O } ${ROOTS}`,
      ['exposing access-widened O.pin', 'breaking root-changed P'],
    ],
  })

  test('the hint suggests defaultAuth only if the default mode is involved', () => {
    const getHint = (oldAuth) =>
      changeOf('access-widened', `type Query { a: Int ${oldAuth} }`, `type Query { a: Int ${KEY} }`)
        .hint
    expect(getHint('')).toContain('defaultAuth')
    expect(getHint(IAM)).toBeUndefined()
  })

  test('an addition lists its callers if the schema uses auth directives', () => {
    const getMessages = (auth) =>
      diff(
        `type Query { a: Int ${auth} }`,
        `type Query { a: Int ${auth}, b: Int ${auth} } type Mutation ${auth} { m: Int }`,
      ).map(({ code, message }) => `${code} ${/open to (.*)\./.exec(message)?.[1] ?? ''}`)
    const codes = ['root-added', 'type-added', 'field-added']
    expect(getMessages(groups('ops'))).toEqual(
      codes.map((code) => `${code} cognito_user_pools:ops`),
    )
    expect(getMessages('')).toEqual(codes.map((code) => `${code} `))
  })
})

describe('a new path to a type', () => {
  // `Query.me` was the only path to `User`, and `Query.author` is new.
  test.each([
    [groups('hr'), POOL, groups('ops'), undefined, true],
    [groups('hr'), groups('hr', 'ops'), POOL, undefined, true],
    [POOL, POOL, groups('ops'), undefined, false],
    [groups('hr'), groups('hr'), POOL, undefined, false],
    [IAM, `${IAM} ${KEY}`, '', undefined, true],
    [IAM, `${IAM} ${KEY}`, '', 'api_key', true],
    [IAM, `${IAM} ${KEY}`, '', 'iam', false],
    ['', `${IAM} ${KEY}`, KEY, undefined, true],
    ['', '', KEY, undefined, false],
    // No caller could read `User.email` before, so it is treated like a new field.
    [IAM, KEY, KEY, undefined, false],
  ])('me %j, User %j, author %j, default %s: %s', (me, user, author, mode, isExposed) => {
    const createSchema = (more) =>
      `type Query { me: User ${me} ${more} } type User ${user} { email: ID }`
    expect(
      linesOf(createSchema(''), createSchema(`author: User ${author}`), withDefault(mode)),
    ).toEqual([
      ...(isExposed ? ['exposing type-exposed User'] : []),
      'safe field-added Query.author',
    ])
  })

  const BASE = `type Query { me: User ${IAM}, hit: Hit ${KEY}, node: Node ${KEY} }
    type User ${IAM} ${KEY} { id: ID, home: Home } type Home ${IAM} ${KEY} { street: ID }
    type Post ${KEY} { id: ID } union Hit = Post interface Node { id: ID }`
  test.each([
    ['extend type Post { by: User }', 'Query.hit → Post.by', 20],
    ['extend union Hit = User', 'Query.hit', 20],
    ['extend type User implements Node', 'Query.node', 29],
    [`type Mutation ${KEY} { save: User }`, 'Mutation.save', 30],
  ])(
    '%s exposes every type that it leads to, and is the location of each change',
    (more, path, column) => {
      const exposed = diff(BASE, [BASE, fragment('new', more)]).filter(
        ({ level }) => level === 'exposing',
      )
      const locations = [{ source: 'new', line: 1, column }]
      expect(exposed).toMatchObject([
        { code: 'type-exposed', coordinate: 'Home', locations },
        { code: 'type-exposed', coordinate: 'User', locations },
      ])
      expect(exposed[0].message).toContain(`is ${path} → User.home.`)
      expect(exposed[1].message).toContain('reached by api_key,')
    },
  )

  test('each of many groups is shown with its own path below a shared hub', () => {
    const numbers = Array.from({ length: 70 }, (_, n) => n)
    const repeat = (line) => numbers.map(line).join(' ')
    const before = `type Query { ${repeat((n) => `desk${n}: Hub ${groups(`g${n}`)}`)} }
      type Hub { ${repeat((n) => `room${n}: Room${n} ${groups(`g${n}`)}`)} }
      ${repeat((n) => `type Room${n} ${POOL} { id: ID }`)}`
    const doors = repeat((n) => `door${n}: Room${(n + 1) % 70} ${groups(`g${n}`)}`)
    const paths = diff(before, `${before} extend type Hub { ${doors} }`)
      .filter(({ code }) => code === 'type-exposed')
      .map(({ message }) => message.replace(/ is now .*:(g\d+),.* path is/, ' $1'))
    expect(paths.sort()).toEqual(
      numbers.map((n) => `Room${(n + 1) % 70} g${n} Query.desk${n} → Hub.door${n}.`).sort(),
    )
  })

  test('the message says when an exposure depends on the default mode', () => {
    const createSchema = (more) =>
      `type Query { me: User ${IAM} ${more} } type User ${IAM} ${KEY} { id: ID }`
    const { message, hint } = changeOf(
      'type-exposed',
      createSchema(''),
      createSchema('author: User'),
    )
    expect(message).toContain('api_key (depending on the default mode)')
    expect(hint).toContain('defaultAuth')
  })
})

describe('access({ caller })', () => {
  const SDL = `type Query { far: Box ${KEY}, near: Hit ${KEY}, bare: Int, all: Int ${POOL}, ops: Int ${groups('ops')} }
    type Box ${KEY} { user: User } union Hit = User type User ${KEY} ${IAM} { email: ID, pin: ID ${IAM} }`
  const getPaths = (caller, options) =>
    compose(SDL, options)
      .access({ caller })
      .map(({ path }) => path.join(' '))

  test.each([
    [
      'api_key',
      undefined,
      ['Query.far', 'Query.near', 'Query.far Box.user', 'Query.near User.email'],
    ],
    ['iam', undefined, []],
    ['iam', 'iam', ['Query.bare']],
    ['default', undefined, ['Query.bare']],
    ['cognito_user_pools', undefined, ['Query.all']],
    ['cognito_user_pools:ops', undefined, ['Query.all', 'Query.ops']],
    ['cognito_user_pools:other', 'cognito_user_pools', ['Query.bare', 'Query.all']],
  ])('%s, with the default mode %s', (caller, mode, paths) => {
    expect(getPaths(caller, withDefault(mode))).toEqual(paths)
  })

  test.each(['apikey', 'iam:ops', 'cognito_user_pools:', '', 7])('%j is an error', (caller) => {
    expect(errorOf(() => getPaths(caller)).diagnostics[0].code).toBe('invalid-option')
  })

  test('lists every field, without a path, if no caller is given', () => {
    const fields = compose(SDL).access({ caller: undefined })
    expect(fields).toHaveLength(8)
    expect(fields[0]).toStrictEqual({ coordinate: 'Query.far', modes: ['api_key'] })
  })
})
