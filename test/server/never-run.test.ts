// Each hook, filter and resolver that a user supplies must either run or be reported.

import { runInNewContext } from 'node:vm'
import { makeExecutableSchema } from '@graphql-tools/schema'
import { graphql, GraphQLObjectType } from 'graphql'
import { executableSchemaFromModules, mergeResolvers } from 'schemax/server'
import { describe, expect, test } from 'vitest'

const typeDefs = 'type Query { a: Int list: [Int]! } type Subscription { tick: Int }'
const resolve = () => 7
const deny = () => {
  throw new Error('Denied')
}
const hooks = { 'pre.query': deny }
function* generator() {}
async function* asyncGenerator() {}

/** Returns an instance of a class with these methods and static members. */
function createInstance(members, statics = {}) {
  class Holder {}
  Object.assign(Holder.prototype, members)
  return new (Object.assign(Holder, statics))()
}
const onField = (a) => ({ Query: { a } })
const onSubscription = (tick) => ({ Subscription: { tick } })
const withProperties = (properties) => Object.assign(() => 7, properties)

const getDiagnostics = (module, options?) =>
  executableSchemaFromModules(module, { pedantic: true, ...options }).then(
    () => [],
    (error) => error.diagnostics ?? Promise.reject(error),
  )
function getMergeWarnings(maps) {
  const warnings = []
  mergeResolvers(maps, { logger: { ...console, warn: (message) => warnings.push(message) } })
  return warnings
}

describe('the server and mergeResolvers', () => {
  test.each([
    ['"hooks" in Query.a', onField(withProperties({ hooks }))],
    ['"meta" in Query.a', onField(withProperties({ meta: { scope: 'admin' } }))],
    ['"pre.query" in Query.a', onField(withProperties(hooks))],
    ['"hooks" in Query.a', onField({ resolve: withProperties({ hooks }) })],
    ['"filter" in Subscription', onSubscription({ subscribe: withProperties({ filter: deny }) })],
    ['"pre.query" in Query.a', onField(createInstance({ resolve, ...hooks }))],
    ['"preQuery" in Query.a', onField(createInstance({ resolve, preQuery: deny }))],
    ['"hook" in Query.a', onField(createInstance({ resolve, hook: hooks }))],
    ['"hooks" in Query.a', onField(createInstance({ resolve }, { hooks }))],
    ['"postQuery"', onField({ resolve, hooks: createInstance({ ...hooks, postQuery: deny }) })],
    ['"pre.query" in Query of', { Query: createInstance({ a: resolve, ...hooks }) }],
    ['"hooks" in Query of', { Query: createInstance({ a: resolve, hooks }) }],
    ['"hooks" in the resolvers', createInstance({ Query: { a: resolve }, hooks })],
    ['generator', onField({ resolve, hooks: { 'pre.query': [deny, generator] } })],
    ['generator', onField({ resolve, hooks: { 'post.query': asyncGenerator } })],
    ['generator', onSubscription({ subscribe: asyncGenerator, filter: generator })],
  ])('give undefined-hook for %s (%#)', async (text, resolvers) => {
    const message = expect.stringContaining(text)
    expect(await getDiagnostics({ typeDefs, resolvers })).toMatchObject([
      { code: 'undefined-hook', message },
    ])
    expect(getMergeWarnings(resolvers)).toEqual([message])
    await executableSchemaFromModules({ typeDefs, resolvers }, { strict: true })
  })

  class Scoped {
    resolve() {
      return this
    }
  }

  test.each([
    ['outside "subscribe"', onSubscription(asyncGenerator)],
    ['not async', onSubscription({ subscribe: generator })],
    ['generator', { Query: { __isTypeOf: generator } }],
    ['"reslove"', onField(createInstance({ reslove: resolve, hooks }))],
    ['the same method', [onField(new Scoped()), onField(new Scoped())]],
  ])('give unused-resolver for %s', async (text, resolvers) => {
    const message = expect.stringContaining(text)
    expect(await getDiagnostics({ typeDefs, resolvers })).toMatchObject([
      { code: 'unused-resolver', message },
    ])
    expect(getMergeWarnings(resolvers)).toEqual([message])
  })

  test.each([
    [{ Query: createInstance({ a: resolve, postQuery: deny, rows: generator, hooks: { x: 1 } }) }],
    [{ Query: createInstance({ hooks, a: { resolve, hooks } }) }],
    [onField(createInstance({ resolve, hooks, preQuery: resolve, resolved: resolve }))],
    [onField({ resolve, hooks: createInstance({ ...hooks, preQuery: resolve }) })],
    [onField({ resolve: withProperties({ hooks, cache: {} }), hooks })],
    [{ Query: { list: generator } }],
  ])('leave helpers and working code alone (%#)', async (resolvers) => {
    expect(await getDiagnostics({ typeDefs, resolvers })).toEqual([])
    expect(getMergeWarnings(resolvers)).toEqual([])
  })

  test.each([
    [{ resolve, hooks: Object.defineProperty({}, 'pre.query', { value: deny }) }],
    [Object.defineProperty({ resolve }, 'hooks', { value: hooks })],
    [{ resolve, hooks, [Symbol.toStringTag]: 'Module' }],
  ])('run hooks that are not enumerable, or are in a module namespace (%#)', async (field) => {
    for (const schema of [
      await executableSchemaFromModules({ typeDefs, resolvers: onField(field) }),
      makeExecutableSchema({ typeDefs, resolvers: mergeResolvers(onField(field)) }),
    ]) {
      expect((await graphql({ schema, source: '{ a }' })).errors[0].message).toBe('Denied')
    }
  })
})

describe('the server', () => {
  const builtType = new GraphQLObjectType({ name: 'Query', fields: {} })

  test.each([
    ['undefined-hook', 'no mutation type', {}, { hooks: { 'post.mutation': deny } }],
    ['undefined-hook', 'generator', {}, { hooks: { 'pre.query': generator } }],
    ['undefined-hook', '"postQuery"', {}, { hooks: createInstance({ ...hooks, postQuery: deny }) }],
    ['undefined-hook', '"pre.query" in module 1', hooks],
    ['undefined-hook', '"hook" in module 1', { hook: hooks }],
    ['unused-resolver', '"resolvers" in module 1 is undefined', { resolvers: undefined }],
    ['unused-resolver', '"Query" is not read', onField(resolve)],
    [
      'unused-resolver',
      '"userResolvers" is not read',
      { resolvers: {}, userResolvers: onField(resolve) },
    ],
    ['unused-resolver', 'default export', { default: createInstance(onField(resolve)) }],
    ['unused-resolver', 'generator', { resolvers: onField(generator) }],
    ['unused-resolver', 'static', { resolvers: { Query: createInstance({}, { a: resolve }) } }],
    ['unused-resolver', 'GraphQLObjectType', { resolvers: { Query: builtType } }],
    ['invalid-resolver', 'Promise', { resolvers: { Query: runInNewContext('Promise.resolve()') } }],
  ])('gives %s for %s', async (code, text, module, options?) => {
    expect(await getDiagnostics({ typeDefs, ...module }, options)).toMatchObject([
      { code, message: expect.stringContaining(text) },
    ])
  })

  test('reports hooks next to a default export, unless they are in use', async () => {
    const module = { default: { typeDefs }, hooks }
    expect(await getDiagnostics(module)).toMatchObject([{ code: 'undefined-hook' }])
    expect(await getDiagnostics(module, { hooks })).toEqual([])
  })

  test('accepts an empty list for a missing root, and a generator as the post hook of a list', async () => {
    const resolvers = { Query: { list: { hooks: { 'post.query': generator } } } }
    const options = { hooks: { 'pre.mutation': [] } }
    expect(await getDiagnostics({ typeDefs, resolvers }, options)).toEqual([])
  })
})

describe('mergeResolvers', () => {
  test.each([
    ['"pre.query" in Query.a', onField({ resolve, ...hooks })],
    ['"pre.query" in Query.a', onField(hooks)],
    ['"guards" in Query.a', onField({ resolve, guards: hooks })],
    ['"hooks" in Query.a', onField({ hooks: [deny] })],
    ['"hooks" in Query of', { Query: { hooks } }],
    ['"pre.query" in Query of', { Query: hooks }],
    ['"pre.query" in hooks of', { hooks }],
    ['not named "filter"', onSubscription({ subscribe: resolve, filtre: deny })],
    ['it is null', onSubscription({ subscribe: resolve, filter: null })],
    ['"filter" in Feed.tick', { Feed: { tick: { filter: deny } } }],
    ['not a subscription', onField({ resolve, filter: deny })],
    ['not a subscription', onField({ subscribe: resolve })],
    ['not named "resolve"', onField({ reslove: resolve })],
    ['it is undefined', { User: { name: undefined } }],
    ['it is an array', onField([deny, resolve])],
  ])('warns about %s (%#)', (text, map) => {
    expect(getMergeWarnings(map)).toEqual([expect.stringContaining(text)])
  })

  test('accepts enum values, and the keys of other servers', () => {
    const map = {
      Status: { OPEN: { filter: deny }, closed: 0 },
      User: { name: { resolve, selectionSet: '{ id }', hooks } },
    }
    expect(getMergeWarnings(map)).toEqual([])
  })

  test('keeps the meta of a field in a class instance', () => {
    const a = { meta: { scope: 'admin' } }
    const { Query } = mergeResolvers({ Query: createInstance({ a, list: resolve, db: {} }) })
    expect(Query).toEqual({ a, list: resolve })
  })

  test('runs a hook for another operation, with a warning', () => {
    const map = onField({ resolve, hooks: { 'pre.mutation': deny } })
    expect(getMergeWarnings(map)).toEqual([expect.stringMatching(/"pre\.mutation".*every query/)])
    expect(() => mergeResolvers(map).Query.a.resolve()).toThrow('Denied')
  })
})

test.each([
  ['type Query { a: [Int] b: [Int] }', []],
  ['type Query { a: [Int] b: Int }', ['undefined-hook']],
])(
  'a global post hook may be a generator only if every field is a list: %s',
  async (schema, codes) => {
    const diagnostics = await getDiagnostics({ schema }, { hooks: { 'post.query': generator } })
    expect(diagnostics.map(({ code }) => code)).toEqual(codes)
  },
)
