import { describe, expect, test } from 'vitest'
import { codesOf, compose, expectSchema, only } from '../support/schemas'

const composePreservingAccess = (items, options) =>
  compose(items, { directiveConflicts: 'preserve-access', validate: false, ...options })
const allowGroups = (...names) =>
  `@aws_cognito_user_pools(cognito_groups: ${JSON.stringify(names)})`

describe('preserving access', () => {
  test.each([
    [
      'keeps auth directives on the head when all heads agree',
      ['type A @aws_iam { a: Int }', 'type A @aws_iam { b: Int }'],
      'type A @aws_iam { a: Int b: Int }',
    ],
    [
      'treats the same groups in a different order as equal',
      [`type A ${allowGroups('x', 'y')} { a: Int }`, `type A ${allowGroups('y', 'x')} { a: Int }`],
      `type A ${allowGroups('x', 'y')} { a: Int }`,
    ],
    [
      'merges the directives that are not auth directives',
      ['type A @aws_iam @x { a: Int }', 'type A @y { b: Int }'],
      'type A @x @y { a: Int @aws_iam b: Int }',
    ],
    [
      'moves @aws_auth to the fields',
      ['type A @aws_auth(cognito_groups: ["x"]) { a: Int }', 'type A { b: Int }'],
      'type A { a: Int @aws_auth(cognito_groups: ["x"]) b: Int }',
    ],
    [
      "lets an extension inherit its definition's auth directives",
      [
        'extend type A { b: Int }',
        'type A @aws_iam { a: Int }',
        'extend type A @aws_oidc { c: Int }',
      ],
      'type A { a: Int @aws_iam b: Int @aws_iam c: Int @aws_oidc }',
    ],
    [
      "prefers the definition in the extension's own fragment",
      ['type A @aws_iam { a: Int } extend type A { b: Int }', 'type A { c: Int }'],
      'type A { a: Int @aws_iam b: Int @aws_iam c: Int }',
    ],
    [
      'treats each extension as a definition when a root is only extended',
      ['extend type Query @aws_iam { a: Int }', 'extend type Query { b: Int }'],
      'type Query { a: Int @aws_iam b: Int }',
    ],
  ])('%s', (_, items, expected) => {
    expect(composePreservingAccess(items).check()).toEqual([])
    expectSchema(composePreservingAccess(items), expected)
  })

  const disagreeingDefinitions = ['type A @aws_iam { a: Int }', 'type A @aws_oidc { b: Int }']

  test.each([
    [
      'an extension of definitions that disagree',
      [...disagreeingDefinitions, 'extend type A { c: Int }'],
    ],
    [
      'an inline type whose definitions disagree',
      [...disagreeingDefinitions, 'type B', { b: { ':': { '#': 'A', c: 'Int' } } }],
    ],
    [
      'an extension with no fields that changes callers',
      ['type A @aws_iam { a: Int }', 'extend type A @aws_api_key'],
    ],
    [
      'a field written under two heads with different auth',
      [...disagreeingDefinitions, 'type A { a: Int }'],
    ],
  ])('%s is a conflict', (_, items) => {
    only(composePreservingAccess(items), 'access-conflict')
  })

  test('the hint for a conflict suggests a rule that resolves it', () => {
    const items = ['type Query @aws_iam { a: Int }', 'extend type Query @aws_api_key { b: Int }']
    const { hint } = only(compose(items), 'directive-conflict')
    const rule = new Function(`return ${/\{ def.*?\}/.exec(hint)[0]}`)()
    expectSchema(
      compose(items, { typeResolutions: [rule], strict: true }),
      'type Query { a: Int @aws_iam b: Int @aws_api_key }',
    )
  })
})

describe('without preserving access', () => {
  test.each([[{ fieldConflicts: 'last' }], [{ directiveConflicts: 'merge' }]])(
    '%j does not resolve copies of a field that have different callers',
    (options) => {
      only(
        compose(
          [
            `type Query { a: Int ${allowGroups('x')} }`,
            `type Query { a: Int ${allowGroups('y')} }`,
          ],
          options,
        ),
        'access-conflict',
      )
      only(
        compose(['type Query { a: Int }', 'type Query { a: Int @aws_iam }'], options),
        'access-conflict',
      )
      only(
        compose(['interface I { a: Int @aws_oidc }', 'interface I { a: Int @aws_iam }'], options),
        'access-conflict',
      )
    },
  )

  test('warnings name the changed fields, with their auth before and after', () => {
    const schema = compose(
      [
        'type Query @aws_iam { a: Int b: Int c: Int @aws_oidc }',
        'type Query @aws_api_key { d: Int }',
      ],
      { directiveConflicts: 'merge' },
    )
    expect(schema.check().map(({ message }) => message)).toEqual([
      'Who may read Query.a and Query.b changes from @aws_iam to @aws_iam @aws_api_key.',
      'Who may read Query.d changes from @aws_api_key to @aws_iam @aws_api_key.',
    ])
  })

  test('a directive for the default mode is not reported as a change', () => {
    const options = { typeResolutions: [{ def: /Query/ }], appsync: { defaultAuth: 'iam' } }
    expect(
      codesOf(compose(['type Query @aws_iam { a: Int }', 'type Query { b: Int }'], options)),
    ).toEqual([])
  })
})

test('access() lists every field of every object type', () => {
  const sdl = `interface I { a: Int } type B { e: Int }
    type Query @aws_iam ${allowGroups('x')} { a: Int b: Int @aws_api_key c: Int @aws_auth(cognito_groups: "y") d: Int @aws_cognito_user_pools }`
  expect(compose(sdl).access()).toStrictEqual([
    { coordinate: 'B.e', modes: ['default'] },
    { coordinate: 'Query.a', modes: ['iam', 'cognito_user_pools'], groups: ['x'] },
    { coordinate: 'Query.b', modes: ['api_key'] },
    // AppSync ignores `@aws_auth` beside other modes, so the field has its type's callers.
    { coordinate: 'Query.c', modes: ['iam', 'cognito_user_pools'], groups: ['x'] },
    { coordinate: 'Query.d', modes: ['cognito_user_pools'] },
  ])
  expect(compose(sdl, { appsync: { defaultAuth: 'oidc' } }).access()[0].modes).toEqual(['oidc'])
})
