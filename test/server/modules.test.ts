import { makeExecutableSchema } from '@graphql-tools/schema'
import { graphql, GraphQLScalarType } from 'graphql'
import { executableSchemaFromModules } from 'schemax/server'
import { describe, expect, test } from 'vitest'

const runQuery = async (schema, source, variableValues) =>
  JSON.parse(JSON.stringify(await graphql({ schema, source, variableValues })))
const getErrors = (modules, options) =>
  executableSchemaFromModules(modules, options).then(
    () => expect.fail('Expected the schema to be rejected'),
    ({ diagnostics }) => diagnostics,
  )

test('a module can be an object, an array, a promise or a function', async () => {
  const createModule = (name) => ({
    schema: `type Query { ${name}: String }`,
    resolvers: { Query: { [name]: () => name } },
  })
  const listedTwice = () => createModule('b')
  const schema = await executableSchemaFromModules(
    [
      createModule('a'),
      [listedTwice, [Promise.resolve({ default: createModule('c') }), listedTwice]],
      async ({ name }) => [createModule(name)],
      {
        typeDefs: ['type Query', { e: 'String' }],
        resolver: ({ name }) => ({ Query: { e: () => name } }),
      },
    ],
    { context: { name: 'd' }, sort: true },
  )
  expect(await runQuery(schema, '{ a b c d e }')).toEqual({
    data: { a: 'a', b: 'b', c: 'c', d: 'd', e: 'd' },
  })
})

test('a module that rejects while an earlier one is loading causes no unhandled rejection', async () => {
  const slow = new Promise((done) => setTimeout(done, 20, { schema: '' }))
  await expect(
    executableSchemaFromModules([slow, [Promise.reject(new Error('No database'))]]),
  ).rejects.toThrow('No database')
})

describe('standard resolver maps', () => {
  const Day = Object.freeze(
    new GraphQLScalarType({
      name: 'Other',
      serialize: (day) => day.toISOString().slice(0, 10),
      parseValue: (text) => new Date(text),
    }),
  )
  const typeDefs = `scalar Day scalar Upper enum Size { S M L }
    interface Pet { name: String } type Cat implements Pet { name: String } type Dog implements Pet { name: String } union Any = Cat | Dog
    input Box { size: Size = M, day: Day = "2020-01-02" }
    type Query { pets: [Pet] any: [Any] day(d: Day = "2020-01-01"): Day upper: Upper size(s: Size = S): Size
      raw(s: [Size] = [L, S], b: Box): String box(b: Box = {}): String }`
  const pets = () => [{ name: 'Tom', purrs: true }, { name: 'Rex' }]
  const raw = (_, args) => JSON.stringify(args)
  const resolvers = {
    Day,
    Upper: { serialize: (text) => text.toUpperCase() },
    Size: { S: 0, M: 'medium' },
    Pet: { __resolveType: ({ purrs }) => (purrs ? 'Cat' : 'Dog') },
    Cat: { __isTypeOf: ({ purrs }) => purrs === true },
    Dog: { __isTypeOf: ({ purrs }) => !purrs, name: { resolve: ({ name }) => `${name}!` } },
    Query: {
      pets,
      any: pets,
      day: (_, { d }) => d,
      upper: () => 'a',
      size: (_, { s }) => s,
      raw,
      box: raw,
    },
  }

  test.each([
    ['{ pets { __typename name } any { __typename } }'],
    ['{ a: day b: day(d: "2021-03-04") upper }'],
    ['{ a: size b: size(s: M) c: size(s: L) raw }'],
    ['query ($b: Box, $d: Day) { raw(b: $b) day(d: $d) }', { b: { size: 'S' }, d: '2022-05-06' }],
    ['{ raw(b: {}) }'],
  ])('give the same result as makeExecutableSchema for %s', async (source, variables) => {
    const result = await runQuery(
      await executableSchemaFromModules({ typeDefs, resolvers }),
      source,
      variables,
    )
    expect(result.errors).toBeUndefined()
    const reference = makeExecutableSchema({
      typeDefs,
      resolvers: { ...resolvers, Day: new GraphQLScalarType({ ...Day.toConfig(), name: 'Day' }) },
    })
    expect(result).toEqual(await runQuery(reference, source, variables))
  })

  test('coerce the fields of a default input object to their internal values', async () => {
    const { data } = await runQuery(
      await executableSchemaFromModules({ typeDefs, resolvers }),
      '{ box }',
    )
    expect(JSON.parse(data.box)).toEqual({ b: { size: 'medium', day: '2020-01-02T00:00:00.000Z' } })
  })

  test('can be used in two schemas without being changed', async () => {
    const deny = () => Promise.reject(new Error('Denied'))
    const guarded = await executableSchemaFromModules(
      { typeDefs, resolvers },
      { hooks: { 'pre.query': deny } },
    )
    const open = await executableSchemaFromModules({ typeDefs, resolvers })
    expect((await runQuery(guarded, '{ upper }')).errors).toHaveLength(1)
    expect(open.getQueryType().getFields().pets.resolve).toBe(pets)
    expect(open.getType('Cat').getFields().name.resolve).toBeUndefined()
    expect(new Set([Day, open.getType('Day'), guarded.getType('Day')]).size).toBe(3)
  })
})

describe('errors', () => {
  const schema =
    'type Query { user: User } type User { name: String } type Subscription { tick: Int }'
  const noop = () => {}

  test.each([
    ['unknown-resolver', { Usr: { name: noop } }, 'Did you mean "User"?'],
    ['unknown-resolver', { User: { nmae: noop } }, 'Did you mean "name"?'],
    ['unknown-resolver', { User: { __resolveType: noop } }, ''],
    ['invalid-resolver', { User: { name: undefined } }, 'function'],
    ['invalid-resolver', { User: new Map() }, ''],
    ['invalid-resolver', { User: new GraphQLScalarType({ name: 'User' }) }, 'scalar'],
    ['invalid-resolver', { String: { serialize: noop } }, ''],
    ['invalid-resolver', { Query: { user: { reslove: noop } } }, 'Did you mean "resolve"?'],
    ['invalid-resolver', { Query: { user: { filter: noop } } }, 'subscription'],
    ['invalid-resolver', { User: { name: { meta: {} } } }, 'root'],
    ['invalid-hook', { User: { name: { hooks: { 'pre.query': noop } } } }, 'root'],
    [
      'invalid-hook',
      { Subscription: { tick: { hooks: { 'pre.query': noop } } } },
      'pre.subscription',
    ],
    [
      'invalid-hook',
      { Query: { user: { hooks: { 'pre.qeury': noop } } } },
      'Did you mean "pre.query"?',
    ],
  ])('%s: %o', async (code, resolvers, hint) => {
    expect(await getErrors({ name: 'users', schema, resolvers })).toMatchObject([
      { code, message: expect.stringContaining('users'), hint: expect.stringContaining(hint) },
    ])
  })

  test('the conflict between two resolvers for one field names both modules', async () => {
    const module = (name, user) => ({ name, schema, resolvers: { Query: { user } } })
    await executableSchemaFromModules([module('a', noop), module('b', { resolve: noop })])
    expect(await getErrors([module('a', noop), module('b', () => {})])).toMatchObject([
      { code: 'resolver-conflict', locations: [{ source: 'a' }, { source: 'b' }] },
    ])
  })

  test.each([
    [undefined],
    ['type Query { a: Int }'],
    [{}],
    [{ schema, resolvrs: {} }],
    [{ schema, hooks: {} }],
  ])('%j is not a valid module', async (module) => {
    expect(await getErrors([module])).toMatchObject([
      { code: 'invalid-module', locations: [{ source: 'module 1' }] },
    ])
  })

  test.each([
    ['invalid-hook', { hooks: { 'pre.query': undefined } }],
    ['invalid-hook', { hooks: { 'pre.query': [noop, undefined] } }],
    ['invalid-option', { hook: {} }],
    ['invalid-option', { logger: {} }],
  ])('%s: %o in the options', async (code, options) => {
    expect(await getErrors({ schema }, options)).toMatchObject([{ code }])
  })

  test('a default value that its scalar rejects', async () => {
    const resolvers = { S: { parseValue: () => JSON.parse('') } }
    expect(
      await getErrors({ schema: 'scalar S type Query { a(s: S = 1): Int }', resolvers }),
    ).toMatchObject([{ code: 'invalid-resolver' }])
  })
})
