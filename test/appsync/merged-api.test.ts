import { fragment } from 'schemax'
import { describe, expect, test } from 'vitest'
import { codesOf, compose, expectSchema, only } from '../support/schemas'

const composeMergedApi = (items, options) =>
  compose(items, { appsync: { mergedApi: true }, validate: false, ...options })

describe('mergedApi', () => {
  test.each([
    [
      'a canonical field wins, including its auth directives',
      ['type A { a: ID @aws_iam }', 'type A { a(x: Int): Int @canonical @aws_oidc }'],
      'type A { a(x: Int): Int @aws_oidc }',
    ],
    [
      'the head and fields of a canonical type win',
      ['type A @x { a: ID b: ID }', 'type A @canonical @y { a: Int }'],
      'type A @y { a: Int b: ID }',
    ],
    [
      'a canonical type replaces a type of another kind',
      ['enum A { X }', 'scalar A @canonical'],
      'scalar A',
    ],
    [
      'a canonical field wins over a field of a canonical type',
      ['type A { a: ID @canonical }', 'type A @canonical { a: Int }'],
      'type A { a: ID }',
    ],
    [
      'a hidden type is removed with its extensions and the references to it',
      [
        'type A { h: [H] a: Int } type H @hidden { s: Int } extend type H { t: Int } union U = A | H',
      ],
      'type A { a: Int } union U = A',
    ],
    [
      'visible copies in other fragments stay',
      [
        'type A { h: H a: ID @hidden } type H @hidden { s: Int }',
        'type A { a: Int } type H { v: Int }',
      ],
      'type A { a: Int } type H { v: Int }',
    ],
    [
      'a rename only affects its own fragment',
      [
        'type A { a: I } type I @renamed(to: "J") { a: Int } extend type I { b: Int }',
        'type A { b: I } type I { a: ID }',
      ],
      'type A { a: J b: I } type J { a: Int b: Int } type I { a: ID }',
    ],
    [
      '@aws_subscribe is updated when its mutation is renamed',
      [
        'type Mutation { add: Int @renamed(to: "put") } type Subscription { a: Int @aws_subscribe(mutations: ["add"]) }',
      ],
      'type Mutation { put: Int } type Subscription { a: Int @aws_subscribe(mutations: ["put"]) }',
    ],
  ])('%s', (_, items, expected) => {
    expect(composeMergedApi(items).check()).toEqual([])
    expectSchema(composeMergedApi(items), expected)
  })

  test("warns when a canonical head changes the callers of another fragment's fields", () => {
    const items = ['type A @aws_iam { a: Int }', 'type A @canonical @aws_api_key { b: Int }']
    expect(codesOf(composeMergedApi(items))).toEqual(['access-changed'])
    expectSchema(
      composeMergedApi(items, { directiveConflicts: 'preserve-access', strict: true }),
      'type A { a: Int @aws_iam b: Int @aws_api_key }',
    )
  })

  test('two canonical copies of one field are an error', () => {
    only(
      composeMergedApi(['type A { a: Int @canonical }', 'type A { a: Int @canonical }']),
      'canonical-conflict',
    )
  })

  test.each(['@renamed', '@renamed(to: B)', '@renamed(to: "B { b: Int } type C")'])(
    '%s is an error',
    (directive) => {
      only(composeMergedApi(`type A ${directive} { a: Int }`), 'invalid-renamed')
    },
  )
})

describe('without mergedApi', () => {
  test('the Merged API directives stay in the output', () => {
    const sdl = 'type Query @canonical { a: Int @renamed(to: "b") } type H @hidden { a: Int }'
    expectSchema(compose(sdl), sdl)
  })

  test('a type with a visible copy stays visible, and its other fields get @hidden', () => {
    expectSchema(
      compose(['type Query @hidden { a: Int secret: Int }', 'type Query { a: Int }']),
      'type Query { a: Int secret: Int @hidden }',
    )
  })

  test('@hidden is an ordinary directive if a fragment declares it', () => {
    const declared = 'directive @hidden on FIELD_DEFINITION'
    expectSchema(
      compose([declared, 'type Query { a: Int @hidden }', 'type Query { a: Int }']),
      `${declared} type Query { a: Int @hidden }`,
    )
  })
})

describe('a hidden member does not come back through extends or fill', () => {
  const ACCOUNT = 'type Account { id: ID pin: Int }'
  const CARD = ['type Card extends Account', { pin: 'Int @hidden' }]
  const BARE_CARD = ['type Card extends Account', {}]
  const getMemberNames = (schema, typeName) => {
    const type = schema.toDocument().definitions.find(({ name }) => name?.value === typeName)
    return (type.fields ?? type.values).map(({ name }) => name.value).join()
  }
  const createRename = (from, to, fragmentName) => ({
    typeResolutions: [
      { def: new RegExp(`^type ${from}\\b`), to: `type ${to} extends Account`, in: fragmentName },
    ],
  })

  test.each([
    ['a field', [ACCOUNT, CARD], { Card: 'id', Account: 'id,pin' }],
    ['an enum value', ['enum A { X Y }', ['enum B extends A', ['Y @hidden', 'Z']]], { B: 'X,Z' }],
    [
      'a field that an input could not copy',
      ['type A { id: ID a: A }', ['input B extends A', { a: 'ID @hidden' }]],
      { B: 'id' },
    ],
    [
      'a field in the middle of a chain',
      [ACCOUNT, CARD, ['type Gold extends Card', {}], ['type Loan extends Account', {}]],
      { Gold: 'id', Loan: 'id,pin' },
    ],
    [
      'a field of a grandparent',
      [ACCOUNT, BARE_CARD, ['type Gold extends Card', { pin: 'Int @hidden' }]],
      { Card: 'id,pin', Gold: 'id' },
    ],
    [
      'a field in another fragment',
      [ACCOUNT, BARE_CARD, 'extend type Card { pin: Int @hidden }'],
      { Card: 'id' },
    ],
    [
      'a field under a hidden head',
      [ACCOUNT, BARE_CARD, 'extend type Card @hidden { pin: Int }'],
      { Card: 'id' },
    ],
    [
      'a field that returns a hidden type',
      [ACCOUNT, ['type Card extends Account', { pin: 'Pin' }, 'scalar Pin @hidden']],
      { Card: 'id' },
    ],
    [
      'a field of a type with @renamed',
      [
        ACCOUNT,
        ['type Old extends Account @renamed(to: "Card")', { pin: 'Int @hidden' }],
        ['type Old extends Account', {}],
      ],
      { Card: 'id', Old: 'id,pin' },
    ],
    [
      'a field that the parent renames',
      ['type Account { id: ID pin: Int @renamed(to: "code") }', CARD],
      { Card: 'id', Account: 'id,code' },
    ],
    [
      'a field that the child renames',
      [ACCOUNT, ['type Card extends Account', { code: 'Int @hidden @renamed(to: "pin")' }]],
      { Card: 'id' },
    ],
  ])('%s', (_, items, expected) => {
    const schema = composeMergedApi(items)
    expect(schema.check()).toEqual([])
    for (const [typeName, names] of Object.entries(expected))
      expect(getMemberNames(schema, typeName)).toBe(names)
  })

  test('follows a type resolution that renames the type', () => {
    const everywhere = composeMergedApi([ACCOUNT, CARD], createRename('Card', 'Pass'))
    expect(getMemberNames(everywhere, 'Pass')).toBe('id')

    const items = [ACCOUNT, fragment('a', CARD), fragment('b', [...BARE_CARD])]
    const getBoth = (fragmentName) => {
      const schema = composeMergedApi(items, createRename('Card', 'Pass', fragmentName))
      return [getMemberNames(schema, 'Card'), getMemberNames(schema, 'Pass')]
    }
    expect(getBoth('a')).toEqual(['id,pin', 'id'])
    expect(getBoth('b')).toEqual(['id', 'id,pin'])
  })

  test("keeps another fragment's visible copy", () => {
    const schema = composeMergedApi([ACCOUNT, CARD, 'type Card { pin: String }'])
    expectSchema(schema, `${ACCOUNT} type Card { id: ID pin: String }`)
  })

  test('is a validation error if an interface needs the field', () => {
    const sdl = 'interface N { id: ID pin: Int } type Query implements N { pin: Int @hidden }'
    expect(getMemberNames(composeMergedApi(sdl, { fill: true }), 'Query')).toBe('id')
    const schema = composeMergedApi(sdl, { fill: true, validate: true })
    expect(only(schema, 'invalid-schema').message).toContain('N.pin')
  })

  test('stays marked as hidden without mergedApi', () => {
    const sdl = 'interface N { pin: Int } type Loan implements N { pin: Int @hidden }'
    expectSchema(
      compose([ACCOUNT, CARD, sdl], { fill: true, validate: false }),
      `${ACCOUNT} type Card { id: ID pin: Int @hidden } ${sdl}`,
    )
  })
})
