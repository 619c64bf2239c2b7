import { fragment } from 'schemax'
import { describe, expect, test } from 'vitest'
import { codesOf, compose, expectSchema, only } from '../support/schemas'

const resolved = (items, ...typeResolutions) => compose(items, { validate: false, typeResolutions })
const heads = [
  'type A @bb { a: Int }',
  'type A @c { b: Int }',
  'type A @dd { c: Int }',
  'type A @e { d: Int }',
]

describe('the resulting head', () => {
  const reduce = () => 'type A @reduced'

  test.each([
    [{}, '@bb'],
    [{ keepLongest: true }, '@bb'],
    [{ keepShortest: true, to: 'type A @to' }, '@c'],
    [{ to: 'type A @to', reduce }, '@to'],
    [{ reduce, keepLongest: true }, '@reduced'],
    [{ mergeDirectives: true }, '@bb @c @dd @e'],
  ])('%o', (rule, directives) => {
    expectSchema(
      resolved(heads, { def: /^type A/g, ...rule }),
      `type A ${directives} { a: Int b: Int c: Int d: Int }`,
    )
  })

  test('reduce sees every match, with a fresh context on each run', () => {
    const calls = []
    const schema = resolved(['  type A @a ', {}, 'type   A @b'], {
      def: /A/,
      reduce(current, head, context) {
        calls.push([current, head, (context.count = (context.count ?? 0) + 1)])
        return `${current} @n${context.count}`
      },
    })
    expect(schema.toString()).toBe(schema.toString())
    expect(calls.slice(2)).toEqual([
      ['type A @a', 'type A @a', 1],
      ['type A @a @n1', 'type A @b', 2],
    ])
  })

  test.each([
    [{ reduce: () => JSON.parse('{') }],
    [{ reduce: () => undefined }],
    [{ reduce: () => 'type' }],
    [{ to: 'type B { evil: Int }' }],
    [{ to: 'scalar B' }],
    [{ to: 'directive @b on FIELD' }],
  ])('%o is an invalid rule', (rule) => {
    only(resolved(['type A { a: Int }'], { def: 'type A', ...rule }), 'invalid-rule')
  })

  test('can have another kind, if the fields fit that kind', () => {
    expectSchema(
      resolved(['type A { a: Int }', 'input A { b: Int }'], { def: 'type A', to: 'input A' }),
      'input A { a: Int b: Int }',
    )
    only(resolved(['type A { a(x: Int): Int }'], { def: 'type A', to: 'input A' }), 'invalid-rule')
  })
})

describe('matching', () => {
  test('ignores spacing, descriptions, bodies and members', () => {
    const schema = resolved(['"Doc" union U @a( x : [1,2] ) = A | B'], {
      def: 'union U@a(x:[1 2])',
      to: 'union V',
    })
    expectSchema(schema, '"Doc" union V = A | B')
  })

  test('uses the first rule that matches, and prints the matched types last', () => {
    const schema = resolved(
      ['scalar A scalar B scalar C'],
      { def: 'scalar B' },
      { def: /[AB]/, to: 'scalar D' },
      { def: 'scalar A' },
    )
    expect(schema.toString()).toBe('scalar C\n\nscalar B\n\nscalar D')
    expect(only(schema, 'unused-rule').message).toContain('typeResolutions[2]')
  })

  test('a head that no rule matches still conflicts', () => {
    only(
      resolved(heads.slice(0, 3), { def: /@bb|@c/, mergeDirectives: true }),
      'directive-conflict',
    )
  })

  test('treats the extensions of an undefined root as definitions', () => {
    const schema = resolved(['extend type Query { a: Int }'], {
      def: 'type Query',
      to: 'type Query @a',
    })
    expectSchema(schema, 'type Query @a { a: Int }')
  })

  test('mergeDirectives works name by name', () => {
    expectSchema(
      resolved(['type A @a type AB @b', 'type A @c'], { def: /^type A/, mergeDirectives: true }),
      'type A @a @c type AB @b',
    )
  })

  test('an unused rule names the nearest head or fragment', () => {
    expect(only(resolved(['type User'], { def: 'type Usr' }), 'unused-rule').hint).toContain(
      'type User',
    )
    expect(
      only(
        resolved([fragment('billing', 'type A')], { def: 'type A', in: 'biling' }),
        'unused-rule',
      ).hint,
    ).toContain('billing')
  })
})

describe('a new name', () => {
  test('is applied to every reference', () => {
    const items = [
      'interface N { n: [N!] } extend interface N @x type A implements N { a(i: I): N } input I { i: I } union U = A',
      'directive @d(i: I) on OBJECT schema { query: A } extend type A @d',
      ['type B extends A', {}],
    ]
    const rules = [
      ['interface N', 'interface M'],
      ['input I', 'input J'],
      ['type A implements N', 'type Z implements N'],
      [/^directive @d/, 'directive @e'],
    ]
    const schema = resolved(items, ...rules.map(([def, to]) => ({ def, to })))
    expect(codesOf(schema)).toEqual([])
    expectSchema(
      schema,
      `interface M @x { n: [M!] } type Z implements M @e { a(i: J): M } input J { i: J } union U = Z
       directive @e(i: J) on OBJECT schema { query: Z } type B implements M { a(i: J): M }`,
    )
  })

  test('can be swapped with another', () => {
    const schema = resolved(
      ['type A { b: B } type B { a: A }'],
      { def: 'type A', to: 'type B' },
      { def: 'type B', to: 'type A' },
    )
    expectSchema(schema, 'type B { b: A } type A { a: B }')
  })

  test('is applied to named inline types', () => {
    const schema = resolved(
      ['type Q', { a: { ':': { '#': 'A', b: 'Int' } } }, 'type A', { c: 'Int' }],
      { def: 'type A', to: 'type B' },
    )
    expectSchema(schema, 'type Q { a: B } type B { b: Int c: Int }')
  })

  test('that is built in needs no declaration', () => {
    const schema = resolved(
      ['scalar J scalar S type A { j: J s: S }'],
      { def: 'scalar J', to: 'scalar AWSJSON' },
      { def: 'scalar S', to: 'scalar String' },
    )
    expectSchema(schema, 'type A { j: AWSJSON s: String }')
  })

  test('stays within the fragment that "in" names, and those inside it', () => {
    const items = [
      fragment('shop', 'type Item { a: Item }'),
      fragment('billing', 'input Item { b: Item }', fragment('more', 'input C { i: Item }')),
    ]
    expectSchema(
      resolved(items, { def: 'input Item', to: 'input Line', in: 'billing' }),
      'type Item { a: Item } input Line { b: Line } input C { i: Line }',
    )
  })

  test('cannot differ between two rules', () => {
    only(
      resolved(
        ['type A @a', 'type A @b'],
        { def: /@a/, to: 'type B' },
        { def: /@b/, to: 'type C' },
      ),
      'invalid-rule',
    )
  })
})

describe('a resolution that adds a parent', () => {
  const typeResolutions = [{ def: 'type B @aws_iam', to: 'type B extends A @aws_iam' }]

  test("gives the type the parent's fields", () => {
    const defs = [
      'type Query { b: B } type A { id: ID }',
      'type B @aws_iam { x: Int }',
      'type B @aws_iam { y: Int }',
    ]
    expectSchema(
      compose(defs, { typeResolutions }),
      'type Query { b: B } type A { id: ID } type B @aws_iam { id: ID x: Int y: Int }',
    )
  })

  test('cannot silently change who may read those fields', () => {
    const defs = [
      'type Query { b: B } type A @aws_api_key { id: ID }',
      'type B @aws_iam { x: Int }',
    ]
    expect(only(compose(defs, { typeResolutions }), 'access-changed').message).toContain(
      'B.id changes from @aws_api_key on A to @aws_iam',
    )
  })
})
