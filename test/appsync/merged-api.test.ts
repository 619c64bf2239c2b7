import { describe, expect, test } from 'vitest'
import { codesOf, compose, expectSchema, only } from '../support/schemas'

const merged = (items, options) =>
  compose(items, { appsync: { mergedApi: true }, validate: false, ...options })

describe('mergedApi', () => {
  test.each([
    [
      'a canonical field wins, access included',
      ['type A { a: ID @aws_iam }', 'type A { a(x: Int): Int @canonical @aws_oidc }'],
      'type A { a(x: Int): Int @aws_oidc }',
    ],
    [
      'a canonical type wins its fields and its head',
      ['type A @x { a: ID b: ID }', 'type A @canonical @y { a: Int }'],
      'type A @y { a: Int b: ID }',
    ],
    ['a canonical type wins its kind', ['enum A { X }', 'scalar A @canonical'], 'scalar A'],
    [
      'a canonical field beats a canonical type',
      ['type A { a: ID @canonical }', 'type A @canonical { a: Int }'],
      'type A { a: ID }',
    ],
    [
      'a hidden type takes its fields along',
      [
        'type A { h: [H] a: Int } type H @hidden { s: Int } extend type H { t: Int } union U = A | H',
      ],
      'type A { a: Int } union U = A',
    ],
    [
      'visible copies stay',
      [
        'type A { h: H a: ID @hidden } type H @hidden { s: Int }',
        'type A { a: Int } type H { v: Int }',
      ],
      'type A { a: Int } type H { v: Int }',
    ],
    [
      'a rename stays in its fragment',
      [
        'type A { a: I } type I @renamed(to: "J") { a: Int } extend type I { b: Int }',
        'type A { b: I } type I { a: ID }',
      ],
      'type A { a: J b: I } type J { a: Int b: Int } type I { a: ID }',
    ],
    [
      'a subscription follows its mutation',
      [
        'type Mutation { add: Int @renamed(to: "put") } type Subscription { a: Int @aws_subscribe(mutations: ["add"]) }',
      ],
      'type Mutation { put: Int } type Subscription { a: Int @aws_subscribe(mutations: ["put"]) }',
    ],
  ])('%s', (_, items, expected) => {
    expect(merged(items).check()).toEqual([])
    expectSchema(merged(items), expected)
  })

  test("a canonical head changes other fragments' callers only with a warning", () => {
    const items = ['type A @aws_iam { a: Int }', 'type A @canonical @aws_api_key { b: Int }']
    expect(codesOf(merged(items))).toEqual(['access-changed'])
    expectSchema(
      merged(items, { directiveConflicts: 'preserve-access', strict: true }),
      'type A { a: Int @aws_iam b: Int @aws_api_key }',
    )
  })

  test('two canonical copies of one field are an error', () => {
    only(
      merged(['type A { a: Int @canonical }', 'type A { a: Int @canonical }']),
      'canonical-conflict',
    )
  })

  test.each(['@renamed', '@renamed(to: B)', '@renamed(to: "B { b: Int } type C")'])(
    '%s is an error',
    (directive) => {
      only(merged(`type A ${directive} { a: Int }`), 'invalid-renamed')
    },
  )
})

describe('without mergedApi', () => {
  test('the directives pass through', () => {
    const sdl = 'type Query @canonical { a: Int @renamed(to: "b") } type H @hidden { a: Int }'
    expectSchema(compose(sdl), sdl)
  })

  test('a type with a visible copy stays visible, but not what only its hidden copy holds', () => {
    expectSchema(
      compose(['type Query @hidden { a: Int secret: Int }', 'type Query { a: Int }']),
      'type Query { a: Int secret: Int @hidden }',
    )
  })

  test("a fragment's own @hidden is an ordinary directive", () => {
    const declared = 'directive @hidden on FIELD_DEFINITION'
    expectSchema(
      compose([declared, 'type Query { a: Int @hidden }', 'type Query { a: Int }']),
      `${declared} type Query { a: Int @hidden }`,
    )
  })
})
