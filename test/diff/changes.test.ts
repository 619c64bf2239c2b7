import { fragment } from 'schemax'
import { diff } from 'schemax/diff'
import { describe, expect, test } from 'vitest'
import { changeOf, linesOf, testChanges } from '../support/changes'
import { compose } from '../support/schemas'

const QUERY = 'type Query { a: Int }'
const withArguments = (text, rest = '') => `type Query { a(${text}): Int } ${rest}`
const withInput = (body) => withArguments('f: F', `input F ${body}`)
const withDirective = (text) => `${QUERY} directive @d${text}`

describe('differences that are not changes', () => {
  const COST = 'directive @cost(n: [Float], id: ID) repeatable on FIELD_DEFINITION'
  const F = 'input F { a: Int = 1, b: [ID], f: F }'
  testChanges({
    'a schema definition for the default roots': [QUERY, `schema { query: Query } ${QUERY}`, []],
    'declarations of built-ins': [
      'type Query @aws_iam { a: AWSJSON }',
      'scalar AWSJSON scalar AWSURL directive @aws_iam on OBJECT type Query @aws_iam { a: AWSJSON }',
      [],
    ],
    'an equal default value that is written differently': [
      withArguments('a: ID = 7, b: Float = 1e2, c: String = "x", d: [[Int]] = 1'),
      withArguments('a: ID = "7", b: Float = 100, c: String = """x""", d: [[Int]] = [[1]]'),
      [],
    ],
    "the order of an object's fields, and a field that is set to its default value": [
      withArguments('f: F = { b: 7, f: {} }', F),
      withArguments('f: F = { f: { a: 1 }, a: 1, b: ["7"] }', F),
      [],
    ],
    'the order of applied directives, and how their arguments are written': [
      `${COST} type Query { a: Int @cost(n: 1, id: 2) @cost(n: 3) }`,
      `${COST} type Query { a: Int @cost(n: [3.0]) @cost(id: "2", n: [1]) }`,
      [],
    ],
    'the order of locations': [
      withDirective(' on FIELD | QUERY'),
      withDirective(' on QUERY | FIELD'),
      [],
    ],
    'writing out the default deprecation reason': [
      'type Query { a: Int @deprecated }',
      'type Query { a: Int @deprecated(reason: "No longer supported") }',
      [],
    ],
  })
})

describe('types and roots', () => {
  testChanges({
    'a change of kind is reported once': [
      'type Query { a: T } type T { x: ID }',
      'type Query { a: T } enum T { X }',
      ['breaking kind-changed T'],
    ],
    'a root is added': [
      QUERY,
      `${QUERY} type Mutation { m: Int }`,
      ['safe root-added Mutation', 'safe type-added Mutation'],
    ],
    'a root is removed': [
      `${QUERY} type Mutation { m: Int }`,
      QUERY,
      ['breaking root-changed Mutation', 'breaking type-removed Mutation'],
    ],
    'a root is replaced by another type': [
      'schema { query: A } type A { a: Int } type B { a: Int }',
      'schema { query: B } type A { a: Int } type B { a: Int }',
      ['breaking root-changed A'],
    ],
    'a type implements a different interface': [
      'type Query { a: A } interface I { x: ID } interface J { x: ID } type A implements I { x: ID }',
      'type Query { a: A } interface I { x: ID } interface J { x: ID } type A implements J { x: ID }',
      ['breaking member-removed A', 'dangerous member-added A'],
    ],
    'names that are also properties of Object.prototype': [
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
  ])('%s to %s is %s in an output, and %s in an input', (before, after, asOutput, asInput) => {
    const createSchema = (type) =>
      `type Query { a(x: ${type}, f: F): ${type} } input F { x: ${type} }`
    expect(linesOf(createSchema(before), createSchema(after)).sort()).toEqual(
      [
        `${asOutput} type-changed Query.a`,
        `${asInput} type-changed Query.a(x:)`,
        `${asInput} type-changed F.x`,
      ].sort(),
    )
  })

  testChanges({
    'input fields are added and removed': [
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
    'defaults that differ after coercion, which does not apply to a custom scalar': [
      withArguments('x: AWSJSON = 7, y: [Int] = [1, 2], z: [Int] = null'),
      withArguments('x: AWSJSON = [7], y: [Int] = [2, 1], z: [Int] = [null]'),
      ['x', 'y', 'z'].map((name) => `dangerous default-changed Query.a(${name}:)`),
    ],
    'an enum that only an interface returns': [
      'type Query { i: I } interface I { e: [E!] } enum E { A }',
      'type Query { i: I } interface I { e: [E!] } enum E { A B }',
      ['dangerous value-added E.B'],
    ],
    'descriptions and deprecations on each kind of element': [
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
    ['argument-removed', (directive) => withArguments(`x: Int ${directive}`), QUERY],
    [
      'value-removed',
      (directive) => `type Query { a: E } enum E { A B ${directive} }`,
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
  ])('@d%s to @d%s', (before, after, expected) => {
    expect(linesOf(withDirective(before), withDirective(after))).toEqual(expected)
  })

  const ANYWHERE = 'directive @d on SCHEMA | OBJECT | ARGUMENT_DEFINITION | ENUM_VALUE | SCALAR'
  const applyEverywhere = (directive) =>
    `${ANYWHERE} schema ${directive} { query: Query } type Query ${directive} { a(x: E ${directive}): S } enum E { A ${directive} } scalar S ${directive}`
  const COORDINATES = ['E.A', 'Query', 'Query.a(x:)', 'S', 'schema']
  const withSubscription = (directive) =>
    `${QUERY} type Mutation { put: Int, drop: Int } type Subscription { on: Int ${directive} }`
  const BOTH = withSubscription('@aws_subscribe(mutations: ["put", "drop"])')
  testChanges({
    'a directive definition is added': [
      QUERY,
      withDirective('(x: Int!) on FIELD'),
      ['safe directive-added @d'],
    ],
    'an applied directive is added': [
      applyEverywhere(''),
      applyEverywhere('@d'),
      COORDINATES.map((coordinate) => `dangerous use-changed ${coordinate}`),
    ],
    'an applied directive is removed': [
      applyEverywhere('@d'),
      applyEverywhere(''),
      COORDINATES.map((coordinate) => `dangerous use-changed ${coordinate}`),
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
      withSubscription('@aws_subscribe(mutations: "put")'),
      BOTH,
      ['dangerous use-changed Subscription.on'],
    ],
    'a subscription loses all its mutations': [
      BOTH,
      withSubscription(''),
      ['breaking use-changed Subscription.on'],
    ],
    'a subscription lists its mutations in another order': [
      BOTH,
      withSubscription('@aws_subscribe(mutations: ["drop", "put"])'),
      [],
    ],
  })
})

describe('renames', () => {
  const withTypeNames = (van, node) =>
    `type Query { v: ${van}, n: ${node}, u: U } union U = ${van} interface ${node} { next: ${van} } type ${van} implements ${node} { next: ${van} }`
  testChanges({
    'a root type is renamed': [
      QUERY,
      'schema { query: Root } type Root { a: Int }',
      ['breaking type-renamed Root'],
    ],
    'references in unions and implements clauses follow a rename': [
      withTypeNames('Van', 'Node'),
      withTypeNames('Truck', 'Thing'),
      ['breaking type-renamed Thing', 'breaking type-renamed Truck'],
    ],
    'a rename is found inside a renamed type': [
      'type Query { a: A } type A { b(e: E): Int } enum E { X Y }',
      'type Query { a: B! } type B { b(e: F): Int } enum F { X }',
      [
        'breaking type-renamed B',
        'breaking type-renamed F',
        'breaking value-removed F.Y',
        'safe type-changed Query.a',
      ],
    ],
    'a removed field does not prevent a rename': [
      'type Query { a: A, b: A } scalar A',
      'type Query { a: B } scalar B',
      ['breaking type-renamed B', 'breaking field-removed Query.b'],
    ],
    'two types are renamed to the same type': [
      'type Query { a: A, b: B } type A { x: ID } type B { x: ID, y: ID }',
      'type Query { a: C, b: C } type C { x: ID }',
      ['breaking type-renamed C', 'breaking type-renamed C', 'breaking field-removed C.y'],
    ],
    'a type that no field or argument refers to is not renamed': [
      'type Query { u: U } union U = A type A { x: ID }',
      'type Query { u: U } union U = B type B { x: ID }',
      [
        'breaking type-removed A',
        'breaking member-removed U',
        'dangerous member-added U',
        'safe type-added B',
      ],
    ],
    'a type of another kind is not a rename': [
      'type Query { a: A } scalar A',
      'type Query { a: B } enum B { X }',
      ['breaking type-removed A', 'breaking type-changed Query.a', 'safe type-added B'],
    ],
    'there is no rename if one of the fields now has a different type': [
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
  const findGeneratedName = (item) => /(?:Enum|Type)_\d+/.exec(compose(item).toString())[0]

  test('the hint shows how to keep a hashed name of any length, even from printed SDL', () => {
    const lengths = new Set()
    for (const values of [['A'], ['A', 'B'], ['A', 'B', 'C'], ['UP', 'DOWN']]) {
      const name = findGeneratedName(withEnum(...values))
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

  test('the hint appears when one of two equal inline types changes', () => {
    const both = (second) => ['type Query', { a: { ':': { x: 'ID' } }, b: { ':': second } }]
    const { hint } = changeOf('type-changed', both({ x: 'ID' }), both({ x: 'ID', y: 'ID' }))
    expect(hint).toContain(`__name: '${findGeneratedName(both({ x: 'ID' }))}'`)
  })

  test('the hint appears for a name generated from a path, but not for an explicit name', () => {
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
    ['an executable directive', 'breaking', withDirective('(t: T) on FIELD'), 'input T'],
    ['a type system directive', 'safe', withDirective('(t: T) on OBJECT'), 'input T'],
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
    'only the old schema decides whether a type is used': [
      `${QUERY} type T { x: ID, y: ID }`,
      'type Query { a: Int, t: T } type T { x: ID }',
      ['safe field-added Query.t', 'safe field-removed T.y'],
    ],
  })
})

test('a removal is located in the old schema, and any other change in the new schema', () => {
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
      message: 'Query.kept changed type from Int to ID.',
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
