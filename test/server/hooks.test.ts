import { EventEmitter, on } from 'node:events'
import { execute, graphql, graphqlSync, parse, subscribe } from 'graphql'
import { executableSchemaFromModules } from 'schemax/server'
import { describe, expect, test, vi } from 'vitest'

const SDL = `schema { query: Root mutation: Change subscription: Feed }
  type Root { a(n: Int): String plain: String } type Change { root: Root feed: Feed } type Feed { tick(n: Int): String other: String }`
const createSchema = (resolvers, options) =>
  executableSchemaFromModules({ schema: SDL, resolvers }, options)
const createFakeLogger = () => ({ error: vi.fn(), warn: vi.fn(), info: vi.fn(), debug: vi.fn() })
const deny = () => {
  throw new Error('Denied')
}

describe('hooks', () => {
  test.each([[false], [true]])('run in order (async: %s)', async (isAsync) => {
    const maybeAsync = (value) => (isAsync ? Promise.resolve(value) : value)
    const pre = (digit) => (call) => maybeAsync(void (call.args = { n: call.args.n * 10 + digit }))
    const post = (text) => (result) => maybeAsync(`${result} ${text}`)
    const a = {
      resolve: (_, { n }) => maybeAsync(n),
      hooks: { 'pre.query': pre(3), 'post.query': [post('field'), () => {}] },
    }
    const schema = await createSchema(
      { Root: { a } },
      {
        hooks: { 'pre.query': [pre(1), pre(2)], 'post.query': post('global') },
        logger: createFakeLogger(),
      },
    )
    const result = execute({ schema, document: parse('{ a(n: 9) }') })
    expect(result instanceof Promise).toBe(isAsync)
    expect(await result).toEqual({ data: { a: '9123 field global' } })
  })

  test('receive the call, and meta is also in the extensions of the field', async () => {
    const calls = []
    const schema = await createSchema(
      { Root: { a: { meta: { scope: 's' } } } },
      { hooks: { 'pre.query': (call) => calls.push(call) } },
    )
    graphqlSync({ schema, source: '{ a(n: 1) plain }', rootValue: 'root', contextValue: 'context' })
    expect(calls).toMatchObject([
      {
        root: 'root',
        args: { n: 1 },
        context: 'context',
        info: { fieldName: 'a' },
        meta: { scope: 's' },
      },
      { meta: {} },
    ])
    expect(calls[0].log.info('silent')).toBeUndefined()
    expect(schema.getQueryType().getFields().a.extensions.meta).toEqual({ scope: 's' })
  })

  test('can call done to skip the resolver and the post hooks', async () => {
    const schema = await createSchema(
      { Root: { a: deny } },
      { hooks: { 'pre.query': ({ done }) => done(null), 'post.query': deny } },
    )
    expect(graphqlSync({ schema, source: '{ a }' })).toEqual({ data: { a: null } })
  })

  test.each([
    ['a field without a resolver', '{ plain }'],
    ['an alias', '{ __proto: a }'],
    ['the root as the result of a mutation', 'mutation { root { a } }'],
    ['a subscription sent through execute', 'subscription { tick }'],
    ['a subscription field as the result of a mutation', 'mutation { feed { other } }'],
  ])('cannot be bypassed by %s, or by an earlier call of done', async (_, source) => {
    const secret = vi.fn(() => 'secret')
    const preHooks = [({ done }) => done('secret'), deny]
    const rootValue = { plain: secret, other: secret, root: {}, feed: { other: secret } }
    const schema = await createSchema(
      { Root: { a: secret }, Feed: { tick: { resolve: secret } } },
      { hooks: { 'pre.query': preHooks, 'pre.subscription': preHooks } },
    )
    const result = await graphql({ schema, source, rootValue })
    expect([
      result.errors.map(({ message }) => message),
      JSON.stringify(result).includes('secret'),
      secret.mock.calls,
    ]).toEqual([['Denied'], false, []])
  })

  test('do not wrap the fields of other root types', async () => {
    const tick = { subscribe() {}, resolve() {} }
    const schema = await createSchema({ Feed: { tick } }, { hooks: { 'pre.query': deny } })
    expect(schema.getSubscriptionType().getFields().tick).toMatchObject(tick)
  })
})

describe('subscriptions', () => {
  async function startSubscription(field, options, source = 'subscription { tick(n: 1) }') {
    const events = new EventEmitter()
    const tick = {
      subscribe: () => on(events, 'tick'),
      resolve: ([value], { n }) => `${value} ${n}`,
      ...field,
    }
    const stream = await subscribe({
      schema: await createSchema({ Feed: { tick } }, options),
      document: parse(source),
    })
    return {
      stream,
      events,
      send: (...values) => values.forEach((value) => events.emit('tick', value)),
    }
  }

  test('run pre hooks once, and pass the changed args to the filter and to every event', async () => {
    const pre = vi.fn((call) => void (call.args = { n: 2 }))
    const hooks = { 'pre.subscription': pre, 'post.subscription': (result) => `${result}!` }
    const { stream, send } = await startSubscription(
      { filter: async ([value], { n }) => value % n === 0 },
      { hooks },
    )
    send(1, 2, 3, 4)
    expect([(await stream.next()).value.data.tick, (await stream.next()).value.data.tick]).toEqual([
      '2 2!',
      '4 2!',
    ])
    expect(pre).toHaveBeenCalledOnce()
  })

  test('accept an iterable from done, and resolve to the payload property named after the field', async () => {
    const cached = async function* () {
      yield { tick: 'cached' }
    }
    const { stream } = await startSubscription(
      { subscribe: deny, resolve: undefined },
      { hooks: { 'pre.subscription': ({ done }) => done(cached()) } },
    )
    expect([(await stream.next()).value.data.tick, (await stream.next()).done]).toEqual([
      'cached',
      true,
    ])
  })

  test('are not started for a caller who is denied', async () => {
    const { stream, events } = await startSubscription({}, { hooks: { 'pre.subscription': deny } })
    expect([stream.errors[0].message, events.listenerCount('tick')]).toEqual(['Denied', 0])
  })

  test('run the pre hooks for a second selection that has other arguments', async () => {
    const pre = ({ args }) => args.n === 1 || deny()
    const { stream, send } = await startSubscription(
      {},
      { hooks: { 'pre.subscription': pre } },
      'subscription { tick(n: 1) secret: tick(n: 2) }',
    )
    send('a')
    expect((await stream.next()).value.data).toEqual({ tick: 'a 1', secret: null })
  })

  test.each([[() => false], [() => new Promise(() => {})]])(
    'close the source immediately, even while a filter is pending',
    async (filter) => {
      const { stream, send, events } = await startSubscription({ filter })
      const pending = stream.next()
      send(1)
      await new Promise(setImmediate)
      await stream.return()
      expect([events.listenerCount('tick'), (await pending).done]).toEqual([0, true])
    },
  )

  test("log a filter's error once, and close the source", async () => {
    const logger = createFakeLogger()
    const { stream, send, events } = await startSubscription({ filter: deny }, { logger })
    send(1)
    await expect(stream.next()).rejects.toThrow('Denied')
    expect([
      logger.error.mock.calls.map(([message]) => message),
      events.listenerCount('tick'),
    ]).toEqual([['[Feed tick] Denied'], 0])
  })
})

test.each([['resolve'], ['pre.query'], ['post.query']])(
  'an error from %s is logged once, and rethrown unchanged',
  async (point) => {
    const error = new Error('Bad\nline')
    const reject = () => Promise.reject(error)
    const logger = createFakeLogger()
    const a = point === 'resolve' ? { resolve: reject } : { hooks: { [point]: reject } }
    const schema = await createSchema(
      { Root: { a } },
      { logger, hooks: { 'pre.query': ({ log }) => log.debug('seen') } },
    )
    expect((await graphql({ schema, source: '{ a }' })).errors[0].originalError).toBe(error)
    expect([logger.error.mock.calls, logger.debug.mock.calls]).toEqual([
      [['[Root a] Bad\\nline', error]],
      [['seen']],
    ])
  },
)

test('a warning is logged with its control characters escaped', async () => {
  const logger = createFakeLogger()
  const schema = ['"\u009b2J" type Query { a: Int }', '"other" type Query { b: Int }']
  await executableSchemaFromModules({ schema, resolvers: {} }, { logger })
  expect(logger.warn.mock.calls).toEqual([[expect.stringContaining('"\\u009B2J"')]])
})
