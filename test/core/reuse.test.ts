import { describe, expect, test } from 'vitest'
import { codesOf, compose, expectSchema, only } from '../support/schemas'

const composeWithoutRoot = (items, options) =>
  compose(items, { ignoreRules: ['no-query-root'], ...options })

describe('extends', () => {
  test('puts copied fields first, through any number of levels and in any definition order', () => {
    const items = [
      'type C extends B',
      { c: 'Int', a: 'Int!' },
      'type B implements N extends A @aws_iam',
      { b: 'Int' },
      'type A',
      { a: 'Int' },
      'extend type A { z: Int } interface N { z: Int }',
    ]
    expect(composeWithoutRoot(items).toString()).toContain(
      'type C implements N {\n\tz: Int\n\tb: Int\n\tc: Int\n\ta: Int!\n}',
    )
  })

  test('copies between kinds of type, and drops the directives that are not allowed there', () => {
    const declared =
      'directive @out on FIELD_DEFINITION directive @both on FIELD_DEFINITION | INPUT_FIELD_DEFINITION'
    const user =
      'type User { id: ID! @deprecated "Doc" name: String @out @both @aws_iam @deprecated boss: User }'
    expectSchema(
      composeWithoutRoot([declared, user, 'input UserInput extends User', { boss: 'ID' }]),
      `${declared} ${user} input UserInput { id: ID! "Doc" name: String @both @deprecated boss: ID }`,
    )
    expectSchema(
      composeWithoutRoot(['input I { a: Int = 1 }', 'type T extends I', {}]),
      'input I { a: Int = 1 } type T { a: Int }',
    )
    expectSchema(
      composeWithoutRoot(['enum A', ['X'], 'enum B extends A', ['Y']]),
      'enum A { X } enum B { X Y }',
    )
  })

  test('reports each field that cannot become an input field', () => {
    const schema = composeWithoutRoot([
      'type User { boss: User posts(n: Int): Int }',
      'input I extends User',
      {},
    ])
    expect(schema.check().map(({ code, message }) => [code, message])).toEqual([
      ['invalid-extends', 'The input I cannot copy User.boss, which has the output type User.'],
      ['invalid-extends', 'The input I cannot copy User.posts, which has arguments.'],
    ])
  })

  test('copies from the parents of every head, and reports parents that disagree', () => {
    const items = [
      'type A { a: Int x: Int } type B { b: Int x: ID }',
      'type C extends A',
      {},
      'type C extends B',
      {},
    ]
    only(composeWithoutRoot(items), 'invalid-extends')
    expect(composeWithoutRoot([...items, 'type C', { x: 'ID' }]).toString()).toContain(
      'type C {\n\ta: Int\n\tb: Int\n\tx: ID\n}',
    )
  })

  test('reports cycles, unknown parents and parents of the wrong kind', () => {
    expect(
      only(composeWithoutRoot(['type A extends B', {}, 'type B extends A', {}]), 'extends-cycle')
        .message,
    ).toContain('A → B → A')
    only(composeWithoutRoot(['type A extends A', {}]), 'extends-cycle')
    expect(
      only(composeWithoutRoot(['type A extends Usr', {}, 'type User { a: Int }']), 'unknown-parent')
        .hint,
    ).toContain('User')
    only(composeWithoutRoot(['type A extends E', {}, 'enum E { X }']), 'invalid-extends')
  })

  test('reports an error in a copied field once, where it was written', () => {
    const { locations } = only(
      composeWithoutRoot(['type A', { a: 'Nope' }, 'type B extends A', {}]),
      'invalid-schema',
    )
    expect(locations[0].path).toBe('A.a')
  })

  test('warns when it drops an auth directive', () => {
    const parent = 'type A @aws_iam { a: Int b: Int @aws_oidc }'
    expect(
      only(composeWithoutRoot([parent, 'type B extends A', {}]), 'access-changed').message,
    ).toMatch(/^Who may read B\.a changes from @aws_iam/)
    expect(
      codesOf(
        composeWithoutRoot([parent, 'type B extends A @aws_iam', {}, 'input I extends A', {}]),
      ),
    ).toEqual([])
  })

  test('gives copied fields the auth directives of the extending head under preserve-access', () => {
    const items = [
      'type A { a: Int }',
      ['type B extends A @aws_iam', {}],
      ['type B @aws_api_key', { b: 'Int' }],
    ]
    expectSchema(
      composeWithoutRoot(items, { directiveConflicts: 'preserve-access' }),
      'type A { a: Int } type B { a: Int @aws_iam b: Int @aws_api_key }',
    )
  })
})

describe('fill', () => {
  test('appends the missing fields, including those from interfaces of interfaces', () => {
    const sdl =
      'type T implements B & A { t: Int } interface B implements A { b: Int } interface A { a(x: Int): Int }'
    expect(composeWithoutRoot(sdl, { fill: true }).toString()).toContain(
      '{\n\tt: Int\n\tb: Int\n\ta(x: Int): Int\n}',
    )
  })

  test('warns when a copied field has different auth directives from the type', () => {
    const node = 'interface N { id: ID @aws_api_key }'
    only(
      composeWithoutRoot([node, 'type T implements N @aws_iam { a: Int }'], { fill: true }),
      'access-changed',
    )
    expect(
      codesOf(
        composeWithoutRoot([node, 'type T implements N @aws_api_key { a: Int }'], { fill: true }),
      ),
    ).toEqual([])
  })
})

describe('omit and copied fields', () => {
  const CHAIN = ['type A { id: ID pin: Int }', 'type B extends A', {}, 'type C extends B', {}]
  const getAdvice = (items, omit, options) =>
    composeWithoutRoot([items], { omit, strict: true, ...options })
      .check()
      .map(({ code, severity, message }) => {
        expect([code, severity]).toEqual(['omitted-field-copied', 'warning'])
        return message.match(/\w+\.\w+/g).join(' > ')
      })

  test('keeps the copy in a child type, and says how to omit it', () => {
    const schema = composeWithoutRoot([CHAIN], { omit: ['B.pin'] })
    expectSchema(schema, 'type A { id: ID pin: Int } type B { id: ID } type C { id: ID pin: Int }')
    expect(only(schema, 'omitted-field-copied').hint).toContain('"C.pin"')
  })

  test.each([
    [['A.pin'], ['A.pin > B.pin', 'A.pin > C.pin']],
    [['A.p*', 'B'], ['A.pin > C.pin']],
    [['A.pin', 'B', 'B.pin'], ['A.pin > C.pin']],
    [['A.pin', 'B.pin'], ['B.pin > C.pin']],
    [['A.pin', 'B', 'C', 'C.pin'], []],
    [['*.pin'], []],
    [['A'], []],
    [['A', 'A.pin'], []],
    [['C.pin'], []],
  ])('omit: %j gives the advice %j', (omit, expected) => {
    expect(getAdvice(CHAIN, omit)).toEqual(expected)
  })

  test('covers enum values, a second parent and fill, but not a field of the child itself', () => {
    expect(getAdvice(['enum A { X Y }', 'enum B extends A', ['Z']], ['A.Y'])).toEqual(['A.Y > B.Y'])
    const twoParents = [...CHAIN, 'type D { d: ID pin: Int }', 'type C extends D', {}]
    expect(getAdvice(twoParents, ['D.pin'])).toEqual(['D.pin > C.pin'])
    const filled = ['interface N { id: ID pin: Int } type A implements N { a: Int }']
    expect(getAdvice(filled, ['N.pin'], { fill: true })).toEqual(['N.pin > A.pin'])
    expect(getAdvice([...CHAIN, 'type B { pin: Int }'], ['A.pin'])).toEqual([])
  })

  test('does not let fill bring back an omitted field', () => {
    const sdl = 'interface N { id: ID pin: Int } type A implements N { a: Int }'
    only(composeWithoutRoot(sdl, { fill: true, omit: ['A.pin'] }), 'invalid-schema')
  })
})
