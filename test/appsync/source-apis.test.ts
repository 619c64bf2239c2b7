import { fragment } from 'schemax'
import { loadDocument, loadFragments } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { project } from '../support/projects'
import { codesOf, compose, expectSchema, only } from '../support/schemas'

const QUERY = 'type Query { q: Int }'
const MERGED = { appsync: { mergedApi: true } }
const inBothOrders = (items) => [items, items.toReversed()]
/** Creates a named fragment with one nested fragment for each text, like a folder of files. */
const createService = (name, ...texts) =>
  fragment(name, ...texts.map((text, index) => fragment(`${name}/${index}`, text)))

describe('sourceAuth', () => {
  const composeWithSourceAuth = (items, options = {}, appsync = {}) =>
    compose(items, { ...options, appsync: { sourceAuth: { billing: 'iam' }, ...appsync } })

  test.each([
    [
      'only object fields that rely on the default mode get a directive',
      [
        createService(
          'billing',
          'type Query { a: Int b: Int @aws_oidc } type A @aws_oidc { a: Int } input I { a: Int }',
          'extend type A { b: Int }',
        ),
        QUERY,
      ],
      'type Query { a: Int @aws_iam b: Int @aws_oidc q: Int } type A @aws_oidc { a: Int b: Int } input I { a: Int }',
    ],
    [
      "an extension does not inherit auth from another API's definition",
      [fragment('billing', 'extend type Query { a: Int }'), 'type Query @aws_oidc { q: Int }'],
      'type Query @aws_oidc { a: Int @aws_iam q: Int }',
    ],
    [
      'works together with preserve-access',
      [fragment('billing', 'type Query { a: Int }'), 'type Query @aws_oidc { q: Int }'],
      'type Query { a: Int @aws_iam q: Int @aws_oidc }',
      { directiveConflicts: 'preserve-access' },
    ],
    [
      'copied fields get the mode of the API that copies them',
      [
        fragment('billing', 'type C extends Query', { c: 'Int' }, 'type F implements N'),
        `${QUERY} interface N { n: Int }`,
      ],
      `${QUERY} interface N { n: Int } type C { q: Int @aws_iam c: Int @aws_iam } type F implements N { n: Int @aws_iam }`,
      { fill: true },
    ],
    [
      'a rule may rename the type',
      [fragment('billing', 'type A { a: Int }'), QUERY],
      `${QUERY} type B { a: Int @aws_iam }`,
      { typeResolutions: [{ def: 'type A', to: 'type B', in: 'billing' }] },
    ],
  ])('%s', (_, fragments, expected, options) => {
    for (const items of inBothOrders(fragments)) {
      for (const mergedApi of [true, false])
        expectSchema(
          composeWithSourceAuth(items, { ...options, pedantic: true }, { mergedApi }),
          expected,
        )
    }
  })

  test('the innermost named fragment decides the mode', () => {
    const sourceAuth = { billing: 'iam', 'billing/1': 'oidc' }
    expectSchema(
      composeWithSourceAuth(
        createService('billing', QUERY, 'type Query { a: Int }'),
        {},
        { sourceAuth },
      ),
      'type Query { q: Int @aws_iam a: Int @aws_oidc }',
    )
  })

  test('a field that two APIs share needs one mode, or a canonical copy', () => {
    const items = [fragment('billing', QUERY), 'type Query { q: Int @canonical }']
    only(composeWithSourceAuth(items), 'access-conflict')
    expect(composeWithSourceAuth(items, {}, { defaultAuth: 'iam' }).check()).toEqual([])
    expectSchema(composeWithSourceAuth(items, {}, { mergedApi: true }), QUERY)
  })

  test('an inline type that two APIs share becomes a separate type in each', () => {
    const result = { ':': { x: 'Int' } }
    const schema = composeWithSourceAuth([
      fragment('billing', 'type Query', { a: result }),
      ['type Query', { b: result }],
    ])
    const results = schema.access().filter(({ coordinate }) => coordinate.endsWith('.x'))
    expect(results.flatMap(({ modes }) => modes).toSorted()).toEqual(['default', 'iam'])
  })

  test('an unknown fragment name or mode is an error', () => {
    expect(only(composeWithSourceAuth(fragment('biling', QUERY)), 'invalid-option').hint).toContain(
      'biling',
    )
    expect(() => composeWithSourceAuth(QUERY, {}, { sourceAuth: { billing: 'IAM' } })).toThrow(
      'sourceAuth',
    )
  })
})

test.each([
  [0.9, { mergedApi: true }, []],
  [1.1, { mergedApi: true }, ['merged-api-only']],
  [1.1, {}, ['schema-too-large']],
  [10.1, { mergedApi: true }, ['schema-too-large']],
])('%d MB with %j gives %j', (megabytes, appsync, codes) => {
  const sdl = `type Query { a: Int @deprecated(reason: "${'a'.repeat(megabytes * 2 ** 20)}") }`
  expect(codesOf(compose(sdl, { target: 'appsync', appsync }))).toEqual(codes)
})

describe('the hint for a conflict that involves @canonical', () => {
  test.each([
    [['type A { a: Int @canonical }', 'type A { a: ID }']],
    [['type A { a(x: Int = 1): Int @canonical }', 'type A { a(x: Int = 2): Int }']],
    [
      ['type A { a(x: Int): Int @canonical }', 'type A { a(x: ID): Int }'],
      { fieldConflicts: 'last' },
    ],
    [['type A { a: Int @canonical @aws_iam }', 'type A { a: Int }']],
    [['type A { a: Int }', 'type A { a: Int @canonical }', 'type A { a: ID }']],
    [['type A { a: Int }', 'type A { a: ID }', 'type A { a: Int @canonical }']],
    [['type A @canonical { a: Int }', 'type A { b: Int }']],
    [['type A { a: Int }', 'enum A { B }', 'type A @canonical { a: Int }']],
  ])('suggests mergedApi, which resolves the conflict, for %j', (fragments, options) => {
    for (const items of inBothOrders([QUERY, ...fragments])) {
      expect(compose(items, options).check()[0].hint).toContain('mergedApi')
      expect(compose(items, { ...options, ...MERGED }).check()).toEqual([])
    }
  })

  test.each([
    [['type A { a: Int b: Int @canonical }', 'type A { a: ID }']],
    [['type ID @canonical { a: Int }']],
  ])('does not suggest mergedApi if it would not help: %j', (items) => {
    expect(compose([QUERY, ...items]).check()[0].hint).not.toContain('mergedApi')
  })
})

describe('the scope of @renamed and @hidden', () => {
  const RENAMED = 'type Item @renamed(to: "Bill") { total: Int }'

  test.each([
    [
      'includes all the files of a service, but not other services',
      [
        createService(
          'billing',
          RENAMED,
          'type Query { bill: Item } extend type Item { tax: Int }',
        ),
        createService(
          'audit',
          'type Item @hidden { log: Int }',
          'type Query { log: Item } extend type Item { at: Int }',
        ),
        createService('shop', 'type Item { sku: ID }', 'type Query { item: Item }'),
      ],
      'type Bill { total: Int tax: Int } type Item { sku: ID } type Query { bill: Bill item: Item }',
    ],
    [
      "a hidden type is not confused with another service's renamed type",
      [
        createService('billing', RENAMED),
        createService('audit', `${QUERY} type Item @hidden { a: Int } union U = Item | Query`),
      ],
      `${QUERY} type Bill { total: Int } union U = Query`,
    ],
    [
      'where a type is only extended, each extension defines it',
      [
        createService(
          'billing',
          'extend type Query @renamed(to: "Bills") { a: Int } type Bills { b: Int }',
        ),
        createService('shop', 'extend type Query { q: Int }'),
      ],
      `${QUERY} type Bills { a: Int b: Int }`,
    ],
    [
      'a hidden root is removed from the schema definition',
      [
        createService(
          'billing',
          'type Mutation @hidden { m: Int }',
          `${QUERY} schema { query: Query mutation: Mutation }`,
        ),
      ],
      QUERY,
    ],
    [
      '@aws_subscribe is updated when a mutation in another file is renamed',
      [
        createService(
          'billing',
          `${QUERY} type Mutation { add: Int @renamed(to: "put") }`,
          'type Subscription { a: Int @aws_subscribe(mutations: ["add"]) }',
        ),
      ],
      `${QUERY} type Mutation { put: Int } type Subscription { a: Int @aws_subscribe(mutations: ["put"]) }`,
    ],
  ])('%s', (_, services, expected) => {
    for (const items of inBothOrders(services)) {
      expectSchema(compose(items, MERGED), expected)
      expectSchema(compose(fragment('all', fragment('inner', ...items)), MERGED), expected)
    }
  })

  test('does not include a fragment outside the same named fragment', () => {
    only(compose([RENAMED, 'type Query { bill: Item }'], MERGED), 'invalid-schema')
  })

  test.each([
    ['loadFragments', loadFragments],
    ['loadDocument', loadDocument],
  ])('@renamed, "in" and sourceAuth apply to every file that %s loads', (_, load) => {
    const cwd = project({
      'a.graphql': `${RENAMED} type Tax { rate: Int }`,
      'b.json': '["type Query", { "bill": "Item", "tax": "Tax" }]',
    })
    const schema = compose(
      [
        fragment('billing', load.sync('*.*', { cwd })),
        'type Item { sku: ID } type Tax { code: ID }',
      ],
      {
        typeResolutions: [{ def: 'type Tax', to: 'type Vat', in: 'billing' }],
        appsync: { mergedApi: true, sourceAuth: { billing: 'iam', 'b.json': 'oidc' } },
      },
    )
    expectSchema(
      schema,
      `type Bill { total: Int @aws_iam } type Vat { rate: Int @aws_iam } type Item { sku: ID } type Tax { code: ID }
      type Query { bill: Bill @aws_oidc tax: Vat @aws_oidc }`,
    )
  })
})
