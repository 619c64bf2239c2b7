import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'

let url
let child

beforeAll(async () => {
  // The example as its command starts it, with a way to ask how many subscriptions are open.
  const spy = `const { prototype } = require('node:events'), { on } = prototype
    let store
    prototype.on = function (name, listener) { if (name === 'order') store = this; return on.call(this, name, listener) }
    process.on('message', () => process.send(store?.listenerCount('order') ?? 0))
    import('./docs/examples/server/start.mjs')`
  child = spawn(process.execPath, ['-e', spy], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
  })
  ;[url] = /http:\/\/127\.0\.0\.1:\S+/.exec(String(await once(child.stdout, 'data')))
})
afterAll(() => child.kill())

const openSubscriptions = async () => (child.send('count'), (await once(child, 'message'))[0])
const post = (query, token, { path = '', accept = 'application/json', signal } = {}) =>
  fetch(url + path, {
    method: 'POST',
    signal,
    body: JSON.stringify({ query }),
    headers: { accept, 'content-type': 'application/json', authorization: `Bearer ${token}` },
  })
const ask = async (query, token) => (await post(query, token)).json()
const order = (product, token = 'clerk') =>
  ask(`mutation { placeOrder(productId: "${product}") { product { name } } }`, token)
const STREAM = { path: '/stream', accept: 'text/event-stream' }
const WATCH = 'subscription { orderPlaced(productId: "mug") { product { id } } }'

test('answers a query and a mutation', async () => {
  expect(await ask('{ products { id } }')).toEqual({
    data: { products: [{ id: 'tea' }, { id: 'mug' }] },
  })
  expect(await order('tea')).toEqual({ data: { placeOrder: { product: { name: 'Green tea' } } } })
})

test('denies a call without its scope', async () => {
  expect((await order('tea', 'reader')).errors[0].message).toBe(
    'This needs the scope orders:write.',
  )
  expect(await (await post(WATCH, 'nobody', STREAM)).text()).toContain(
    'This needs the scope orders:read.',
  )
})

test('refuses a request that is too large', async () => {
  expect((await post(`{ products { id } }${' '.repeat(100_000)}`)).status).toBe(413)
})

test('streams what the filter lets through, until the client leaves', async () => {
  const leave = new AbortController()
  const reader = (await post(WATCH, 'reader', { ...STREAM, signal: leave.signal })).body.getReader()
  await vi.waitFor(async () => expect(await openSubscriptions()).toBe(1))
  await order('tea')
  await order('mug')
  let received = ''
  while (!/data: .*\n/.test(received)) received += Buffer.from((await reader.read()).value)
  expect(received.match(/data: .*/g)).toEqual([
    'data: {"data":{"orderPlaced":{"product":{"id":"mug"}}}}',
  ])
  leave.abort()
  await vi.waitFor(async () => expect(await openSubscriptions()).toBe(0), 10_000)
})
