import fc from 'fast-check'
import { fragment, Schemax } from 'schemax'
import { describe, expect, test, vi } from 'vitest'
import { open } from '../deployment/support'
import { linesOf } from '../support/changes'
import { check, timeout } from '../support/properties'
import {
  buildApi,
  CALLERS,
  coordinatesOf,
  mayRead,
  reachOf,
  resultsOf,
  sdlOf,
} from '../support/reach-model'
import { codesOf, compose, errorOf, only } from '../support/schemas'

const COGNITO = 'cognito_user_pools'
const POOL = `@aws_${COGNITO}`
const AWS_AUTH = '@aws_auth(cognito_groups: ["hr"])'
const POOL_HR = `${POOL}(cognito_groups: ["hr"])`
const ONLY_COGNITO = { defaultAuth: COGNITO, additionalAuth: [] }
const WITH_IAM = { defaultAuth: COGNITO, additionalAuth: ['iam'] }
const TWO_POOLS = { defaultAuth: COGNITO, additionalAuth: [COGNITO] }
const DENY = { defaultAuth: COGNITO, defaultAction: 'deny' }
const [WIDER, NARROWER] = ['exposing access-widened Query.a', 'breaking access-narrowed Query.a']

const query = (directives = '') => `type Query { a: Int ${directives} }`
const forTarget = (sdl, appsync) => compose(sdl, { target: 'appsync', appsync })
const listCallers = (sdl, appsync) =>
  compose(sdl, { appsync })
    .access()
    .map(({ modes, groups = [] }) => [...modes, ...groups].join(' '))
const listReached = (sdl, appsync, caller) =>
  compose(sdl, { appsync })
    .access({ caller })
    .map(({ coordinate }) => coordinate)

describe('ignored directives', () => {
  test.each([
    [query(AWS_AUTH), ONLY_COGNITO, `${COGNITO} hr`],
    [query(AWS_AUTH), {}, `${COGNITO} hr`],
    [query(`${AWS_AUTH} ${POOL}`), ONLY_COGNITO, `${COGNITO} hr`],
    [query(POOL_HR), WITH_IAM, `${COGNITO} hr`],
    [query(POOL_HR), {}, `${COGNITO} hr`],
    [`type Query ${AWS_AUTH} { a: Int }`, ONLY_COGNITO, COGNITO],
    [`type Query ${AWS_AUTH} { a: Int }`, {}, 'default'],
    [query(AWS_AUTH), WITH_IAM, COGNITO],
    [query(AWS_AUTH), TWO_POOLS, COGNITO],
    [query(AWS_AUTH), { defaultAuth: 'api_key' }, 'api_key'],
    [query(`${AWS_AUTH} @aws_iam`), {}, 'iam'],
    [query(POOL_HR), ONLY_COGNITO, COGNITO],
    [query(POOL_HR), { defaultAuth: COGNITO }, COGNITO],
  ])('%s with %j is open to %s', (sdl, appsync, expected) => {
    expect(listCallers(sdl, appsync)).toEqual([expected])
  })

  test('access() warns if it cannot tell which groups are enforced', () => {
    const sdl = `type Query { a: Int ${AWS_AUTH} b: Int ${POOL_HR} }`
    const logger = { ...console, warn: vi.fn() }
    expect(compose(sdl, { logger, strict: true }).access()).toHaveLength(2)
    expect(logger.warn.mock.calls).toEqual([[expect.stringContaining('enforces only one')]])
    const error = errorOf(() => compose(sdl, { pedantic: true }).access())
    expect(error.diagnostics[0].code).toBe('groups-not-enforced')
    expect(listCallers(sdl, ONLY_COGNITO)).toEqual([`${COGNITO} hr`, COGNITO])
    expect(listCallers(sdl, WITH_IAM)).toEqual([COGNITO, `${COGNITO} hr`])
  })

  test('moving @aws_auth to the type is exposing', () => {
    const after = `type Query ${AWS_AUTH} { a: Int }`
    expect(linesOf(query(AWS_AUTH), after, { appsync: ONLY_COGNITO })).toEqual([WIDER])
  })

  test('removing groups is exposing while the additional modes are not listed', () => {
    expect(linesOf(query(POOL_HR), query(POOL), { appsync: { defaultAuth: COGNITO } })).toEqual([
      WIDER,
    ])
    expect(linesOf(query(POOL_HR), query(POOL), { appsync: ONLY_COGNITO })).toEqual([])
  })

  test('the audit still reports a lost directive', () => {
    only(compose([query(AWS_AUTH), query()], { appsync: WITH_IAM }), 'access-conflict')
  })

  test('entries of access() share no arrays', () => {
    const [a, b] = compose(`type Query ${POOL_HR} { a: Int b: Int }`).access()
    expect(a.modes).not.toBe(b.modes)
    expect(a.groups).not.toBe(b.groups)
  })
})

describe("defaultAction: 'deny'", () => {
  const SDL = `type Query { a: Int t: T ${AWS_AUTH} } type Mutation ${AWS_AUTH} { m: Int } type T { x: Int }`

  test('closes only the root fields without @aws_auth', () => {
    expect(listCallers(SDL, DENY)).toEqual(['', `${COGNITO} hr`, '', COGNITO])
    expect(listReached(SDL, DENY, `${COGNITO}:hr`)).toEqual(['Query.t', 'T.x'])
    expect(listCallers(query(POOL), DENY)).toEqual([''])
  })

  test('does not affect other modes', () => {
    expect(listCallers(query(), { ...DENY, defaultAuth: 'iam' })).toEqual(['iam'])
    expect(listCallers(query('@aws_iam'), { ...DENY, ...WITH_IAM })).toEqual(['iam'])
  })

  test('gives advice under the target', () => {
    const schema = compose(query(), { target: 'appsync', appsync: DENY, strict: true })
    expect(only(schema, 'denied-by-default').severity).toBe('warning')
    expect(codesOf(forTarget(query(AWS_AUTH), DENY))).toEqual([])
  })

  test('adding @aws_auth, or allowing by default, is exposing', () => {
    expect(linesOf(query(), query(AWS_AUTH), { appsync: DENY })).toEqual([WIDER])
    expect(linesOf(query(AWS_AUTH), query(), { appsync: DENY })).toEqual([NARROWER])
    const [denying, allowing] = [DENY, ONLY_COGNITO].map((appsync) => compose(query(), { appsync }))
    expect(linesOf(denying, allowing)).toEqual([WIDER])
  })

  test('a merge does not add @aws_auth silently', () => {
    only(compose([query(), query('@aws_auth')], { appsync: DENY }), 'access-conflict')
  })
})

describe.each([COGNITO, 'oidc'])('a second provider of %s', (mode) => {
  const appsync = { defaultAuth: mode, additionalAuth: [mode] }
  const directive = `@aws_${mode}`
  const SDL = `type Query { a: Int t: T ${directive} } type T { x: Int }`

  test('reads only the fields with the directive', () => {
    expect(compose(SDL, { appsync }).access().slice(0, 2)).toStrictEqual([
      { coordinate: 'Query.a', modes: [mode], defaultProviderOnly: true },
      { coordinate: 'Query.t', modes: [mode] },
    ])
    expect(listReached(SDL, appsync, mode)).toEqual(['Query.a', 'Query.t', 'T.x'])
    expect(listReached(SDL, appsync, `additional_${mode}`)).toEqual(['Query.t'])
    expect(only(forTarget(SDL, appsync), 'unreadable-result').message).toContain(
      `additional_${mode}`,
    )
  })

  test('makes the directive a change of access', () => {
    expect(linesOf(query(), query(directive), { appsync })).toEqual([WIDER])
    expect(linesOf(query(directive), query(), { appsync })).toEqual([NARROWER])
    only(compose([query(), query(directive)], { appsync }), 'access-conflict')
  })
})

test('adding groups to a field opens it to those groups in a second user pool', () => {
  expect(linesOf(query(), query(POOL_HR), { appsync: TWO_POOLS })).toEqual([WIDER, NARROWER])
  expect(linesOf(query(POOL), query(POOL_HR), { appsync: TWO_POOLS })).toEqual([NARROWER])
})

test("AWS's names for the modes are accepted", () => {
  const defs = [query(), fragment('billing', 'type Query { b: Int }')]
  const appsync = {
    defaultAuth: 'AWS_IAM',
    additionalAuth: ['API_KEY'],
    sourceAuth: { billing: 'API_KEY' },
  }
  expect(listCallers(defs, appsync)).toEqual(['iam', 'api_key'])
  expect(codesOf(forTarget(defs, appsync))).toEqual([])
  expect(listReached(defs, appsync, 'API_KEY')).toEqual(['Query.b'])
  expect(listReached(query(POOL_HR), {}, 'AMAZON_COGNITO_USER_POOLS:hr')).toEqual(['Query.a'])
  expect(linesOf(query(), query('@aws_iam'), { appsync: { defaultAuth: 'AWS_IAM' } })).toEqual([])
})

test(
  'unreadable-result is reported exactly where a caller reaches a result that it cannot read',
  () => {
    const appsync = { defaultAuth: 'iam', additionalAuth: ['api_key', COGNITO] }
    const property = fc.property(fc.infiniteStream(fc.nat()), (numbers) => {
      const api = buildApi((_, choices) => choices[numbers.next().value % choices.length])
      const coordinates = coordinatesOf(api)
      const expected = CALLERS.flatMap((caller) =>
        [...reachOf(api, caller, 'iam').keys()].filter((coordinate) => {
          const results = resultsOf(api, coordinate)
          const fields = coordinates.filter((field) => results.includes(field.split('.')[0]))
          return fields.length > 0 && !fields.some((field) => mayRead(api, field, caller, 'iam'))
        }),
      )
      const reported = forTarget(sdlOf(api), appsync)
        .check()
        .filter(({ code }) => code === 'unreadable-result')
        .map(({ message }) => /may read (\S+),/.exec(message)?.[1])
      expect(new Set(reported)).toEqual(new Set(expected))
    })
    check(property, 100)
  },
  timeout,
)

test.each([
  [TWO_POOLS, `type Query ${POOL} { b: Int }`, 'access-changed'],
  [DENY, query('@aws_auth'), 'access-conflict'],
])('a nested instance is audited with the outer %j', (appsync, other, code) => {
  const inner = new Schemax({ defs: [query(), other], directiveConflicts: 'merge' })
  expect(codesOf(compose([inner], { appsync }))).toEqual([code])
  expect(codesOf(compose([inner], { appsync: ONLY_COGNITO }))).toEqual([])
})

describe('what a deployment tells the checks', () => {
  const listCodes = (sdl, api) => {
    const files = { 'serverless.yml': JSON.stringify({ appSync: api }), 'schema.graphql': sdl }
    return open(files).diagnostics.map(({ code }) => code)
  }
  const authentication = { type: 'AMAZON_COGNITO_USER_POOLS' }

  test('groups need no advice on a field that has a resolver', () => {
    const sdl = `type Query { t: T } type T { id: ID a: Int ${AWS_AUTH} }`
    const resolvers = { 'Query.t': {} }
    expect(listCodes(sdl, { authentication, resolvers })).toEqual(['groups-need-resolver'])
    expect(listCodes(sdl, { authentication, resolvers: { ...resolvers, 'T.a': {} } })).toEqual([])
  })

  test('a mode is not reported as disabled if the list of modes is unknown', () => {
    const api = { authentication, additionalAuthentications: '${ssm:modes}' }
    expect(listCodes(query('@aws_iam'), api)).toEqual(['unresolved-value'])
  })
})
