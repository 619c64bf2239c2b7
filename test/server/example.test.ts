// Starts the example server in docs/examples/server, and sends it requests over HTTP.

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'

let url
let child

beforeAll(async () => {
  // This script starts the example. It also answers each IPC message with the number of listeners
  // for the `order` event, which is the number of open subscriptions.
  const script = `const { prototype } = require('node:events'), { on } = prototype
    let store
    prototype.on = function (name, listener) { if (name === 'order') store = this; return on.call(this, name, listener) }
    process.on('message', () => process.send(store?.listenerCount('order') ?? 0))
    import('./docs/examples/server/start.mjs')`
  child = spawn(process.execPath, ['-e', script], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'ignore', 'ipc'],
  })
  ;[url] = /http:\/\/127\.0\.0\.1:\S+/.exec(String(await once(child.stdout, 'data')))
})
afterAll(() => child.kill())

async function countOpenSubscriptions() {
  child.send('count')
  const [count] = await once(child, 'message')
  return count
}

const post = (query, token, { path = '', accept = 'application/json', signal } = {}) =>
  fetch(url + path, {
    method: 'POST',
    signal,
    body: JSON.stringify({ query }),
    headers: { accept, 'content-type': 'application/json', authorization: `Bearer ${token}` },
  })
const request = async (query, token) => (await post(query, token)).json()
const placeOrder = (product, token = 'clerk') =>
  request(`mutation { placeOrder(productId: "${product}") { product { name } } }`, token)
const STREAM_OPTIONS = { path: '/stream', accept: 'text/event-stream' }
const MUG_SUBSCRIPTION = 'subscription { orderPlaced(productId: "mug") { product { id } } }'

test('answers a query and a mutation', async () => {
  expect(await request('{ products { id } }')).toEqual({
    data: { products: [{ id: 'tea' }, { id: 'mug' }] },
  })
  expect(await placeOrder('tea')).toEqual({
    data: { placeOrder: { product: { name: 'Green tea' } } },
  })
})

test("denies a caller who lacks the field's scope", async () => {
  expect((await placeOrder('tea', 'reader')).errors[0].message).toBe(
    'This needs the scope orders:write.',
  )
  expect(await (await post(MUG_SUBSCRIPTION, 'nobody', STREAM_OPTIONS)).text()).toContain(
    'This needs the scope orders:read.',
  )
})

test('refuses a request that is too large', async () => {
  expect((await post(`{ products { id } }${' '.repeat(100_000)}`)).status).toBe(413)
})

test('streams the events that pass the filter, until the client disconnects', async () => {
  const controller = new AbortController()
  const reader = (
    await post(MUG_SUBSCRIPTION, 'reader', { ...STREAM_OPTIONS, signal: controller.signal })
  ).body.getReader()
  await vi.waitFor(async () => expect(await countOpenSubscriptions()).toBe(1))
  await placeOrder('tea')
  await placeOrder('mug')
  let received = ''
  while (!/data: .*\n/.test(received)) received += Buffer.from((await reader.read()).value)
  expect(received.match(/data: .*/g)).toEqual([
    'data: {"data":{"orderPlaced":{"product":{"id":"mug"}}}}',
  ])
  controller.abort()
  await vi.waitFor(async () => expect(await countOpenSubscriptions()).toBe(0), 10_000)
})
