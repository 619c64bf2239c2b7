import { createRequire } from 'node:module'
import { glue } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { project, run } from '../support/projects'
import { errorOf } from '../support/schemas'

const pathOf = (name) => JSON.stringify(createRequire(import.meta.url).resolve(name))
const sdl = 'type Query { a: String user: User } type User { name: String }'

describe.each([
  ['glue', async (...given) => glue(...given)],
  ['glue.async', glue.async],
])('%s', (_, call) => {
  const glued = (files, options?) =>
    call('.', { cwd: project({ 'schema.graphql': sdl, ...files }), ...options })

  test.each([
    ['a.mjs', `export default { Query: { a: () => 'a' } }`],
    ['a.mjs', `export default [{ Query: { a: () => 'a' } }]`],
    ['a.mjs', `export default { Query: new (class { v = 'a'; a() { return this.v } })() }`],
    ['a.mjs', `export const query = 'b: ID'; export default { Query: { a: () => 'a' } }`],
    [
      'a.mjs',
      `export const resolver = {}; export default { resolver: { Query: { a: () => 'a' } } }`,
    ],
    ['a.mjs', `export const resolver = {}, resolvers = { Query: { a: () => 'a' } }`],
    ['a.cjs', `module.exports = { Query: { a: () => 'a' } }`],
    ['a.cjs', `exports.resolver = () => ({ Query: { a: () => 'a' } })`],
    ['a.cjs', `exports.__esModule = true; exports.default = { Query: { a: () => 'a' } }`],
    ['a.ts', `export default { Query: { a: (): string => 'a' } }`],
  ])('takes the resolvers of %s: %s', async (name, code) => {
    const { resolver } = await glued({ [name]: code }, { mode: name, pedantic: true })
    expect(resolver.Query.a()).toBe('a')
  })

  test.each([
    `'# Posts\\n"A post" type Post { id: ID }'`,
    `['type Post', { id: 'ID' }]`,
    `[['scalar Post', null]]`,
    `require(${pathOf('graphql')}).parse('type Post { id: ID }')`,
  ])('takes a default that starts with a definition: %s', async (code) => {
    expect((await glued({ 'a.cjs': `module.exports = ${code}` })).schema).toContain(' Post')
  })

  test.each([
    `export default 'type your name here'`,
    `export default 'input required'`,
    `export default 'query { a }'`,
    `export default ['type', 'input']`,
    `export default null`,
    `export default () => { throw 1 }`,
    `export default { query() {} }`,
    `export default class { static schema = { paths: {} } }`,
    `export default { User: { name: 'Ann' } }`,
    `export default { User: () => ({ name: 'Ann' }) }`,
    `export default { User: { findAll() {} } }`,
    `export default { get port() { throw 1 } }`,
    `export const User = { name() {} }`,
  ])('leaves a helper alone: %s', async (code) => {
    expect(await glued({ 'a.mjs': code }, { pedantic: true })).toEqual(await glued({}))
  })

  test.each([
    `module.exports = new (class Pool { query() {} })()`,
    `module.exports = class Model { static schema = { paths: {} } }`,
  ])('leaves a CommonJS helper alone: %s', async (code) => {
    expect(await glued({ 'a.cjs': code }, { pedantic: true })).toEqual(await glued({}))
  })

  test('lets named resolvers win over a default map, and says so', async () => {
    const warnings = []
    const { resolver } = await glued(
      {
        'a.mjs': `export default { Query: { a: () => 'mock', user: () => 'user' } }`,
        'b.mjs': `export const resolver = { Query: { a: () => 'real' } }`,
      },
      { logger: { ...console, warn: (message) => warnings.push(message) } },
    )
    expect([resolver.Query.a(), resolver.Query.user()]).toEqual(['real', 'user'])
    expect(warnings).toEqual([expect.stringMatching(/Query\.a in a\.mjs never runs/)])
  })

  test('drops the resolvers of what is omitted', async () => {
    const files = { 'a.cjs': `exports.resolver = { Query: { a: 1, user: 2 }, User: { name: 3 } }` }
    const { resolver } = await glued(files, { omit: ['User', 'Query.user'] })
    expect(resolver).toEqual({ Query: { a: 1 } })
  })

  test('turns down a built schema with resolvers', async () => {
    const code = `exports.schema = require(${pathOf('graphql')}).buildSchema('type Query { b: ID }')
      exports.schema.getQueryType().getFields().b.resolve = () => 1`
    await expect(glued({ 'a.cjs': code })).rejects.toMatchObject({
      diagnostics: [{ code: 'invalid-module', locations: [{ source: 'a.cjs' }] }],
    })
  })

  test('takes "js" for "mode"', async () => {
    const files = { 'a.ts': `export const query: string = 'typed: ID'` }
    expect((await glued(files, { js: '*.ts' })).schema).toContain('typed')
    await expect(glued(files, { js: 'js', mode: 'ts' })).rejects.toThrow('one option')
  })
})

test('with no folder it reads "schema", and null is no options', async () => {
  const code = `const { glue } = require(${pathOf('schemax/files')})
    console.log(glue().schema === glue('schema', null).schema, glue().schema.includes('User'))`
  const { stdout } = await run(project({ 'schema/a.graphql': sdl }), process.execPath, ['-e', code])
  expect(stdout).toBe('true true\n')
  expect(errorOf(() => glue(3)).diagnostics[0].code).toBe('invalid-option')
})

test('glue.async waits for top-level await, and for a function of the context', async () => {
  const cwd = project({
    'a.mjs': `export const query = await 'a: ID'
      export const resolver = async ({ id }) => ({ Query: { a: () => id } })`,
  })
  expect((await glue.async('.', { cwd, context: { id: 7 } })).resolver.Query.a()).toBe(7)
})
