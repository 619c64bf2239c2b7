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
