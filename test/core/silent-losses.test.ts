import { fragment } from 'schemax'
import { describe, expect, test } from 'vitest'
import { codesOf, compose, expectSchema, only } from '../support/schemas'

// In each of these cases, a careless merge would drop or change something without a diagnostic.

const QUERY = 'type Query { q: Int }'
const MERGED_API = { appsync: { mergedApi: true } }
const getBothOrders = (items) => [items, items.toReversed()]

describe('nested lists', () => {
  test.each([
    ['7', '[7]', true],
    ['7', '[[7]]', true],
    ['[7]', '[[7]]', true],
    ['["a", "b"]', '[["a"], ["b"]]', true],
    ['["a", "b"]', '[["a", "b"]]', false],
    ['[["a"], ["b"]]', '[["a", "b"]]', false],
    ['{ of: [1, 2] }', '{ of: [[1, 2]] }', false],
    ['[]', '[[]]', false],
    ['null', '[null]', false],
  ])('%s equals %s: %s', (a, b, isEqual) => {
    const getCodes = (createSdl) =>
      codesOf(
        compose([
          'scalar J directive @x(a: J) on OBJECT | FIELD_DEFINITION',
          createSdl(a),
          createSdl(b),
        ]),
      )
    expect([
      getCodes((value) => `type Query { f(a: J = ${value}): Int }`),
      getCodes((value) => `type Query { f: Int @x(a: ${value}) }`),
      getCodes((value) => `type Query @x(a: ${value}) { f: Int }`),
    ]).toEqual(
      isEqual
        ? [[], [], []]
        : [['default-conflict'], ['directive-conflict'], ['directive-conflict']],
    )
  })
})

describe("a standard scalar's name", () => {
  test.each([
    ['an enum', ['enum Boolean { YES }']],
    ['an input', ['input Int { a: ID }']],
    ['an interface', ['interface Float { a: ID }']],
    ['a union', ['union String = Query']],
    ['an extension', ['extend type ID { a: Int }'], { validate: false }],
    ['an inline type', ['type A', { a: { ':': { __name: 'ID', b: 'Int' } } }]],
    ['a rule', ['type A { a: Int }'], { typeResolutions: [{ def: 'type A', to: 'type ID' }] }],
    ['@renamed', ['type A @renamed(to: "ID") { a: Int }'], MERGED_API],
  ])('cannot be used by %s', (_, items, options) => {
    only(compose([QUERY, ...items], options), 'kind-conflict')
  })

  test('is allowed if a type resolution renames the type', () => {
    const typeResolutions = [{ def: 'type ID', to: 'type Id' }]
    expectSchema(
      compose('type Query { a: ID } type ID { a: Int }', { typeResolutions }),
      'type Query { a: Id } type Id { a: Int }',
    )
  })
})

describe('two roots that are renamed to different names', () => {
  const createRenamedQuery = (to, fields) => `type Query @renamed(to: "${to}") { ${fields} }`

  test.each([
    ['neither is returned', 'a: Int', 'b: Int'],
    ['one returns itself', 'a: A', 'b: Int'],
    ['each returns the other', 'a: B', 'b: A'],
  ])('conflict if %s', (_, a, b) => {
    for (const items of getBothOrders([createRenamedQuery('A', a), createRenamedQuery('B', b)]))
      only(compose(items, MERGED_API), 'root-conflict')
  })

  test('the one that returns the other is the root, in any order', () => {
    for (const items of getBothOrders([
      createRenamedQuery('A', 'a: Int'),
      createRenamedQuery('B', 'b: A'),
    ]))
      expectSchema(
        compose(items, MERGED_API),
        'type A { a: Int } type B { b: A } schema { query: B }',
      )
  })

  test.each(['Query', 'Mutation'])(
    'the suggested schema block resolves a conflict between two %s types',
    (root) => {
      const items = ['a', 'b'].map((name) => fragment(name, `type ${root} { ${name}: Int }`))
      if (root !== 'Query') items.push(fragment('c', QUERY))
      const typeResolutions = ['a', 'b'].map((name) => ({
        def: `type ${root}`,
        to: `type ${name}${root}`,
        in: name,
      }))
      const { hint } = only(compose(items, { typeResolutions }), 'root-conflict')
      const [block] = /schema \{.*\}/.exec(hint)
      expect(compose([...items, block], { typeResolutions }).check()).toEqual([])
    },
  )
})

describe('a Mutation or Subscription that is not an object type', () => {
  test.each([
    'input Mutation { a: Int }',
    'enum Subscription { A }',
    'interface Mutation { a: Int }',
    'scalar Subscription',
  ])('%s is unreachable', (sdl) => {
    expect(only(compose([QUERY, sdl]), 'unreachable-root').severity).toBe('warning')
  })

  test.each([
    [['type A { plan: Subscription } enum Subscription { FREE }']],
    [['type A { a(change: Mutation): Int } input Mutation { a: Int }']],
    [['type A implements Mutation { a: Int } interface Mutation { a: Int }']],
    [['directive @x(a: Mutation) on FIELD enum Mutation { A }']],
    [['input Mutation { a: Int }', 'input A extends Mutation', { b: 'Int' }]],
  ])('gets no warning if something refers to it, as in %j', (items) => {
    expect(compose([QUERY, ...items]).check()).toEqual([])
  })
})

describe('@renamed also updates default values', () => {
  const ENUM = 'enum E { A @renamed(to: "B") C }'

  test.each([
    [
      'inside lists, objects and directive arguments',
      [
        `${ENUM} input I { e: [E] = [A, C] n: Int @renamed(to: "m") } directive @d(e: E = A) on OBJECT type Query @d(e: A) { f(i: [I] = { e: A, n: 1 }): Int }`,
      ],
      'enum E { B C } input I { e: [E] = [B, C] m: Int } directive @d(e: E = B) on OBJECT type Query @d(e: B) { f(i: [I] = { e: B, m: 1 }): Int }',
    ],
    [
      'when two values swap names, but not in a fragment that has its own enum',
      [
        'enum E @renamed(to: "F") { A @renamed(to: "B") B @renamed(to: "A") } type Query { f(e: E = A): Int }',
        'enum E { A } type Query { g(e: E = A): Int }',
      ],
      'enum F { A B } enum E { A } type Query { f(e: F = B): Int g(e: E = A): Int }',
    ],
    [
      'using the input type of the same fragment, if another fragment has one with that name',
      [
        'input I { e: Int }',
        `${ENUM} input I @renamed(to: "J") { e: E } type Query { f(i: I = { e: A }): Int }`,
      ],
      'enum E { B C } input I { e: Int } input J { e: E } type Query { f(i: J = { e: B }): Int }',
    ],
    [
      'in another fragment, if no copy of the enum keeps the old value',
      [ENUM, 'type Query { f(e: E = A): Int }'],
      'enum E { B C } type Query { f(e: E = B): Int }',
    ],
    [
      'but not in another fragment, if a copy of the enum keeps the old value',
      [ENUM, 'enum E { A }', 'type Query { f(e: E = A): Int }'],
      'enum E { A B C } type Query { f(e: E = A): Int }',
    ],
    [
      'for fields and values that were copied by extends',
      [
        [
          `${ENUM} input P { e: E n: Int @renamed(to: "m") } type Query { f(i: I = { e: A, n: 1 }, g: G = A): Int }`,
          ...['input I extends P', { o: 'Int' }, 'enum G extends E', ['Z']],
        ],
      ],
      'enum E { B C } enum G { B C Z } input P { e: E m: Int } input I { e: E m: Int o: Int } type Query { f(i: I = { e: B, m: 1 }, g: G = B): Int }',
    ],
  ])('%s', (_, fragments, expected) => {
    for (const items of getBothOrders(fragments)) {
      const named = items.map((item, index) => fragment(`service ${index}`, item))
      expectSchema(compose(named, MERGED_API), expected)
    }
  })
})

test.each([
  [{ typeResolutions: [{ def: /^type T/, mergeDirectives: true }] }],
  [{ typeResolutions: [{ def: /^type T/, preserveAccess: true }] }],
  [{ directiveConflicts: 'merge' }],
])('@hidden on one of two heads leaves the type visible under %o', (options) => {
  for (const items of getBothOrders([
    QUERY,
    'type T @hidden { x: Int z: Int }',
    'type T { y: Int z: Int }',
  ]))
    expectSchema(compose(items, options), `${QUERY} type T { x: Int @hidden y: Int z: Int }`)
})

describe('fill from two interfaces', () => {
  const composeWithFill = (a, b, body = '', options = {}) =>
    compose([QUERY, `interface A { ${a} } interface B { ${b} } type T implements A & B ${body}`], {
      fill: true,
      ...options,
    })

  test.each([
    ['@aws_iam', ''],
    ['', '@aws_iam'],
    ['@aws_iam', '@aws_oidc'],
    ['@aws_auth(cognito_groups: ["a"])', '@aws_auth(cognito_groups: ["b"])'],
  ])('"%s" conflicts with "%s", unless the type defines the field itself', (a, b) => {
    const fields = [`x: Int ${a}`, `x: Int ${b}`] as const
    only(composeWithFill(...fields), 'access-conflict')
    only(composeWithFill(...fields, '', { fieldConflicts: 'first' }), 'access-conflict')
    expect(composeWithFill(...fields, '{ x: Int @aws_iam }').check()).toEqual([])
  })

  test('the first interface wins if the fields differ in anything other than access', () => {
    const [a, b] = ['"first" x: Int!', '"second" x: Int @deprecated']
    expectSchema(
      composeWithFill(a, b),
      `${QUERY} interface A { ${a} } interface B { ${b} } type T implements A & B { ${a} }`,
    )
  })
})
