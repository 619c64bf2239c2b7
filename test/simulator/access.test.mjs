import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Schemax } from '../../dist/index.js'
import { tokenFor, withSimulator } from './simulator.mjs'

const pool = (group) => `@aws_cognito_user_pools(cognito_groups: ["${group}"])`

/** Each service has one field, and says in its head who may call it. */
const SERVICES = {
  payroll: { head: '@aws_iam', callers: ['iam'] },
  catalog: { head: '@aws_api_key', callers: ['key'] },
  audit: { head: pool('admin'), callers: ['admin'] },
  rota: { head: pool('staff'), callers: ['staff'] },
  profile: { head: '', callers: ['admin', 'staff', 'member'] },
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
function callersUnder(sdl, fields) {
  const answers = Object.fromEntries(fields.map((field) => [`Query.${field}`, 'answer']))
  return withSimulator(sdl, answers, async (ask) => {
    const allowed = Object.fromEntries(fields.map((field) => [field, []]))
    for (const field of fields) {
      for (const [caller, headers] of Object.entries(CALLERS)) {
        const { data, errors } = await ask(`{ ${field} }`, headers)
        if (data?.[field] === 'answer') allowed[field].push(caller)
        else assert.match(errors[0].message, /^Not Authorized/)
      }
    }
    return allowed
  })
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
