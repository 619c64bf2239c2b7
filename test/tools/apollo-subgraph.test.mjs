import assert from 'node:assert/strict'
import { test } from 'node:test'
import { buildSubgraphSchema } from '@apollo/subgraph'
import { graphql } from 'graphql'
import { Schemax } from 'schemax'
import { executableSchemaFromModules, mergeResolvers } from 'schemax/server'

class Products {
  #names = new Map([['1', 'Tea']])
  __resolveReference({ id }) {
    return { id, title: this.#names.get(id) }
  }
  name(product) {
    return this.shout(product.title)
  }
  shout(text) {
    return text.toUpperCase()
  }
}

function requireClerk({ context }) {
  if (!context.isClerk) throw new Error('Forbidden')
}

const modules = [
  {
    schema: `extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"])
      type Product @key(fields: "id") { id: ID! name: String size: Size } enum Size { SMALL }`,
    resolvers: { Product: new Products(), Size: { SMALL: 1 } },
  },
  {
    schema: ['type Product', { stock: 'Int' }, 'type Query', { takings: 'Int' }],
    resolvers: {
      Product: { stock: () => 3, size: () => 1 },
      Query: { takings: { hooks: { 'pre.query': requireClerk }, resolve: () => 9 } },
    },
  },
]

const schema = buildSubgraphSchema({
  typeDefs: new Schemax(modules.map((module) => module.schema)).toDocument(),
  resolvers: mergeResolvers(modules.map((module) => module.resolvers)),
})
const runQuery = async (source, contextValue = {}) =>
  JSON.parse(JSON.stringify(await graphql({ schema, source, contextValue })))

test('an entity is resolved by the maps of two modules', async () => {
  const source = `{ _entities(representations: [{ __typename: "Product", id: "1" }]) {
    ... on Product { name stock size } } }`
  assert.deepEqual(await runQuery(source), {
    data: { _entities: [{ name: 'TEA', stock: 3, size: 'SMALL' }] },
  })
})

test('the SDL for the router includes @key', async () => {
  const { data } = await runQuery('{ _service { sdl } }')
  assert.match(data._service.sdl, /type Product\s+@key\(fields: "id"\)/)
})

test('the hooks of a field still protect it', async () => {
  assert.equal((await runQuery('{ takings }')).errors[0].message, 'Forbidden')
  assert.deepEqual(await runQuery('{ takings }', { isClerk: true }), { data: { takings: 9 } })
})

test('executableSchemaFromModules rejects a subgraph, and suggests buildSubgraphSchema', () =>
  assert.rejects(executableSchemaFromModules(modules), /buildSubgraphSchema/))
