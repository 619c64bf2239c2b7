import { parse, Source } from 'graphql'
import { fragment } from 'schemax'
import { diff } from 'schemax/diff'
import { describe, expect, test } from 'vitest'
import { changeOf, linesOf } from '../support/changes'
import { errorOf, times } from '../support/schemas'

const SDL = `directive @live(ttl: Int) on FIELD
  type Query { node: Node, van: Van, hit: Hit, find(where: Where, size: Size, first: Int! = 1): Int, n: Int }
  type Mutation { save: Int }
  interface Node { id(raw: Int): ID }
  type Van implements Node { id(raw: Int): ID, seats: Int, size: Size }
  type Bus { seats: Int }
  union Hit = Van | Bus
  input Where { name: String, inner: Inner }
  input Inner { depth: Int, kind: Size }
  enum Size { S M }`

const editSchema = (pattern, text) => {
  const after = SDL.replaceAll(pattern, text)
  expect(after).not.toBe(SDL)
  return after
}

describe('the operations that a change affects', () => {
  // Each row has an edit, the resulting change, affected operations, and similar unaffected ones.
  test.each([
    [
      ['seats: Int, ', ''],
      'field-removed Van.seats',
      [
        '{ van { other: seats } }',
        '{ node { ... on Van { seats } } }',
        '{ van { ... { seats } } }',
      ],
      ['{ hit { ... on Bus { seats } } }', '{ van { seats: id } }'],
    ],
    [
      ['(raw: Int)', ''],
      'argument-removed Van.id(raw:)',
      ['{ van { id(raw: 1) } }', '{ node { id(raw: 1) } }'],
      ['{ van { id } }'],
    ],
    [
      ['first: Int! = 1', 'first: Int!'],
      'default-changed Query.find(first:)',
      ['{ find }'],
      ['{ n }'],
    ],
    [
      ['S M', 'S'],
      'value-removed Size.M',
      [
        '{ find(size: M) }',
        '{ find(where: { inner: { kind: M } }) }',
        'query ($w: Where) { find(where: $w) }',
        'fragment F on Query { find(size: $size) }',
      ],
      ['{ find(size: S) }', '{ van { size } }'],
    ],
    [
      ['depth: Int, ', ''],
      'field-removed Inner.depth',
      [
        '{ find(where: { inner: { depth: 1 } }) }',
        'query ($w: Where) { find(where: $w) }',
        'fragment F on Query { find(where: { inner: $inner }) }',
      ],
      ['{ find(where: { inner: { kind: S } }) }'],
    ],
    [
      ['depth: Int', 'depth: Int, must: ID!'],
      'field-added Inner.must',
      ['{ find(where: { inner: {} }) }', 'query ($w: Where = {}) { find(where: $w) }'],
      ['{ find(where: { name: "x" }) }', '{ find }'],
    ],
    [
      ['Where', 'Filter'],
      'type-renamed Filter',
      ['query ($w: Where) { find(where: $w) }'],
      ['{ find(where: { name: "x" }) }'],
    ],
    [
      ['Van', 'Truck'],
      'type-renamed Truck',
      ['{ node { ... on Van { id } } }', '{ van { __typename } }', '{ hit { kind: __typename } }'],
      ['{ van { id } }', '{ __typename van { id } }'],
    ],
    [
      ['Van | Bus', 'Van'],
      'member-removed Hit',
      ['{ hit { ... on Bus { seats } } }', '{ hit { ... on Van { seats } } }'],
      ['{ van { seats } }'],
    ],
    [['Van implements Node', 'Van'], 'member-removed Van', ['{ node { id } }'], ['{ van { id } }']],
    [
      ['enum Size { S M }', 'scalar Size'],
      'kind-changed Size',
      ['{ van { size } }'],
      ['{ van { id } }'],
    ],
    [
      ['input Where', 'input Where @oneOf'],
      'use-changed Where',
      ['query ($w: Where) { find(where: $w) }'],
      ['{ find(where: { name: "x" }) }'],
    ],
    [['on FIELD', 'on QUERY'], 'directive-changed @live', ['{ n @live }'], ['{ n }']],
    [['(ttl: Int)', ''], 'argument-removed @live(ttl:)', ['{ n @live(ttl: 1) }'], ['{ n @live }']],
    [
      ['type Mutation { save: Int }', ''],
      'root-changed Mutation',
      ['mutation { save }'],
      ['{ n }'],
    ],
  ])('%j gives %s', (edit, change, affected, unaffected) => {
    const getLines = (text) =>
      linesOf(SDL, editSchema(...edit), { operations: [fragment('F', text)] })
    for (const text of affected) expect(getLines(text), text).toContain(`breaking ${change} <- F`)
    for (const text of unaffected) {
      expect(getLines(text), text).toContain(`dangerous ${change}`)
      expect(getLines(text).join(), text).not.toContain('breaking')
    }
  })

  test('every change lists its operations, but only if operations are given', () => {
    const after = editSchema('n: Int', 'n: Int!, m: Int')
    const operations = ['query B { n }', 'query A { n }', 'query C { find }']
    expect(diff(SDL, after, { operations }).map((change) => change.operations)).toEqual([
      [],
      ['A', 'B'],
    ])
    expect(diff(SDL, after)[0]).not.toHaveProperty('operations')
  })
})

describe('validation with graphql-js', () => {
  test.each([
    [
      'two fields no longer merge',
      ['type Bus { seats: Int }', 'type Bus { seats: Int! }'],
      '{ hit { ... on Van { seats } ... on Bus { seats } } }',
    ],
    [
      'an object with two fields is passed to an input that gains @oneOf',
      ['input Where', 'input Where @oneOf'],
      '{ find(where: { name: "x", inner: {} }) }',
    ],
    [
      'an enum becomes an input type',
      ['enum Size { S M }', 'input Size { s: ID }'],
      '{ find(size: S) }',
    ],
  ])('%s', (_, edit, body) => {
    const after = editSchema(...edit).replace(/(seats: Int), size: Size/, '$1, size: ID')
    const operations = [fragment('app.graphql', `\nquery Home @client ${body}`)]
    expect(changeOf('operation-broken', SDL, after, { operations })).toMatchObject({
      level: 'breaking',
      coordinate: 'Home',
      operations: ['Home'],
      locations: [{ source: 'app.graphql', line: 2, column: 1 }],
    })
  })

  test('an existing error is ignored, even if a rename changes its message', () => {
    const operations = ['{ van { local @client, seat } }', 'type Local { a: Int }']
    expect(linesOf(SDL, editSchema('Van', 'Truck'), { operations })).toEqual([
      'dangerous type-renamed Truck',
    ])
  })

  test('removing a union that no field returns breaks an inline fragment on it', () => {
    const before = `${SDL} union Any = Van`
    expect(
      linesOf(before, SDL, { operations: ['query A { van { ... on Any { __typename } } }'] }),
    ).toEqual(['breaking operation-broken A <- A', 'safe type-removed Any <- A'])
  })

  test('removing an unused type breaks a fragment on it', () => {
    const before = `${SDL} type Local { a: Int }`
    expect(linesOf(before, SDL, { operations: ['fragment F on Local { a }'] })).toEqual([
      'breaking operation-broken F <- F',
      'safe type-removed Local <- F',
    ])
  })
})

test('a union that no field returns still affects a fragment on it', () => {
  const withUnion = (members) => `${SDL} union Any = ${members}`
  const operations = ['query A { hit { ... on Any { __typename } } }']
  expect(linesOf(withUnion('Van | Bus'), withUnion('Van'), { operations })).toEqual([
    'breaking member-removed Any <- A',
  ])
})

test('a subscription may skip its root field', () => {
  const before = `${SDL} type Subscription { tick: Int }`
  const operations = ['subscription ($off: Boolean!) { tick @skip(if: $off) }']
  expect(linesOf(before, before.replace(', n: Int', ''), { operations })).toEqual([
    'dangerous field-removed Query.n',
  ])
})

describe('allowDeprecated', () => {
  const before = `type Query { a(x: Int @deprecated, in: In): E, old: Old @deprecated, both: Both @deprecated, b: Both }
    input In { p: Int, q: Int @deprecated } enum E { A B @deprecated }
    type Old { inner: Inner } type Inner { n: Int } type Both { n: Int }`
  const after = 'type Query { a(in: In): E } input In { p: Int } enum E { A }'
  const findBreaking = (options) =>
    diff(before, after, options)
      .filter(({ level }) => level === 'breaking')
      .map(({ coordinate }) => coordinate)

  test('lowers deprecated members, and the types that only they led to', () => {
    expect(findBreaking({})).toHaveLength(9)
    expect(findBreaking({ allowDeprecated: true })).toEqual(['Both', 'Query.b'])
  })

  test('treats a new @inaccessible as a removal', () => {
    const createSubgraph = (directive) =>
      `extend schema @link(url: "https://specs.apollo.dev/federation/v2.5", import: ["@inaccessible"])
      type Query { a(x: Int @deprecated ${directive}): Int }`
    for (const options of [{ allowDeprecated: true }, { operations: ['{ a }'] }])
      expect(linesOf(createSubgraph(''), createSubgraph('@inaccessible'), options)).toEqual([
        'dangerous use-changed Query.a(x:)',
      ])
  })

  test('does not lower what an operation uses', () => {
    const operations = ['{ old { __typename } }']
    expect(findBreaking({ allowDeprecated: true, operations })).toEqual(['Old', 'Query.old'])
  })
})

describe('reading operations', () => {
  const findOperationsUsingN = (...operations) =>
    changeOf('field-removed', SDL, editSchema(', n: Int', ''), { operations }).operations
  const F = 'fragment F on Query { n }'

  test.each([
    [
      'a fragment in another text',
      ['query A { ...G }', parse(F), 'fragment G on Query { ...F }'],
      ['A'],
    ],
    ['a fragment that nothing spreads', ['query A { find }', F], ['F']],
    [
      'fragments that spread each other',
      ['fragment F on Query { n ...G } fragment G on Query { ...F }'],
      ['F'],
    ],
    [
      'copies of one fragment',
      [F, `query A { ...F } ${F}`, `query B { ...F } ${F} ${F}`],
      ['A', 'B'],
    ],
    [
      'two fragments with the same name, each in the text of its operation',
      [`query A { ...F } ${F}`, 'query B { ...F } fragment F on Query { find }'],
      ['A'],
    ],
    [
      'two fragments with the same name, in texts of their own',
      ['query A { ...F }', F, 'fragment F on Query { find }'],
      ['A'],
    ],
    [
      'anonymous operations',
      [
        '{ n }',
        parse('{ n }', { noLocation: true }),
        parse(new Source('{ n }', 'a.gql')),
        fragment('b.gql', '{ n }\n{ n }'),
      ],
      ['a.gql', 'b.gql:1', 'b.gql:2', 'operation 1', 'operation 2'],
    ],
  ])('%s', (_, operations, names) => {
    expect(findOperationsUsingN(...operations)).toEqual(names)
  })

  test.each([
    [[], 'No operation was found'],
    [['', '# Only a comment', 'type Local { a: Int }'], 'No operation was found'],
    [['query A { ...Usr }', 'fragment User on Query { n }'], 'Did you mean "User"?'],
    [['{ n }', '{ n'], 'operation 2:1:4'],
    [['{ n }', undefined], 'operation 2'],
  ])('%j is an error', (operations, text) => {
    expect(errorOf(() => diff(SDL, SDL, { operations })).message).toContain(text)
  })

  test('thousands of documents may each have a copy of the same fragment', () => {
    const operations = times(3000, (n) => `query Q${n} { ...F } fragment F on Query { find }`)
    expect(findOperationsUsingN(...operations)).toEqual([])
  })

  test('a long chain of fragments is followed, and gives a clear error if it must be validated', () => {
    const chain = (last) => [
      'query A { ...F0 }',
      times(20_000, (n) => `fragment F${n} on Query { ...F${n + 1} }`).join('\n'),
      `fragment F20000 on Query { ${last} }`,
    ]
    expect(findOperationsUsingN(...chain('n'))).toEqual(['A'])
    expect(errorOf(() => findOperationsUsingN(...chain('find'))).diagnostics[0].code).toBe('limit')
  })
})

test('changes to several nested input types affect the operation whose variable contains them', () => {
  const before = `type Query { a(in: Outer): Int, n: Int }
    input Outer { b: B, c: C } input B { x: Int, y: Int } input C { x: Int, y: Int }`
  const operations = ['query A($in: Outer) { a(in: $in) }', 'query N { n }']
  expect(diff(before, before.replaceAll(', y: Int', ''), { operations })).toMatchObject([
    { level: 'breaking', coordinate: 'B.y', operations: ['A'] },
    { level: 'breaking', coordinate: 'C.y', operations: ['A'] },
  ])
})
