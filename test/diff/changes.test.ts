import { fragment } from 'schemax'
import { diff } from 'schemax/diff'
import { describe, expect, test } from 'vitest'
import { changeOf, linesOf, testChanges } from '../support/changes'
import { compose } from '../support/schemas'

const QUERY = 'type Query { a: Int }'
const withArguments = (text, rest = '') => `type Query { a(${text}): Int } ${rest}`
const withInput = (body) => withArguments('f: F', `input F ${body}`)
const withDirective = (text) => `${QUERY} directive @d${text}`

describe('what is no change', () => {
  const COST = 'directive @cost(n: [Float], id: ID) repeatable on FIELD_DEFINITION'
  const F = 'input F { a: Int = 1, b: [ID], f: F }'
  testChanges({
    'a schema block for the default roots': [QUERY, `schema { query: Query } ${QUERY}`, []],
    'declarations of built-ins': [
      'type Query @aws_iam { a: AWSJSON }',
      'scalar AWSJSON scalar AWSURL directive @aws_iam on OBJECT type Query @aws_iam { a: AWSJSON }',
      [],
    ],
    'the spelling of a default': [
      withArguments('a: ID = 7, b: Float = 1e2, c: String = "x", d: [[Int]] = 1'),
      withArguments('a: ID = "7", b: Float = 100, c: String = """x""", d: [[Int]] = [[1]]'),
      [],
    ],
    "an object's order, and a field of it that says its own default": [
      withArguments('f: F = { b: 7, f: {} }', F),
      withArguments('f: F = { f: { a: 1 }, a: 1, b: ["7"] }', F),
      [],
    ],
    'the order and spelling of uses': [
      `${COST} type Query { a: Int @cost(n: 1, id: 2) @cost(n: 3) }`,
      `${COST} type Query { a: Int @cost(n: [3.0]) @cost(id: "2", n: [1]) }`,
      [],
    ],
    'the order of locations': [
      withDirective(' on FIELD | QUERY'),
      withDirective(' on QUERY | FIELD'),
      [],
    ],
    "graphql's own reason for a deprecation": [
      'type Query { a: Int @deprecated }',
      'type Query { a: Int @deprecated(reason: "No longer supported") }',
      [],
    ],
  })
})

describe('types and roots', () => {
  testChanges({
    'another kind is one change': [
      'type Query { a: T } type T { x: ID }',
      'type Query { a: T } enum T { X }',
      ['breaking kind-changed T'],
    ],
    'a root comes': [
      QUERY,
      `${QUERY} type Mutation { m: Int }`,
      ['safe root-added Mutation', 'safe type-added Mutation'],
    ],
    'a root goes': [
      `${QUERY} type Mutation { m: Int }`,
      QUERY,
      ['breaking root-changed Mutation', 'breaking type-removed Mutation'],
    ],
    'a root is another type': [
      'schema { query: A } type A { a: Int } type B { a: Int }',
      'schema { query: B } type A { a: Int } type B { a: Int }',
      ['breaking root-changed A'],
    ],
    'a type starts and stops implementing': [
      'type Query { a: A } interface I { x: ID } interface J { x: ID } type A implements I { x: ID }',
      'type Query { a: A } interface I { x: ID } interface J { x: ID } type A implements J { x: ID }',
      ['breaking member-removed A', 'dangerous member-added A'],
    ],
    "names that are also an object's properties": [
      'type Query { constructor: toString } type toString { valueOf: ID, a: ID }',
      'type Query { constructor: toString } type toString { a: ID }',
      ['breaking field-removed toString.valueOf'],
    ],
  })
})

describe('members', () => {
  test.each([
    ['Int', 'Int!', 'safe', 'breaking'],
    ['Int!', 'Int', 'breaking', 'safe'],
    ['[[Int]]', '[[Int!]]!', 'safe', 'breaking'],
    ['[[Int!]!]', '[[Int]!]', 'breaking', 'safe'],
    ['[Int!]', '[Int]!', 'breaking', 'breaking'],
    ['Int', '[Int]', 'breaking', 'breaking'],
    ['[Int]!', 'Int!', 'breaking', 'breaking'],
    ['Int', 'Float!', 'breaking', 'breaking'],
  ])('%s to %s is %s in a result, and %s in an input', (was, is, asResult, asInput) => {
    const schemaWith = (type) =>
      `type Query { a(x: ${type}, f: F): ${type} } input F { x: ${type} }`
    expect(linesOf(schemaWith(was), schemaWith(is)).sort()).toEqual(
      [
        `${asResult} type-changed Query.a`,
        `${asInput} type-changed Query.a(x:)`,
        `${asInput} type-changed F.x`,
      ].sort(),
    )
  })

  testChanges({
    'input fields come and go': [
      withInput('{ old: Int, kept: Int }'),
      withInput('{ kept: Int, a: Int, b: Int! = 1, c: Int! }'),
      [
        'breaking field-added F.c',
        'breaking field-removed F.old',
        'safe field-added F.a',
        'safe field-added F.b',
      ],
    ],
    'defaults of input fields': [
      withInput('{ a: Int! = 1, b: Int = 1, c: Int, d: Int! = 1 }'),
      withInput('{ a: Int!, b: Int, c: Int = null, d: Int }'),
      [
        'breaking default-changed F.a',
        'dangerous default-changed F.b',
        'dangerous default-changed F.c',
        'dangerous default-changed F.d',
        'safe type-changed F.d',
      ],
    ],
    'a custom scalar sees what is written': [
      withArguments('x: AWSJSON = 7, y: [Int] = [1, 2], z: [Int] = null'),
      withArguments('x: AWSJSON = [7], y: [Int] = [2, 1], z: [Int] = [null]'),
      ['x', 'y', 'z'].map((name) => `dangerous default-changed Query.a(${name}:)`),
    ],
    'an enum that only an interface returns': [
      'type Query { i: I } interface I { e: [E!] } enum E { A }',
      'type Query { i: I } interface I { e: [E!] } enum E { A B }',
      ['dangerous value-added E.B'],
    ],
    'words, wherever they stand': [
      'type Query { a(x: E): Int } enum E { A @deprecated(reason: "Old") B }',
      '"S" schema { query: Query } "Q" type Query { a("X" x: E @deprecated): Int } enum E { A @deprecated(reason: "Gone") "B" B }',
      [
        'safe deprecation-changed E.A',
        'safe description-changed E.B',
        'safe description-changed Query',
        'safe deprecation-changed Query.a(x:)',
        'safe description-changed Query.a(x:)',
        'safe description-changed schema',
      ],
    ],
  })

  test.each([
    ['argument-removed', (use) => withArguments(`x: Int ${use}`), QUERY],
    [
      'value-removed',
      (use) => `type Query { a: E } enum E { A B ${use} }`,
      'type Query { a: E } enum E { A }',
    ],
  ])('%s says if it was deprecated', (code, before, after) => {
    expect(changeOf(code, before('@deprecated'), after).message).toContain('deprecated')
    expect(changeOf(code, before(''), after).message).not.toContain('deprecated')
  })
})

describe('directives', () => {
  test.each([
    [' on FIELD', ' on FIELD | QUERY', ['safe directive-changed @d']],
    [' on FIELD | QUERY', ' on FIELD', ['breaking directive-changed @d']],
    [' on FIELD | OBJECT', ' on FIELD', ['safe directive-changed @d']],
    [' repeatable on FIELD', ' on FIELD', ['breaking directive-changed @d']],
    [' repeatable on OBJECT', ' on OBJECT', ['safe directive-changed @d']],
    [' on FIELD', ' repeatable on FIELD', ['safe directive-changed @d']],
    ['(x: Int) on FIELD', ' on FIELD', ['breaking argument-removed @d(x:)']],
    ['(x: Int) on OBJECT', ' on OBJECT', ['safe argument-removed @d(x:)']],
    [' on FIELD', '(x: Int!) on FIELD', ['breaking argument-added @d(x:)']],
    [' on OBJECT', '(x: Int!) on OBJECT', ['safe argument-added @d(x:)']],
    ['(x: Int = 1) on QUERY', '(x: Int = 2) on QUERY', ['dangerous default-changed @d(x:)']],
    ['(x: Int) on ENUM', '(x: ID) on ENUM', ['safe type-changed @d(x:)']],
  ])('@d%s to @d%s', (was, is, expected) => {
    expect(linesOf(withDirective(was), withDirective(is))).toEqual(expected)
  })

  const ANYWHERE = 'directive @d on SCHEMA | OBJECT | ARGUMENT_DEFINITION | ENUM_VALUE | SCALAR'
  const everywhere = (use) =>
    `${ANYWHERE} schema ${use} { query: Query } type Query ${use} { a(x: E ${use}): S } enum E { A ${use} } scalar S ${use}`
  const PLACES = ['E.A', 'Query', 'Query.a(x:)', 'S', 'schema']
  const subscribed = (use) =>
    `${QUERY} type Mutation { put: Int, drop: Int } type Subscription { on: Int ${use} }`
  const BOTH = subscribed('@aws_subscribe(mutations: ["put", "drop"])')
  testChanges({
    'a definition comes': [QUERY, withDirective('(x: Int!) on FIELD'), ['safe directive-added @d']],
    'a use comes': [
      everywhere(''),
      everywhere('@d'),
      PLACES.map((place) => `dangerous use-changed ${place}`),
    ],
    'a use goes': [
      everywhere('@d'),
      everywhere(''),
      PLACES.map((place) => `dangerous use-changed ${place}`),
    ],
    'an input gains @oneOf': [
      withInput('{ a: Int }'),
      withInput('@oneOf { a: Int }'),
      ['breaking use-changed F'],
    ],
    'an input loses @oneOf': [
      withInput('@oneOf { a: Int }'),
      withInput('{ a: Int }'),
      ['dangerous use-changed F'],
    ],
    'a subscription gains a mutation': [
      subscribed('@aws_subscribe(mutations: "put")'),
      BOTH,
      ['dangerous use-changed Subscription.on'],
    ],
    'a subscription loses all': [BOTH, subscribed(''), ['breaking use-changed Subscription.on']],
    'its mutations are in another order': [
      BOTH,
      subscribed('@aws_subscribe(mutations: ["drop", "put"])'),
      [],
    ],
  })
})

describe('renames', () => {
  const fleet = (van, node) =>
    `type Query { v: ${van}, n: ${node}, u: U } union U = ${van} interface ${node} { next: ${van} } type ${van} implements ${node} { next: ${van} }`
  testChanges({
    'a root': [
      QUERY,
      'schema { query: Root } type Root { a: Int }',
      ['breaking type-renamed Root'],
    ],
    'mentions in unions and implements': [
      fleet('Van', 'Node'),
      fleet('Truck', 'Thing'),
      ['breaking type-renamed Thing', 'breaking type-renamed Truck'],
    ],
    'one within another': [
      'type Query { a: A } type A { b(e: E): Int } enum E { X Y }',
      'type Query { a: B! } type B { b(e: F): Int } enum F { X }',
      [
        'breaking type-renamed B',
        'breaking type-renamed F',
        'breaking value-removed F.Y',
        'safe type-changed Query.a',
      ],
    ],
    'a place that is gone does not count': [
      'type Query { a: A, b: A } scalar A',
      'type Query { a: B } scalar B',
      ['breaking type-renamed B', 'breaking field-removed Query.b'],
    ],
    'two become one': [
      'type Query { a: A, b: B } type A { x: ID } type B { x: ID, y: ID }',
      'type Query { a: C, b: C } type C { x: ID }',
      ['breaking type-renamed C', 'breaking type-renamed C', 'breaking field-removed C.y'],
    ],
    'none with no place': [
      'type Query { u: U } union U = A type A { x: ID }',
      'type Query { u: U } union U = B type B { x: ID }',
      [
        'breaking type-removed A',
        'breaking member-removed U',
        'dangerous member-added U',
        'safe type-added B',
      ],
    ],
    'none to another kind': [
      'type Query { a: A } scalar A',
      'type Query { a: B } enum B { X }',
      ['breaking type-removed A', 'breaking type-changed Query.a', 'safe type-added B'],
    ],
    'none if one place has another type': [
      'type Query { a: A, b: A } scalar A',
      'type Query { a: B, b: Int } scalar B',
      [
        'breaking type-removed A',
        'breaking type-changed Query.a',
        'breaking type-changed Query.b',
        'safe type-added B',
      ],
    ],
  })

  const withEnum = (...values) => ['type Query', { a: { order: values, ':': 'Int' } }]
  const generatedIn = (item) => /(?:Enum|Type)_\d+/.exec(compose(item).toString())[0]

  test('the hint keeps a hashed name of any length, from a committed output too', () => {
    const lengths = new Set()
    for (const values of [['A'], ['A', 'B'], ['A', 'B', 'C'], ['UP', 'DOWN']]) {
      const name = generatedIn(withEnum(...values))
      lengths.add(name.length)
      const committed = compose(withEnum(...values)).toString()
      const named = withEnum(...values, '__name:Order')
      expect(changeOf('type-renamed', committed, named).hint).toContain(`'__name:${name}'`)
      expect(linesOf(committed, withEnum(...values, 'Z', `__name:${name}`))).toEqual([
        `safe value-added ${name}.Z`,
      ])
    }
    expect(lengths.size).toBeGreaterThan(1)
  })

  test('the hint is there when one of two equal inline types changes', () => {
    const both = (second) => ['type Query', { a: { ':': { x: 'ID' } }, b: { ':': second } }]
    const { hint } = changeOf('type-changed', both({ x: 'ID' }), both({ x: 'ID', y: 'ID' }))
    expect(hint).toContain(`__name: '${generatedIn(both({ x: 'ID' }))}'`)
  })

  test('the hint is there for a name from a path, and not for a written one', () => {
    const item = ['type Query', { a: { ':': { x: 'ID' } } }]
    const { hint } = changeOf('type-renamed', compose(item, { naming: 'path' }), item)
    expect(hint).toContain("__name: 'QueryA'")
    expect(
      changeOf('type-renamed', 'type Query { a: A } scalar A', 'type Query { a: B } scalar B'),
    ).not.toHaveProperty('hint')
  })
})

describe('unused types', () => {
  const LINK =
    'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])'
  test.each([
    ['nothing', 'safe', `${QUERY} type Other { t: T }`, 'type T'],
    ['a mutation', 'breaking', `${QUERY} type Mutation { t: [T] }`, 'type T'],
    ['a union', 'breaking', 'type Query { u: U } union U = T', 'type T'],
    [
      'its interface',
      'breaking',
      'type Query { i: I } interface I { x: ID }',
      'type T implements I',
    ],
    [
      'its object',
      'breaking',
      'type Query { a: A } type A implements T { x: ID, y: ID }',
      'interface T',
    ],
    ['an input', 'breaking', withInput('{ t: T }'), 'input T'],
    ["a client's directive", 'breaking', withDirective('(t: T) on FIELD'), 'input T'],
    ["a schema's directive", 'safe', withDirective('(t: T) on OBJECT'), 'input T'],
    ['a schema with no query root', 'breaking', 'type Mutation { m: Int }', 'type T'],
    ['a subgraph', 'breaking', `${LINK} ${QUERY}`, 'type T'],
    [
      'a subgraph of Federation 1',
      'breaking',
      `${QUERY} directive @key(fields: String!) on OBJECT`,
      'type T @key(fields: "x")',
    ],
  ])('a type that is reached by %s: %s', (_, level, rest, head) => {
    expect(linesOf(`${rest} ${head} { x: ID, y: ID }`, `${rest} ${head} { x: ID }`)).toEqual([
      `${level} field-removed T.y`,
    ])
  })

  testChanges({
    'only the former schema counts': [
      `${QUERY} type T { x: ID, y: ID }`,
      'type Query { a: Int, t: T } type T { x: ID }',
      ['safe field-added Query.t', 'safe field-removed T.y'],
    ],
  })
})

test('a change is placed in the new schema, and what is removed in the old one', () => {
  const before = fragment('old.graphql', 'type Query {\n  gone: Int\n  kept: Int\n}')
  const after = [
    fragment('a.graphql', '\ntype Query {\n\n  kept: ID\n}'),
    fragment('b.ts', 'type Query', { fresh: 'Int' }),
  ]
  expect(diff(before, after)).toStrictEqual([
    {
      level: 'breaking',
      code: 'field-removed',
      coordinate: 'Query.gone',
      message: 'Query.gone is removed.',
      locations: [{ source: 'old.graphql', line: 2, column: 3 }],
    },
    {
      level: 'breaking',
      code: 'type-changed',
      coordinate: 'Query.kept',
      message: 'Query.kept was Int, and is ID.',
      locations: [{ source: 'a.graphql', line: 4, column: 3 }],
    },
    {
      level: 'safe',
      code: 'field-added',
      coordinate: 'Query.fresh',
      message: 'Query.fresh is added as Int.',
      locations: [{ source: 'b.ts', path: 'Query.fresh' }],
    },
  ])
})
