import { describe, expect, test } from 'vitest'
import { codesOf, compose, expectSchema, only } from '../support/schemas'
import { FEDERATION, linkTo, subgraph, supergraphOf } from '../support/subgraphs'

const link = (imports) => linkTo(FEDERATION, imports)
const PREFIXED = `extend schema @link(url: "${FEDERATION}", as: "fed")`
const MONEY = 'https://example.com/money/v1.0'
const RENAMED_KEY = '{ name: "@key", as: "@id" }'

describe('names that need no declaration', () => {
  test.each([
    ['an import', [link('"@key"'), 'type A @key(fields: "a") { a: ID }']],
    ['an import under its new name', [link(RENAMED_KEY), 'type A @id(fields: "a") { a: ID }']],
    ['an imported type', [link('"FieldSet"'), 'directive @a(fields: FieldSet) on OBJECT']],
    ['a prefixed directive', [link(), 'type A @federation__key(fields: "a") { a: ID }']],
    ['a prefixed type', [link(), 'directive @a(s: federation__Scope, i: link__Import) on OBJECT']],
    ['a custom prefix', [PREFIXED, 'type A @fed__key(fields: "a") { a: ID }']],
    ["another spec's import", [link(), linkTo(MONEY, '"@cents"'), 'type A { a: Int @cents }']],
    [
      'the directive that is named after a spec',
      [
        link(),
        linkTo('https://specs.apollo.dev/inaccessible/v0.2'),
        'type A @inaccessible { a: ID }',
      ],
    ],
    [
      'an import in a later fragment',
      ['type A @key(fields: "a") { a: ID }', link(), link('"@key"')],
    ],
    [
      'an import that is not in a list, on a schema definition',
      [
        `schema @link(url: "${FEDERATION}", import: "@shareable") { query: A } type A @shareable { a: ID }`,
      ],
    ],
  ])('%s', (_, defs) => {
    const schema = compose(defs, { pedantic: true })
    expect(schema.check()).toEqual([])
    expect(schema.toString()).not.toMatch(/^(scalar|directive @(?!a\())/m)
  })

  test.each([
    [
      'a Federation directive that is not imported',
      link(),
      '@shareable',
      'add "@shareable" to the import list',
    ],
    ['the old name of an import', link(RENAMED_KEY), '@key', 'imported as @id'],
    ['a prefix that was replaced', PREFIXED, '@federation__key', 'Declare it'],
    ['a directive that no spec provides', link(), '@cached', 'Declare it'],
  ])('%s is still unknown', (_, schemaLink, directive, hint) => {
    const diagnostic = only(
      compose([schemaLink, `type A ${directive} { a: ID }`]),
      'invalid-schema',
    )
    expect(diagnostic.message).toBe(`Unknown directive "${directive}".`)
    expect(diagnostic.hint).toContain(hint)
  })

  test.each([MONEY, 'https://example.com/federation/v2.5'])(
    'a link to %s does not make the schema a subgraph',
    (url) => {
      const schema = compose([linkTo(url, '"@key"'), 'type Query @key { a: ID }'])
      expect(
        schema
          .check()
          .map(({ message }) => message)
          .sort(),
      ).toEqual(['Unknown directive "@key".', 'Unknown directive "@link".'])
    },
  )

  test('a subgraph may declare what it imports', () => {
    const declared = 'directive @key(fields: String!) repeatable on OBJECT'
    const schema = subgraph([declared, 'type A @key(fields: "a") { a: ID }'])
    expect(schema.check()).toEqual([])
    expect(schema.toString()).toContain(declared)
  })
})

describe('links to one spec', () => {
  test.each([{}, { validate: false }, { sort: true }, { pedantic: true }])(
    'are joined into one link, with %j',
    (options) => {
      const defs = [link('"@key"'), linkTo(MONEY), link('"@tag", { name: "@key" }'), link('"@key"')]
      expectSchema(
        compose(defs, options),
        `${link('"@key", "@tag"')} @link(url: "${MONEY}", import: [])`,
      )
    },
  )

  test("are joined into a link that Federation's composer accepts", () => {
    const shop = compose([
      `extend schema @link(url: "${FEDERATION}")`,
      `${link('"@key"')} type A @key(fields: "a") { a: ID }`,
      `schema @link(url: "${FEDERATION}/", import: ["@shareable"]) { query: Query }`,
      'type Query { a: A @shareable }',
    ])
    expect(shop.toString().match(/@link/g)).toHaveLength(1)
    expect(supergraphOf({ shop }).errors).toBeUndefined()
  })

  describe.each([{}, { validate: false }, { directiveConflicts: 'merge' }])(
    'conflict, with %j',
    (options) => {
      test.each([
        [
          'two versions',
          [link(), linkTo(FEDERATION.replace('2.5', '2.3'))],
          ['v2.5', 'v2.3', 'fragment 2'],
        ],
        [
          'two versions of another spec',
          [link(), linkTo(MONEY), linkTo(MONEY.replace('1.0', '1.1'))],
          ['v1.0', 'v1.1'],
        ],
        ['two prefixes', [link(), PREFIXED], ['as: "fed"']],
        [
          'two names for an import',
          [link('"@key"'), link(RENAMED_KEY)],
          ['@key in fragment 1', '@id in fragment 2'],
        ],
        ['two names in one link', [link(`"@key", ${RENAMED_KEY}`)], ['as @key', 'as @id']],
        [
          'one name for two imports',
          [link('"@key"'), link('{ name: "@tag", as: "@key" }')],
          ['@key of', '@tag of'],
        ],
        [
          'one name from two specs',
          [link('"@key"'), linkTo(MONEY, '"@key"')],
          ['/federation', '/money'],
        ],
      ])('%s', (_, defs, mentions) => {
        const { message } = only(compose(defs, options), 'directive-conflict')
        for (const mention of mentions) expect(message).toContain(mention)
      })
    },
  )

  test("two of Apollo's specs may provide the same directive", () => {
    const defs = [link('"@tag"'), linkTo('https://specs.apollo.dev/tag/v0.3', '"@tag"')]
    expect(codesOf(compose(defs))).toEqual([])
  })

  test('a type resolution can resolve a conflict between two versions', () => {
    const defs = [link('"@key"'), linkTo(FEDERATION.replace('2.5', '2.3'), '"@tag"')]
    const typeResolutions = [{ def: /v2\.3/, to: link('"@tag"') }]
    expectSchema(compose(defs, { typeResolutions }), link('"@key", "@tag"'))
  })
})

describe('the other arguments of two links to one spec', () => {
  const linkFor = (purpose) => `extend schema @link(url: "${MONEY}", for: ${purpose})`

  test('are kept if they agree', () => {
    const defs = [
      link(),
      linkFor('SECURITY'),
      linkFor('SECURITY').replace(')', ', import: ["@cents"])'),
    ]
    expect(compose(defs).toString()).toContain(
      `@link(url: "${MONEY}", for: SECURITY, import: ["@cents"])`,
    )
  })

  test('conflict if they differ', () => {
    const defs = [link(), linkFor('SECURITY'), linkFor('EXECUTION')]
    expect(only(compose(defs), 'directive-conflict').message).toMatch(/SECURITY.*EXECUTION/)
  })
})
