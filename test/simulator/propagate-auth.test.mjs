import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Schemax } from '../../dist/index.js'
import { tokenFor, withSimulator } from './simulator.mjs'

const CALLERS = {
  api_key: { 'x-api-key': 'test-key' },
  iam: { authorization: 'AWS4-HMAC-SHA256 Credential=test/scope' },
  user: { authorization: tokenFor() },
}
const APPSYNC = { defaultAuth: 'cognito_user_pools', additionalAuth: ['api_key', 'iam'] }
const EVERYONE = '@aws_api_key @aws_iam @aws_cognito_user_pools'

const SDL = `
  type Query { sailing: Sailing @aws_api_key @aws_iam, hit: Hit @aws_api_key, ledger: Ledger }
  type Sailing { port: Port, cost: Cost @aws_iam }
  union Hit = Ship
  type Port { value: ID }
  type Cost { value: ID }
  type Ship { value: ID }
  type Ledger { value: ID }`
const LEAVES = ['Port', 'Cost', 'Ship', 'Ledger']
const ANSWERS = {
  'Query.sailing': {},
  'Query.hit': { __typename: 'Ship' },
  'Query.ledger': {},
  'Sailing.port': {},
  'Sailing.cost': {},
  ...Object.fromEntries(LEAVES.map((type) => [`${type}.value`, 'answer'])),
}

/** Returns the callers that get an answer to each query. */
function findReaders(sdl, answers, queries) {
  return withSimulator(sdl, answers, async (ask) => {
    const readers = {}
    for (const [name, query] of Object.entries(queries)) {
      readers[name] = []
      for (const [caller, headers] of Object.entries(CALLERS)) {
        const { data, errors } = await ask(query, headers)
        if (JSON.stringify(data ?? null).includes('answer')) readers[name].push(caller)
        else assert.match(errors[0].message, /^Not Authorized/)
      }
    }
    return readers
  })
}

const build = (propagateAuth) =>
  new Schemax({ defs: SDL, target: 'appsync', appsync: { ...APPSYNC, propagateAuth } }).toString()

test('propagateAuth lets the callers of a field read its result', async () => {
  const queries = {
    Port: '{ sailing { port { value } } }',
    Cost: '{ sailing { cost { value } } }',
    Ship: '{ hit { ... on Ship { value } } }',
    Ledger: '{ ledger { value } }',
  }
  assert.deepEqual(await findReaders(build(false), ANSWERS, queries), {
    Port: [],
    Cost: [],
    Ship: [],
    Ledger: ['user'],
  })
  assert.deepEqual(await findReaders(build(true), ANSWERS, queries), {
    Port: ['api_key', 'iam'],
    Cost: ['iam'],
    Ship: ['api_key'],
    Ledger: ['user'],
  })
})

test('propagateAuth opens a type to no other caller, and keeps the default mode', async () => {
  // These root fields are added after the build, so that only each type's directives decide.
  const probes = LEAVES.map((type) => `probe${type}: ${type} ${EVERYONE}`).join('\n')
  const sdl = build(true).replace('type Query {', `type Query {\n${probes}`)
  const answers = Object.fromEntries(LEAVES.map((type) => [`Query.probe${type}`, {}]))
  const queries = Object.fromEntries(LEAVES.map((type) => [type, `{ probe${type} { value } }`]))
  assert.deepEqual(await findReaders(sdl, { ...ANSWERS, ...answers }, queries), {
    Port: ['api_key', 'iam', 'user'],
    Cost: ['iam', 'user'],
    Ship: ['api_key', 'user'],
    Ledger: ['user'],
  })
})
