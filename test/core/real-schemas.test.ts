import { readFileSync } from 'node:fs'
import { composeServices } from '@theguild/federation-composition'
import { isIntrospectionType, isSpecifiedScalarType, parse, print, validateSchema } from 'graphql'
import { describe, expect, test } from 'vitest'
import { corpusFragments, describeCorpus } from '../support/corpus'
import { canonical, compose, times } from '../support/schemas'

describe("GitHub's schema", () => {
  const sdl = readFileSync('node_modules/@octokit/graphql-schema/schema.graphql', 'utf8')
  const expected = canonical(sdl)

  test('is unchanged by composing', () => {
    expect(canonical(compose(sdl, { strict: true }).toString())).toBe(expected)
  })

  test('is unchanged when it is split over 40 overlapping services and composed', () => {
    const services = times(40, () => [])
    // Each member goes to the next service in turn, and every third member also goes to a second
    // service.
    let turn = 0
    for (const definition of parse(sdl).definitions) {
      const key = ['fields', 'values', 'types'].find((name) => definition[name]?.length)
      for (const member of key ? definition[key] : [undefined]) {
        const piece = print(key ? { ...definition, [key]: [member] } : definition)
        services[turn++ % 40].push(piece)
        if (turn % 3 === 0) services[(turn * 7) % 40].push(piece)
      }
    }
    const schema = compose(
      services.map((pieces) => pieces.join('\n')),
      { strict: true },
    )
    expect(canonical(schema.toString())).toBe(expected)
  })
})

describeCorpus('public projects', () => {
  const getUserDefinedTypes = (schema) =>
    Object.values(schema.getTypeMap()).filter(
      (type) => !isIntrospectionType(type) && !isSpecifiedScalarType(type),
    )

  test('GUAC, whose roots are only extended', () => {
    const schema = compose(corpusFragments('guac'), { strict: true })
    expect(getUserDefinedTypes(schema.toSchema())).toHaveLength(174)
    expect(schema.toString()).not.toContain('The GUAC Authors')
  })

  test.each(['admin-api', 'shop-api'])("Vendure's %s", (api) => {
    const fragments = corpusFragments('vendure/common', `vendure/${api}`)
    const written = fragments
      .flatMap(({ items }) => parse(items[0]).definitions)
      .filter(({ name }) => name.value === 'Query')
    const schema = compose(fragments, { ignoreRules: [/must define one or more/] }).toSchema()
    expect(Object.keys(schema.getQueryType().getFields())).toEqual(
      written.flatMap(({ fields }) => fields.map(({ name }) => name.value)),
    )
  })

  test.each(['appsync-masterclass', 'appsync-merged-api', 'appsync-discovery', 'retail'])(
    '%s',
    (folder) => {
      expect(validateSchema(compose(corpusFragments(folder), { strict: true }).toSchema())).toEqual(
        [],
      )
    },
  )
})

test('two composed subgraphs are accepted by Apollo Federation', () => {
  const link =
    'extend schema @link(url: "https://specs.apollo.dev/federation/v2.5", import: ["@key"])'
  const subgraph = (name, ...defs) => ({
    name,
    typeDefs: compose(defs, { ignoreRules: ['Unknown directive'] }).toDocument(),
  })
  const result = composeServices([
    subgraph(
      'catalog',
      [
        link,
        'type Product @key(fields: "id")',
        { id: 'ID!' },
        'type Query',
        { products: '[Product]' },
      ],
      [link, 'extend type Product @key(fields: "sku") { sku: ID! }'],
    ),
    subgraph(
      'reviews',
      [link, 'type Product @key(fields: "id")', { id: 'ID!', reviews: [{ stars: 'Int' }] }],
      [link, 'extend type Query { topRated: [Product] }'],
    ),
  ])
  expect(result.errors).toBeUndefined()
  expect(result.publicSdl).toMatch(/type Product \{\s+id: ID!\s+sku: ID!\s+reviews: \[Type_\d+\]/)
})
