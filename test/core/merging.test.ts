import { fragment } from 'schemax'
import { describe, expect, test } from 'vitest'
import { codesOf, compose, expectSchema, only } from '../support/schemas'

const composeWithoutValidation = (items, options) => compose(items, { validate: false, ...options })

describe('definitions that agree are merged', () => {
  test.each([
    ['interfaces', ['type A implements B', 'type A implements C & B'], 'type A implements B & C'],
    [
      'directive definitions',
      ['directive @a(x: Int) on FIELD', 'directive @a(y: Int) on OBJECT | FIELD'],
      'directive @a(x: Int, y: Int) on FIELD | OBJECT',
    ],
    [
      'a type and a directive with the same name',
      ['scalar a', 'directive @a on FIELD'],
      'scalar a directive @a on FIELD',
    ],
    [
      'a type named schema',
      ['type schema { a: Int }', 'schema { query: schema }'],
      'type schema { a: Int } schema { query: schema }',
    ],
    [
      'heads whose directives and arguments are in a different order',
      ['type A @a(x: 1, y: 2) @b', 'type A @b @a(y:2 x:[1])'],
      'type A @a(x: 1, y: 2) @b',
    ],
    [
      'equal defaults',
      ['input A { a: J = { x: 1.0, y: "s" } }', 'input A { a: J = { y: """s""", x: 1 } }'],
      'input A { a: J = { x: 1.0, y: "s" } }',
    ],
    [
      'duplicates within one fragment',
      ['type A { a(x: Int, x: Int = 1): Int @b @b a: Int } type A { b: Int }'],
      'type A { a(x: Int = 1): Int @b b: Int }',
    ],
    [
      'a repeatable directive that one head applies twice',
      ['directive @r repeatable on OBJECT type A @r @r', 'type A @r'],
      'directive @r repeatable on OBJECT type A @r @r',
    ],
    [
      'extensions of every kind',
      [
        'extend scalar S @a extend enum E { B } extend input I { b: Int }',
        'scalar S enum E { A } input I { a: Int }',
      ],
      'scalar S @a enum E { A B } input I { a: Int b: Int }',
    ],
    [
      'extensions of a root with no definition',
      ['extend type Query @a { a: Int }', 'extend type Query @b { b: Int }'],
      'type Query @a @b { a: Int b: Int }',
    ],
    [
      'extensions of a type with no definition',
      ['extend type A @a { a: Int }', 'extend type A { b: Int }'],
      'extend type A @a { a: Int b: Int }',
    ],
  ])('%s', (_, items, expected) => {
    expect(composeWithoutValidation(items).check()).toEqual([])
    expectSchema(composeWithoutValidation(items), expected)
  })
})

describe('a conflict is an error that points to both fragments', () => {
  test.each([
    ['type-conflict', 'type A { a(x: [Int]): Int }', 'type A { a(x: [Int!]): Int }'],
    ['type-conflict', 'directive @a(x: Int) on FIELD', 'directive @a(x: ID) on FIELD'],
    ['default-conflict', 'input A { a: [Int] = [1, 2] }', 'input A { a: [Int] = [2, 1] }'],
    ['default-conflict', 'input A { a: [Int] = null }', 'input A { a: [Int] = [null] }'],
    [
      'default-conflict',
      'input A { a: J = 9007199254740993 }',
      'input A { a: J = 9007199254740992 }',
    ],
    ['kind-conflict', 'type A { a: Int }', 'extend interface A { a: Int }'],
    [
      'directive-conflict',
      'enum A { X @deprecated(reason: "a") }',
      'enum A { X @deprecated(reason: "b") }',
    ],
    [
      'directive-conflict',
      'scalar A @specifiedBy(url: "a")',
      'extend scalar A @specifiedBy(url: "b")',
    ],
    ['directive-conflict', 'directive @a on FIELD', 'directive @a repeatable on FIELD'],
    ['directive-conflict', 'extend type Query @aws_iam { a: Int }', 'extend type Query { b: Int }'],
    ['root-conflict', 'schema { query: Root } type Root { a: Int }', 'type Query { b: Int }'],
    ['root-conflict', 'schema { mutation: A }', 'extend schema { mutation: B }'],
  ])('%s: %s and %s', (code, a, b) => {
    const { locations, hint } = only(
      composeWithoutValidation([fragment('a', a), fragment('b', b)], { ignoreRules: [code, /./] }),
      code,
    )
    expect(locations.map(({ source }) => source)).toEqual(['a', 'b'])
    expect(hint).toBeTruthy()
  })

  test('a default conflict points to the copy that has the earlier default', () => {
    const { locations } = only(
      composeWithoutValidation([
        'input A { a: Int }',
        'input A { a: Int = 1 }',
        'input A { a: Int = 2 }',
      ]),
      'default-conflict',
    )
    expect(locations.map(({ source }) => source)).toEqual(['fragment 2', 'fragment 3'])
  })
})

describe('conflict strategies', () => {
  const copies = [
    'type A { "One" a(x: Int = 1, y: Int): Int @b z: Int }',
    'type A { a(x: Int = 2): Int @c }',
  ]

  test('fieldConflicts keeps one whole copy of the field, with a warning', () => {
    expectSchema(composeWithoutValidation(copies, { fieldConflicts: 'first' }), copies[0])
    expectSchema(
      composeWithoutValidation(copies, { fieldConflicts: 'last' }),
      'type A { a(x: Int = 2): Int @c z: Int }',
    )
    expect(
      only(composeWithoutValidation(copies, { fieldConflicts: 'last' }), 'default-conflict')
        .severity,
    ).toBe('warning')
  })

  test("directiveConflicts: 'merge' keeps all directives, but does not combine their arguments", () => {
    const merge = { directiveConflicts: 'merge' }
    expectSchema(
      composeWithoutValidation(['type A @key(f: "a")', 'type A @key(f: "b") @b'], merge),
      'type A @key(f: "a") @key(f: "b") @b',
    )
    only(
      composeWithoutValidation(
        ['directive @r(v: [Int]) on OBJECT type A @r(v: [1])', 'type A @r(v: [2])'],
        merge,
      ),
      'directive-conflict',
    )
  })

  test('the first description is kept, with a warning', () => {
    const schema = composeWithoutValidation([
      'type A',
      '"One" type A',
      '"Two" type A',
      '"""One""" type A',
    ])
    expectSchema(schema, '"One" type A')
    expect(only(schema, 'description-conflict').locations.map(({ source }) => source)).toEqual([
      'fragment 2',
      'fragment 3',
    ])
  })
})

describe('roots', () => {
  const printSchemaBlock = (items, options) =>
    composeWithoutValidation(items, options).toString().split('\n\n').at(-1).replace(/\s+/g, ' ')

  test.each([
    [
      ['type Subscription type Mutation type Query { s: Subscription }'],
      'schema { query: Query mutation: Mutation subscription: Subscription }',
    ],
    [
      ['schema { mutation: M } type M type Query type Subscription'],
      'schema { query: Query mutation: M subscription: Subscription }',
    ],
    [
      ['schema { query: R } type R { q: Query m: [Mutation] } type Query type Mutation'],
      'schema { query: R }',
    ],
    [['schema { query: R }', 'extend type R { a: Int }'], 'schema { query: R }'],
    [['type Query enum Subscription { FREE }'], 'schema { query: Query }'],
    [['extend schema @a', 'extend schema @b type A'], 'extend schema @a @b'],
  ])('%j', (items, block) => {
    expect(printSchemaBlock(items)).toBe(block)
  })

  test('a renamed root is still the root, unless a field returns it', () => {
    expect(
      printSchemaBlock(['type Query'], {
        typeResolutions: [{ def: 'type Query', to: 'type Root' }],
      }),
    ).toBe('schema { query: Root }')
    expect(
      printSchemaBlock(['type Query { s: Subscription } type Subscription'], {
        typeResolutions: [{ def: 'type Subscription', to: 'type Plan' }],
      }),
    ).toBe('schema { query: Query }')
  })

  test('renaming one root resolves a root conflict', () => {
    const items = [
      'schema { query: Query } type Query { a: Int }',
      'schema { query: Fleet } type Fleet { b: Int }',
    ]
    expectSchema(
      compose(items, { typeResolutions: [{ def: 'type Fleet', to: 'type Query' }] }),
      'type Query { a: Int b: Int }',
    )
  })

  test('a Mutation type gets a warning if the schema block names another mutation root', () => {
    expect(
      codesOf(composeWithoutValidation(['schema { mutation: M } type M', 'type Mutation'])),
    ).toEqual(['unreachable-root'])
  })
})

describe('the hint of a conflict that fieldConflicts settles', () => {
  const FIX = 'To remove this warning, make the two definitions agree.'
  const getHints = (fieldConflicts, ...fields) =>
    composeWithoutValidation(
      fields.map((field) => `type A { ${field} }`),
      { fieldConflicts },
    )
      .check()
      .map(({ hint }) => hint)
  const RICH = 'a(x: ID, y: Int = 1 @old): Int @cached(ttl: 5) @both'
  const PLAIN = 'a(y: Int, z: ID): Float @both'

  test('names what only the losing copy has', () => {
    const hint = `The result loses the argument "x", @old on the argument "y", the default 1 on the argument "y" and @cached(ttl: 5). ${FIX}`
    expect(getHints('last', RICH, PLAIN)).toEqual([hint])
    expect(getHints('first', PLAIN, RICH)).toEqual([hint])
    expect(getHints('first', 'a(x: ID): Int @b', 'a(x: ID): ID @b')).toEqual([FIX])
  })

  test('covers every earlier copy that loses', () => {
    expect(getHints('last', 'a(x: ID): Int', 'a(x: ID): Int @b', 'a: ID')).toEqual([
      `The result loses the argument "x" and @b. ${FIX}`,
    ])
  })

  test('leaves out what a later copy brings back', () => {
    expect(getHints('first', 'a: Int', 'a(x: ID): ID @b', 'a(x: ID): Int')).toEqual([
      `The result loses @b. ${FIX}`,
    ])
  })
})
