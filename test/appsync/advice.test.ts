import { describe, expect, test } from 'vitest'
import { codesOf, compose, only } from '../support/schemas'

const QUERY = 'type Query { q: Int }'
const composeForAppSync = (sdl, options = {}) =>
  compose([QUERY, sdl], { target: 'appsync', ...options })
const withSubscription = (args, result, types = '') => `${types} type Mutation { add: ${result} }
  type Subscription { added(${args}): ${result} @aws_subscribe(mutations: ["add"]) }`
const EMPTY_GROUPS = '@aws_cognito_user_pools(cognito_groups: [])'
const NODES = 'interface N { id: ID } type A implements N { id: ID a: Int } union U = A'

test.each([
  ['empty-groups', `type A { a: Int ${EMPTY_GROUPS} }`, 'on A.a '],
  ['empty-groups', `type A ${EMPTY_GROUPS} { a: Int b: Int }`, 'on A '],
  ['empty-groups', 'type Query { a: Int @aws_auth(cognito_groups: []) }', 'on Query.a '],
  ['unsupported-deprecation', 'type A { a(x: Int @deprecated): Int }', 'A.a(x:)'],
  ['unsupported-deprecation', 'input A { a: Int @deprecated }', 'A.a '],
  ['default-not-applied', 'type A { a(x: Int = 1, y: Int = 2): Int }', 'default values'],
  ['default-not-applied', 'input A { a: Int = 1 }', 'default values'],
  ['unmatched-subscription-argument', withSubscription('id: ID, b: Int', 'A', NODES), '"b"'],
  ['unmatched-subscription-argument', withSubscription('q: Int', 'U', NODES), '"q"'],
  ['unmatched-subscription-argument', withSubscription('id: ID', 'Int'), '"id"'],
])('%s is advice under the target: %s', (code, sdl, text) => {
  const diagnostics = composeForAppSync(sdl, { strict: true }).check()
  expect(diagnostics).toMatchObject([
    { code, severity: 'warning', message: expect.stringContaining(text) },
  ])
  expect(diagnostics[0].locations[0].source).toBe('fragment 2')
  expect(codesOf(compose([QUERY, sdl]))).toEqual([])
})

test.each([
  'type A { a: Int @deprecated } enum E { A @deprecated }',
  'directive @d(x: Int = 1 @deprecated) on FIELD',
  'type Subscription { added(id: ID): Int }',
  withSubscription('id: ID, a: Int', '[A!]', NODES),
  withSubscription('id: ID, a: Int', 'N', NODES),
  withSubscription('a: Int', 'U', NODES),
])('gives no advice for %s', (sdl) => {
  expect(composeForAppSync(sdl).check()).toEqual([])
})

test("a subscription's argument may name a field that a Merged API hides", () => {
  const sdl = withSubscription('a: Int', 'A', 'type A { id: ID a: Int @hidden }')
  expect(codesOf(composeForAppSync(sdl, { appsync: { mergedApi: true } }))).toEqual([])
  only(composeForAppSync(sdl, { omit: ['A.a'] }), 'unmatched-subscription-argument')
})

test('an empty list of groups is reported once after it moves from a head to fields', () => {
  const schema = composeForAppSync(`type Query ${EMPTY_GROUPS} { a: Int b: Int }`, {
    directiveConflicts: 'preserve-access',
  })
  expect(only(schema, 'empty-groups').message).toContain('on Query ')
})

describe('a comment before an enum value', () => {
  const sdl = 'enum E {\n# Not nullable\nA\n# If null\nB\nC # Is true\n# Is false\n"Doc" D\n}'

  test.each(['default', 'descriptions', 'appsync', 'bare'])(
    'never contains null, true or false in the style %s',
    (style) => {
      expect(composeForAppSync(sdl, { style }).toString()).not.toMatch(/#.*\b(null|true|false)\b/)
    },
  )

  test('is kept if AppSync can parse it, or if there is no target', () => {
    expect(composeForAppSync(sdl, { style: 'default' }).toString()).toContain('# Not nullable')
    expect(composeForAppSync(sdl, { style: 'descriptions' }).toString()).toContain('If null')
    expect(compose([QUERY, sdl]).toString()).toContain('# If null')
  })
})
