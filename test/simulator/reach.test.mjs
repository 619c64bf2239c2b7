import assert from 'node:assert/strict'
import { test } from 'node:test'
import { diff } from '../../dist/diff/index.js'
import { Schemax } from '../../dist/index.js'
import { tokenFor, withSimulator } from './simulator.mjs'

const CALLERS = {
  api_key: { 'x-api-key': 'test-key' },
  iam: { authorization: 'AWS4-HMAC-SHA256 Credential=test/scope' },
  cognito_user_pools: { authorization: tokenFor() },
  'cognito_user_pools:ops': { authorization: tokenFor('ops') },
}
const OPTIONS = {
  target: 'appsync',
  appsync: { defaultAuth: 'cognito_user_pools', additionalAuth: ['api_key', 'iam'] },
}

const OPS = '@aws_cognito_user_pools(cognito_groups: ["ops"])'
const BASE = `
  type Query { me: User @aws_iam, hit: Hit @aws_api_key, node: Node ${OPS}, post: Post }
  interface Node { id: ID }
  union Hit = Post
  type Post implements Node @aws_api_key @aws_cognito_user_pools { id: ID }
  type User @aws_iam @aws_api_key @aws_cognito_user_pools { id: ID, pin: ID @aws_iam, home: Home }
  type Home @aws_iam ${OPS} { street: ID }`

/** The objects that each field can return, whatever its type is. */
const RESULTS = {
  'Query.me': 'User',
  'Query.hit': 'Post',
  'Query.node': 'Post',
  'Query.post': 'Post',
  'User.home': 'Home',
}

/** Asks for every field by every path, and lists those that some request was answered for. */
async function reachedUnder(schema, results) {
  const fields = schema.access().map(({ coordinate }) => coordinate)
  const answers = Object.fromEntries(
    fields.map((at) => [at, results[at] ? { __typename: results[at] } : 'answer']),
  )
  const listPathsFrom = (type) =>
    fields
      .filter((at) => at.startsWith(`${type}.`))
      .flatMap((at) => [[at], ...listPathsFrom(results[at]).map((path) => [at, ...path])])
  const selectionOf = ([at, ...rest]) => {
    const [type, name] = at.split('.')
    const inner = rest.length > 0 ? selectionOf(rest) : results[at] ? '{ __typename }' : ''
    return `{ ... on ${type} { step: ${name} ${inner} } }`
  }
  return withSimulator(schema.toString(), answers, async (ask) => {
    const reached = {}
    for (const [caller, headers] of Object.entries(CALLERS)) {
      reached[caller] = new Set()
      for (const path of listPathsFrom('Query')) {
        const { data, errors } = await ask(selectionOf(path), headers)
        if (path.reduce((value) => value?.step, data)) reached[caller].add(path.at(-1))
        else assert.match(errors[0].message, /^Not Authorized/)
      }
    }
    return reached
  })
}

const schemaWith = (...more) => new Schemax({ defs: [BASE, ...more], ...OPTIONS })

const EXTENSIONS = {
  'extend type Query { author: User @aws_api_key }': [{ 'Query.author': 'User' }, ['User']],
  'extend type Post { by: User }': [{ 'Post.by': 'User' }, ['Home', 'User']],
  'extend union Hit = User': [{ 'Query.hit': 'User' }, ['User']],
  'extend type User implements Node': [{ 'Query.node': 'User' }, ['Home', 'User']],
  'extend type Query { place: Home }': [{ 'Query.place': 'Home' }, ['Home']],
  'extend type Query { staff: User @aws_cognito_user_pools(cognito_groups: []) }': [
    { 'Query.staff': 'User' },
    ['Home', 'User'],
  ],
  'extend type Query { place: Home @aws_api_key }': [{ 'Query.place': 'Home' }, []],
}

for (const [extension, [results, exposed]] of Object.entries(EXTENSIONS)) {
  test(`requests reach what access() and diff() say, after ${extension}`, async () => {
    const [before, after] = [schemaWith(), schemaWith(extension)]
    const had = await reachedUnder(before, RESULTS)
    // A field has one answer at a time, so an abstract one is asked with each of its objects.
    const runs = [
      await reachedUnder(after, { ...results, ...RESULTS }),
      await reachedUnder(after, { ...RESULTS, ...results }),
    ]
    const formerFields = before.access().map(({ coordinate }) => coordinate)
    const gained = new Set()
    for (const caller of Object.keys(CALLERS)) {
      const has = new Set(runs.flatMap((reached) => [...reached[caller]]))
      assert.deepEqual(new Set(after.access({ caller }).map(({ coordinate }) => coordinate)), has)
      for (const at of formerFields)
        if (has.has(at) && !had[caller].has(at)) gained.add(at.split('.')[0])
    }
    const exposing = diff(before, after).filter(({ level }) => level === 'exposing')
    assert.deepEqual([...gained].sort(), exposed)
    assert.deepEqual(
      exposing.map(({ coordinate }) => coordinate),
      exposed,
    )
  })
}
