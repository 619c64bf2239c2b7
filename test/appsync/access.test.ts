import { describe, expect, test } from 'vitest'
import { codesOf, compose, expectSchema, only } from '../support/schemas'

const preserved = (items, options) =>
  compose(items, { directiveConflicts: 'preserve-access', validate: false, ...options })
const groups = (...names) => `@aws_cognito_user_pools(cognito_groups: ${JSON.stringify(names)})`

describe('preserving access', () => {
  test.each([
    [
      'leaves heads that agree',
      ['type A @aws_iam { a: Int }', 'type A @aws_iam { b: Int }'],
      'type A @aws_iam { a: Int b: Int }',
    ],
    [
      'takes groups in any order for the same',
      [`type A ${groups('x', 'y')} { a: Int }`, `type A ${groups('y', 'x')} { a: Int }`],
      `type A ${groups('x', 'y')} { a: Int }`,
    ],
    [
      'merges other directives',
      ['type A @aws_iam @x { a: Int }', 'type A @y { b: Int }'],
      'type A @x @y { a: Int @aws_iam b: Int }',
    ],
    [
      'moves @aws_auth',
      ['type A @aws_auth(cognito_groups: ["x"]) { a: Int }', 'type A { b: Int }'],
      'type A { a: Int @aws_auth(cognito_groups: ["x"]) b: Int }',
    ],
    [
      "gives an extension its definition's",
      [
        'extend type A { b: Int }',
        'type A @aws_iam { a: Int }',
        'extend type A @aws_oidc { c: Int }',
      ],
      'type A { a: Int @aws_iam b: Int @aws_iam c: Int @aws_oidc }',
    ],
    [
      "prefers its own fragment's",
      ['type A @aws_iam { a: Int } extend type A { b: Int }', 'type A { c: Int }'],
      'type A { a: Int @aws_iam b: Int @aws_iam c: Int }',
    ],
    [
      'keeps the extensions of a bare root apart',
      ['extend type Query @aws_iam { a: Int }', 'extend type Query { b: Int }'],
      'type Query { a: Int @aws_iam b: Int }',
    ],
  ])('%s', (_, items, expected) => {
    expect(preserved(items).check()).toEqual([])
    expectSchema(preserved(items), expected)
  })

  const disagreeing = ['type A @aws_iam { a: Int }', 'type A @aws_oidc { b: Int }']

  test.each([
    ['an extension of definitions that disagree', [...disagreeing, 'extend type A { c: Int }']],
    [
      'an inline type of the same',
      [...disagreeing, 'type B', { b: { ':': { '#': 'A', c: 'Int' } } }],
    ],
    [
      'an extension with no fields that changes callers',
      ['type A @aws_iam { a: Int }', 'extend type A @aws_api_key'],
    ],
    ['a field under two heads', [...disagreeing, 'type A { a: Int }']],
  ])('%s is a conflict', (_, items) => {
    only(preserved(items), 'access-conflict')
  })

  test('the hint on a conflict is a rule that settles it', () => {
    const items = ['type Query @aws_iam { a: Int }', 'extend type Query @aws_api_key { b: Int }']
    const { hint } = only(compose(items), 'directive-conflict')
    const rule = new Function(`return ${/\{ def.*?\}/.exec(hint)[0]}`)()
    expectSchema(
      compose(items, { typeResolutions: [rule], strict: true }),
      'type Query { a: Int @aws_iam b: Int @aws_api_key }',
    )
  })
})

describe('other strategies', () => {
  test.each([[{ fieldConflicts: 'last' }], [{ directiveConflicts: 'merge' }]])(
    '%j does not settle the callers of a shared field',
    (options) => {
      only(
        compose(
          [`type Query { a: Int ${groups('x')} }`, `type Query { a: Int ${groups('y')} }`],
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

  test('say which fields changed, before and after', () => {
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

  test('change nothing where the directive names the default mode', () => {
    const options = { typeResolutions: [{ def: /Query/ }], appsync: { defaultAuth: 'iam' } }
    expect(
      codesOf(compose(['type Query @aws_iam { a: Int }', 'type Query { b: Int }'], options)),
    ).toEqual([])
  })
})

test('access() lists every field of every object type', () => {
  const sdl = `interface I { a: Int } type B { e: Int }
    type Query @aws_iam ${groups('x')} { a: Int b: Int @aws_api_key c: Int @aws_auth(cognito_groups: "y") d: Int @aws_cognito_user_pools }`
  expect(compose(sdl).access()).toStrictEqual([
    { coordinate: 'B.e', modes: ['default'] },
    { coordinate: 'Query.a', modes: ['iam', 'cognito_user_pools'], groups: ['x'] },
    { coordinate: 'Query.b', modes: ['api_key'] },
    { coordinate: 'Query.c', modes: ['cognito_user_pools'], groups: ['y'] },
    { coordinate: 'Query.d', modes: ['cognito_user_pools'] },
  ])
  expect(compose(sdl, { appsync: { defaultAuth: 'oidc' } }).access()[0].modes).toEqual(['oidc'])
})
