import assert from 'node:assert/strict'
import { once } from 'node:events'
import { test } from 'node:test'
import { AmplifyAppSyncSimulator } from '@aws-amplify/amplify-appsync-simulator'
import { Schemax } from '../../dist/index.js'

const pool = (group) => `@aws_cognito_user_pools(cognito_groups: ["${group}"])`

/** Each service has one field, and says in its head who may call it. */
const SERVICES = {
  payroll: { head: '@aws_iam', callers: ['iam'] },
  catalog: { head: '@aws_api_key', callers: ['key'] },
  audit: { head: pool('admin'), callers: ['admin'] },
  rota: { head: pool('staff'), callers: ['staff'] },
  profile: { head: '', callers: ['admin', 'staff', 'member'] },
}

// The simulator reads a token's claims, and checks no signature.
function tokenFor(...groups) {
  const claims = { iss: 'https://cognito-idp.example/pool', sub: 'user', 'cognito:groups': groups }
  return `e30.${Buffer.from(JSON.stringify(claims)).toString('base64url')}.unsigned`
}

const CALLERS = {
  key: { 'x-api-key': 'test-key' },
  iam: { authorization: 'AWS4-HMAC-SHA256 Credential=test/scope' },
  admin: { authorization: tokenFor('admin') },
  staff: { authorization: tokenFor('staff') },
  member: { authorization: tokenFor() },
}

const fragmentOf = (name) => [`type Query ${SERVICES[name].head}`, { [name]: 'String' }]

/** For each of some fields, the callers that the simulator lets read it. */
async function callersUnder(sdl, fields) {
  const simulator = new AmplifyAppSyncSimulator()
  simulator.init({
    schema: { content: sdl },
    appSync: {
      name: 'test',
      apiKey: 'test-key',
      defaultAuthenticationType: { authenticationType: 'AMAZON_COGNITO_USER_POOLS' },
      additionalAuthenticationProviders: [
        { authenticationType: 'API_KEY' },
        { authenticationType: 'AWS_IAM' },
      ],
    },
    dataSources: [{ name: 'none', type: 'NONE' }],
    resolvers: fields.map((fieldName) => ({
      kind: 'UNIT',
      typeName: 'Query',
      fieldName,
      dataSourceName: 'none',
      requestMappingTemplate: '{ "version": "2018-05-29", "payload": {} }',
      responseMappingTemplate: '"answer"',
    })),
  })
  // Its own start() would listen on every interface.
  const server = simulator._server._httpServer.listen(0, '127.0.0.1')
  await once(server, 'listening')
  try {
    const allowed = Object.fromEntries(fields.map((field) => [field, []]))
    for (const field of fields) {
      for (const [caller, headers] of Object.entries(CALLERS)) {
        const response = await fetch(`http://127.0.0.1:${server.address().port}/graphql`, {
          method: 'POST',
          headers: { ...headers, 'content-type': 'application/json' },
          body: JSON.stringify({ query: `{ ${field} }` }),
        })
        const { data, errors } = await response.json()
        if (data?.[field] === 'answer') allowed[field].push(caller)
        else assert.match(errors[0].message, /^Not Authorized/)
      }
    }
    return allowed
  } finally {
    server.close().closeAllConnections()
  }
}

const names = Object.keys(SERVICES)
const intended = (fields) =>
  Object.fromEntries(fields.map((name) => [name, SERVICES[name].callers]))
const composed = (fields, options) =>
  new Schemax({ defs: fields.map(fragmentOf), target: 'appsync', ...options })

test('each service alone has the callers that it means', async () => {
  for (const name of names)
    assert.deepEqual(await callersUnder(composed([name]).toString(), [name]), intended([name]))
})

test('preserve-access allows and denies each of 25 calls as its own service did', async () => {
  const schema = composed(names, { directiveConflicts: 'preserve-access', strict: true })
  assert.deepEqual(await callersUnder(schema.toString(), names), intended(names))
})

test('keepLongest changes just the fields that its warnings name', async () => {
  const schema = composed(names, { typeResolutions: [{ def: /^type Query/, keepLongest: true }] })
  const allowed = await callersUnder(schema.toString(), names)
  const changed = names.filter((name) => String(allowed[name]) !== String(SERVICES[name].callers))
  const warned = schema.check().map(({ message }) => /Query\.(\w+)/.exec(message)[1])
  assert.deepEqual(changed, ['payroll', 'catalog', 'rota', 'profile'])
  assert.deepEqual(warned, changed)
})
