import { makeExecutableSchema } from '@graphql-tools/schema'
import fc from 'fast-check'
import { buildSchema, graphql, GraphQLEnumType, GraphQLScalarType, parse, subscribe } from 'graphql'
import { fragment, Schemax } from 'schemax'
import { executableSchemaFromModules, mergeResolvers } from 'schemax/server'
import { describe, expect, test } from 'vitest'
import { parametersFor } from '../support/properties'
import { errorOf } from '../support/schemas'

const typeDefs = 'type Query { a: String b: String }'
const noop = () => {}
const deny = () => Promise.reject(new Error('Denied'))

const runQuery = async (schema, source = '{ a b }') =>
  JSON.parse(JSON.stringify(await graphql({ schema: await schema, source })))
const queryModules = async (modules, source?, options?) =>
  (await runQuery(executableSchemaFromModules(modules, options), source)).data
const getDiagnostics = (modules, options?) =>
  executableSchemaFromModules(modules, { pedantic: true, ...options }).then(
    () => [],
    ({ diagnostics }) => diagnostics,
  )

class Base {
  #prefix
  db = { open: true }
  constructor(prefix = '') {
    this.#prefix = prefix
  }
  get connection() {
    throw new Error('Not open yet')
  }
  label(text) {
    return this.#prefix + text
  }
  a() {
    return this.label('a')
  }
}
class Queries extends Base {
  b() {
    return `${super.a()}b`
  }
}

describe('`this` in a resolver', () => {
  test('is the class instance, whose other properties are ignored', async () => {
    const module = { typeDefs, resolvers: { Query: new Queries('>') } }
    expect(await queryModules(module)).toEqual({ a: '>a', b: '>ab' })
    expect(await getDiagnostics(module)).toEqual([])
  })

  test('is the plain map, and a function that does not use `this` is not bound', async () => {
    const Query = {
      a: () => 'a',
      b() {
        return `${this.a()}b`
      },
    }
    const module = () => ({ typeDefs, resolvers: { Query: { ...Query } } })
    const schema = await executableSchemaFromModules([module(), module()], { pedantic: true })
    expect((await runQuery(schema)).data).toEqual({ a: 'a', b: 'ab' })
    expect(schema.getQueryType().getFields().a.resolve).toBe(Query.a)
  })

  test('is also set in __resolveType and in hooks', async () => {
    class Pets {
      kind = 'Cat'
      __resolveType() {
        return this.kind
      }
    }
    class RecordingHooks {
      seen = []
      'pre.query'({ info }) {
        this.seen.push(info.fieldName)
      }
    }
    const hooks = new RecordingHooks()
    const module = {
      typeDefs: 'union Pet = Cat type Cat { a: Int } type Query { pet: Pet }',
      resolvers: { Pet: new Pets(), Query: { pet: () => ({}) } },
    }
    const data = await queryModules(module, '{ pet { __typename } }', { hooks })
    expect([data.pet.__typename, ...hooks.seen]).toEqual(['Cat', 'pet'])
  })

  test('is the first of two instances, with a warning about the second', async () => {
    const resolvers = [{ Query: new Base('1') }, { Query: new Base('2') }]
    expect(await getDiagnostics({ typeDefs, resolvers })).toMatchObject([
      { code: 'unused-resolver' },
    ])
  })
})

describe('warnings', () => {
  const schema = `${typeDefs} type Subscription { tick: Int } interface Node { id: ID }`

  test.each([
    ['undefined-hook', { Query: { a: { resolve: noop, hooks: undefined } } }, {}],
    ['undefined-hook', { Subscription: { tick: { subscribe: noop, filter: undefined } } }, {}],
    ['undefined-hook', {}, { hooks: undefined }],
    ['unused-resolver', { Node: { id: noop } }, {}],
  ])('%s: %o %o', async (code, resolvers, options) => {
    expect(await getDiagnostics({ schema, resolvers }, options)).toMatchObject([{ code }])
    const warnings = []
    const logger = { ...console, warn: (message) => warnings.push(message) }
    await executableSchemaFromModules({ schema, resolvers }, { ...options, logger, strict: true })
    expect(warnings).toHaveLength(1)
  })

  test('the hint for __resolveReference explains how to serve a subgraph', async () => {
    const resolvers = { Query: { __resolveReference: noop } }
    expect(await getDiagnostics({ typeDefs, resolvers })).toMatchObject([
      { hint: expect.stringMatching(/mergeResolvers.*buildSubgraphSchema/) },
    ])
  })
})

describe('a default export next to named exports', () => {
  const resolvers = () => ({ Query: { a: () => 'a' } })

  test.each([
    [{ typeDefs, default: { resolvers } }],
    [{ resolvers, default: { typeDefs } }],
    [{ typeDefs, resolvers, default: { typeDefs, resolvers } }],
    [{ typeDefs, default: { typeDefs, default: { resolvers } } }],
    [{ typeDefs, resolvers, default: () => expect.fail('It was called') }],
  ])('is loaded once if it has the keys of a module: %o', async (module) => {
    expect(await queryModules(module, '{ a }', { pedantic: true })).toEqual({ a: 'a' })
  })

  test('gives a warning if it is a resolver map', async () => {
    expect(await getDiagnostics({ typeDefs, default: resolvers() })).toMatchObject([
      { code: 'unused-resolver' },
    ])
  })
})

describe('a built schema', () => {
  const sdl = `${typeDefs} scalar Day enum Size { S } union Any = Query`

  test.each([
    ['Query.a', { Query: { a: noop } }],
    ['Day', { Day: new GraphQLScalarType({ name: 'Day', serialize: String }) }],
    ['Size', { Size: { S: 1 } }],
    ['Any', { Any: { __resolveType: noop } }],
  ])('with resolvers for %s is an error, also when it is nested', async (coordinate, resolvers) => {
    const built = makeExecutableSchema({ typeDefs: sdl, resolvers })
    for (const schema of [built, [[built]], new Schemax(fragment('inner', built))]) {
      expect(await getDiagnostics({ name: 'old', schema })).toMatchObject([
        { code: 'invalid-module', message: expect.stringMatching(`^old .* ${coordinate} `) },
      ])
    }
  })

  test('is accepted if it has no resolvers, or only resolvers for omitted fields', async () => {
    expect(await getDiagnostics({ schema: buildSchema(sdl) })).toEqual([])
    const schema = makeExecutableSchema({ typeDefs, resolvers: { Query: { a: noop } } })
    expect(await getDiagnostics({ schema }, { omit: ['Query.a'] })).toEqual([])
  })
})

describe('resolvers for omitted types and fields', () => {
  const defs = `${typeDefs} type Mutation { wipe: Secret } type Secret { id: ID } enum E { A B }`
  const omit = ['Query.b', 'Mutation.*', 'Secret', 'E.B']
  const resolvers = {
    Query: { a: () => 'a', b: noop },
    Mutation: { wipe: noop },
    Secret: { id: noop },
    E: { A: 1, B: 2 },
  }

  test('are dropped, also when a nested Schemax omits them', async () => {
    expect(await queryModules({ defs, resolvers }, '{ a }', { omit })).toEqual({ a: 'a' })
    const schema = new Schemax({ defs, omit })
    expect(await queryModules({ schema, resolvers }, '{ a }')).toEqual({ a: 'a' })
  })

  test('are kept if another module defines the field', async () => {
    const modules = [
      { schema: new Schemax({ defs: typeDefs, omit: ['Query.b'] }) },
      { typeDefs, resolvers: { Query: { b: () => 'b' } } },
    ]
    expect(await queryModules(modules, '{ b }')).toEqual({ b: 'b' })
  })

  test('do not hide a resolver for an unknown field', async () => {
    const module = { defs, resolvers: { Query: { c: noop } } }
    expect(await getDiagnostics(module, { omit })).toMatchObject([{ code: 'unknown-resolver' }])
  })
})

describe('mergeResolvers', () => {
  test('keeps functions and scalars as they are, and changes no map', () => {
    const Day = new GraphQLScalarType({ name: 'Day' })
    const first = Object.freeze({ Query: Object.freeze({ a: noop }), Day })
    const merged = mergeResolvers([first, [{ Query: { a: noop, b: deny }, Size: { S: 0 } }]])
    expect(merged).toEqual({ Query: { a: noop, b: deny }, Day, Size: { S: 0 } })
    expect(merged.Day).toBe(Day)
  })

  test.each([
    ['resolver-conflict', [{ Query: { a: noop } }, { Query: { a: deny } }]],
    ['invalid-resolver', [{ Query: { a: noop } }, undefined]],
    ['invalid-resolver', undefined],
    ['invalid-hook', [{ Query: { a: { hooks: { 'pre.qeury': deny }, resolve: noop } } }]],
  ])('%s: %o', (code, maps) => {
    expect(errorOf(() => mergeResolvers(maps)).diagnostics).toMatchObject([{ code }])
  })

  test("makes a field's filter run on another server", async () => {
    const tick = {
      async *subscribe() {
        yield* [{ tick: 1 }, { tick: 2 }]
      },
      filter: ({ tick }) => tick > 1,
    }
    const schema = makeExecutableSchema({
      typeDefs: `${typeDefs} type Subscription { tick: Int }`,
      resolvers: mergeResolvers([{ Subscription: { tick } }]),
    })
    const events = await subscribe({ schema, document: parse('subscription { tick }') })
    expect((await events.next()).value.data.tick).toBe(2)
  })

  test('keeps the hooks in a resolve function that is copied out of its field', async () => {
    const { Query } = mergeResolvers({ Query: { a: { hooks: { 'pre.query': deny } } } })
    const resolvers = { Query: { a: { resolve: Query.a.resolve } } }
    const { errors } = await runQuery(executableSchemaFromModules({ typeDefs, resolvers }))
    expect(errors).toMatchObject([{ message: 'Denied' }])
  })
})

test('each resolver and hook runs once, no matter how the maps are written and merged', async () => {
  const holders = {
    plain: (members) => members,
    inherited: (members) => Object.create(members),
    instance: (members) => {
      class Parent {}
      Object.assign(Parent.prototype, members)
      return new (class extends Parent {
        db = {}
        help = noop
      })()
    },
  }
  const fieldCase = fc.record({
    holder: fc.constantFrom(...Object.keys(holders)),
    isHooked: fc.boolean(),
    isListedTwice: fc.boolean(),
    mergeCount: fc.nat(2),
  })
  const property = fc.asyncProperty(fc.array(fieldCase, { minLength: 1 }), async (fieldCases) => {
    const maps = fieldCases.flatMap(({ holder, isHooked, isListedTwice, mergeCount }, index) => {
      const key = `f${index}`
      function resolveWithThis() {
        return key in this ? key : 'another this'
      }
      const hooked = { resolve: () => key, hooks: { 'post.query': (text) => `${text}!` } }
      const map = { Query: holders[holder]({ [key]: isHooked ? hooked : resolveWithThis }) }
      let merged = map
      for (let count = 0; count < mergeCount; count++) merged = mergeResolvers([merged])
      return isListedTwice ? [merged, map] : [merged]
    })
    const keys = fieldCases.map((_, index) => `f${index}`)
    const data = Object.fromEntries(
      keys.map((key, index) => [key, key + (fieldCases[index].isHooked ? '!' : '')]),
    )
    const typeDefs = `type Query { ${keys.map((key) => `${key}: String`).join(' ')} }`
    const resolverValidationOptions = { requireResolversToMatchSchema: 'ignore' }
    for (const schema of [
      executableSchemaFromModules({ typeDefs, resolvers: maps }, { pedantic: true }),
      makeExecutableSchema({
        typeDefs,
        resolvers: mergeResolvers(maps),
        resolverValidationOptions,
      }),
    ]) {
      expect(await runQuery(schema, `{ ${keys.join(' ')} }`)).toEqual({ data })
    }
  })
  await fc.assert(property, parametersFor(100))
})

test('a GraphQLEnumType gives the internal values, also in the default of a directive', async () => {
  const schema = await executableSchemaFromModules(
    {
      schema: `directive @paint(color: Color = RED) on FIELD
        enum Color { RED OLD } type Query { a(color: Color = RED): Int b: Color }`,
      resolvers: {
        Color: new GraphQLEnumType({
          name: 'Color',
          values: { RED: { value: 1 }, OLD: { value: 2 } },
        }),
        Query: { a: (_, { color }) => color, b: () => 1 },
      },
    },
    { omit: ['Color.OLD'] },
  )
  expect(await runQuery(schema, '{ a b @paint(color: RED) }')).toEqual({ data: { a: 1, b: 'RED' } })
  const [argument] = schema.getDirective('paint').args
  expect(argument.type).toBe(schema.getType('Color'))
  expect(argument.defaultValue).toBe(1)
})

test('two different scalars for one type conflict, and the same scalar twice does not', async () => {
  const createScalar = () => new GraphQLScalarType({ name: 'Day', serialize: String })
  const toModules = (...values) =>
    values.map((Day) => ({ schema: 'scalar Day type Query { a: Day }', resolvers: { Day } }))
  const scalar = createScalar()
  expect(await getDiagnostics(toModules(scalar, scalar))).toEqual([])
  for (const other of [createScalar(), { serialize: String }])
    expect(await getDiagnostics(toModules(scalar, other))).toMatchObject([
      { code: 'resolver-conflict' },
    ])
})

test('a module function that keeps returning functions is an error', async () => {
  const createModule = () => () => createModule()
  expect(await getDiagnostics([createModule()])).toMatchObject([{ code: 'limit' }])
})
