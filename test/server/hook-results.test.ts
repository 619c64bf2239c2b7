import { runInNewContext } from 'node:vm'
import { makeExecutableSchema } from '@graphql-tools/schema'
import fc from 'fast-check'
import { graphql, parse, subscribe } from 'graphql'
import { executableSchemaFromModules, mergeResolvers } from 'schemax/server'
import { describe, expect, test, vi } from 'vitest'
import { parametersFor } from '../support/properties'

const typeDefs = 'type Query { a: String b: String } type Subscription { tick: Int }'
const createFakeLogger = () => ({ error: vi.fn(), warn: vi.fn(), info: vi.fn(), debug: vi.fn() })
const subscribeToTicks = (schema) => subscribe({ schema, document: parse('subscription { tick }') })

const REFUSALS = [
  ['an error', () => new Error('Denied')],
  ['a promise of an error', async () => new Error('Denied')],
  ['a thenable of an error', () => ({ then: (resolve) => resolve(new Error('Denied')) })],
  ['an error from another realm', () => runInNewContext('new TypeError("Denied")')],
  [
    'a promise of an error with its own tag, from another realm',
    () =>
      runInNewContext(`Promise.resolve(new (class extends Error {
        get [Symbol.toStringTag]() { return 'GraphQLError' }
      })('Denied'))`),
  ],
]

describe.each([
  [
    'the server',
    (resolvers, logger?) => executableSchemaFromModules({ typeDefs, resolvers }, { logger }),
  ],
  [
    'mergeResolvers',
    async (resolvers, logger?) =>
      makeExecutableSchema({ typeDefs, resolvers: mergeResolvers(resolvers, { logger }) }),
  ],
])('%s', (_, build) => {
  describe.each(REFUSALS)('%s', (_, refuse) => {
    test.each(['pre.query', 'post.query'])('from %s stops the call', async (name) => {
      const [resolve, later] = [vi.fn(() => 'secret'), vi.fn(() => 'replaced')]
      const schema = await build({ Query: { a: { resolve, hooks: { [name]: [refuse, later] } } } })
      expect(await graphql({ schema, source: '{ a }' })).toMatchObject({
        data: { a: null },
        errors: [{ message: 'Denied' }],
      })
      expect(later).not.toHaveBeenCalled()
      expect(resolve).toHaveBeenCalledTimes(name === 'pre.query' ? 0 : 1)
    })

    test('from pre.subscription stops the subscription from starting', async () => {
      const tick = { subscribe: vi.fn(), hooks: { 'pre.subscription': refuse } }
      const { errors } = await subscribeToTicks(await build({ Subscription: { tick } }))
      expect([errors[0].message, tick.subscribe.mock.calls]).toEqual(['Denied', []])
    })

    test('from a filter ends the stream, and delivers nothing', async () => {
      const onClose = vi.fn()
      async function* subscribe() {
        try {
          yield { tick: 1 }
        } finally {
          onClose()
        }
      }
      const schema = await build({ Subscription: { tick: { subscribe, filter: refuse } } })
      await expect((await subscribeToTicks(schema)).next()).rejects.toThrow('Denied')
      await vi.waitFor(() => expect(onClose).toHaveBeenCalledOnce())
    })
  })

  test.each([
    ['false', () => false],
    ['false', async () => false],
    ['a function', () => () => {}],
    ['a generator', () => (function* () {})()],
  ])('a pre hook that returns %s gets one warning for all its fields', async (text, hook) => {
    const logger = createFakeLogger()
    const createField = () => ({ resolve: () => 'ok', hooks: { 'pre.query': hook } })
    const schema = await build({ Query: { a: createField(), b: createField() } }, logger)
    for (const source of ['{ a b }', '{ a b }'])
      expect(await graphql({ schema, source })).toEqual({ data: { a: 'ok', b: 'ok' } })
    expect(logger.warn.mock.calls).toEqual([
      [expect.stringContaining(`[Query a] A pre hook returned ${text},`)],
    ])
  })

  test.each([[true], [0], [null], [{ name: 'Error', message: 'Data' }]])(
    'a pre hook may return %o',
    async (value) => {
      const logger = createFakeLogger()
      const a = { resolve: () => 'ok', hooks: { 'pre.query': () => value } }
      const schema = await build({ Query: { a } }, logger)
      expect(await graphql({ schema, source: '{ a }' })).toEqual({ data: { a: 'ok' } })
      expect(logger.warn).not.toHaveBeenCalled()
    },
  )

  test('a filter gets a warning if it returns a function, but not for false', async () => {
    const logger = createFakeLogger()
    const tick = {
      async *subscribe() {
        yield* [{ tick: 1 }, { tick: 2 }]
      },
      filter: ({ tick }) => tick > 1 && (() => false),
    }
    const stream = await subscribeToTicks(await build({ Subscription: { tick } }, logger))
    expect((await stream.next()).value.data.tick).toBe(2)
    expect(logger.warn.mock.calls).toEqual([
      [expect.stringContaining('filter returned a function')],
    ])
  })
})

test('an error from another realm keeps its extensions', async () => {
  const error = runInNewContext('Object.assign(new Error("No"), { extensions: { code: 403 } })')
  const hooks = { 'pre.query': () => error }
  const schema = await executableSchemaFromModules({ typeDefs }, { hooks })
  const { errors } = await graphql({ schema, source: '{ a }' })
  expect([errors[0].extensions.code, errors[0].originalError.cause]).toEqual([403, error])
})

test('returning an error is the same as throwing it, wherever the hook is', async () => {
  const step = fc.record({ isPre: fc.boolean(), isAsync: fc.boolean(), fails: fc.boolean() })
  async function observe(steps, throws) {
    const calls = []
    const hooks = { 'pre.query': [], 'post.query': [] }
    steps.forEach(({ isPre, isAsync, fails }, index) => {
      const hook = () => {
        calls.push(index)
        if (fails && throws) throw new Error(`Step ${index}`)
        return fails ? new Error(`Step ${index}`) : undefined
      }
      hooks[isPre ? 'pre.query' : 'post.query'].push(isAsync ? async () => hook() : hook)
    })
    const logger = createFakeLogger()
    const resolvers = { Query: { a: () => calls.push('resolver') } }
    const schema = await executableSchemaFromModules({ typeDefs, resolvers }, { hooks, logger })
    const result = JSON.stringify(await graphql({ schema, source: '{ a }' }))
    return { calls, result, logged: logger.error.mock.calls.map(([message]) => message) }
  }
  const property = fc.asyncProperty(fc.array(step, { maxLength: 5 }), async (steps) => {
    expect(await observe(steps, false)).toEqual(await observe(steps, true))
  })
  await fc.assert(property, parametersFor(60))
})
