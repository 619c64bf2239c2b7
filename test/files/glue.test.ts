import { createRequire } from 'node:module'
import { glue } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { project, run } from '../support/projects'
import { errorOf } from '../support/schemas'

const quoteModulePath = (name) => JSON.stringify(createRequire(import.meta.url).resolve(name))
const sdl = 'type Query { a: String user: User } type User { name: String }'

describe.each([
  ['glue', async (...args) => glue(...args)],
  ['glue.async', glue.async],
])('%s', (_, glueFolder) => {
  const glueFiles = (files, options?) =>
    glueFolder('.', { cwd: project({ 'schema.graphql': sdl, ...files }), ...options })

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
  ])('finds the resolvers in %s: %s', async (name, code) => {
    const { resolver } = await glueFiles({ [name]: code }, { mode: name, pedantic: true })
    expect(resolver.Query.a()).toBe('a')
  })

  test.each([
    `'# Posts\\n"A post" type Post { id: ID }'`,
    `['type Post', { id: 'ID' }]`,
    `[['scalar Post', null]]`,
    `require(${quoteModulePath('graphql')}).parse('type Post { id: ID }')`,
  ])('uses a default export that starts with a definition as SDL: %s', async (code) => {
    expect((await glueFiles({ 'a.cjs': `module.exports = ${code}` })).schema).toContain(' Post')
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
  ])('ignores a module that is only a helper: %s', async (code) => {
    expect(await glueFiles({ 'a.mjs': code }, { pedantic: true })).toEqual(await glueFiles({}))
  })

  test.each([
    `module.exports = new (class Pool { query() {} })()`,
    `module.exports = class Model { static schema = { paths: {} } }`,
  ])('ignores a CommonJS module that is only a helper: %s', async (code) => {
    expect(await glueFiles({ 'a.cjs': code }, { pedantic: true })).toEqual(await glueFiles({}))
  })

  test('prefers a named resolver export to a default export, with a warning', async () => {
    const warnings = []
    const { resolver } = await glueFiles(
      {
        'a.mjs': `export default { Query: { a: () => 'mock', user: () => 'user' } }`,
        'b.mjs': `export const resolver = { Query: { a: () => 'real' } }`,
      },
      { logger: { ...console, warn: (message) => warnings.push(message) } },
    )
    expect([resolver.Query.a(), resolver.Query.user()]).toEqual(['real', 'user'])
    expect(warnings).toEqual([expect.stringMatching(/Query\.a in a\.mjs never runs/)])
  })

  test('drops the resolvers of omitted types and fields', async () => {
    const files = { 'a.cjs': `exports.resolver = { Query: { a: 1, user: 2 }, User: { name: 3 } }` }
    const { resolver } = await glueFiles(files, { omit: ['User', 'Query.user'] })
    expect(resolver).toEqual({ Query: { a: 1 } })
  })

  test('rejects a built schema that has resolvers', async () => {
    const code = `exports.schema = require(${quoteModulePath('graphql')}).buildSchema('type Query { b: ID }')
      exports.schema.getQueryType().getFields().b.resolve = () => 1`
    await expect(glueFiles({ 'a.cjs': code })).rejects.toMatchObject({
      diagnostics: [{ code: 'invalid-module', locations: [{ source: 'a.cjs' }] }],
    })
  })

  test('accepts "js" as another name for "mode"', async () => {
    const files = { 'a.ts': `export const query: string = 'typed: ID'` }
    expect((await glueFiles(files, { js: '*.ts' })).schema).toContain('typed')
    await expect(glueFiles(files, { js: 'js', mode: 'ts' })).rejects.toThrow('one option')
  })
})

test('glue reads the folder "schema" by default, and accepts null as its options', async () => {
  const code = `const { glue } = require(${quoteModulePath('schemax/files')})
    console.log(glue().schema === glue('schema', null).schema, glue().schema.includes('User'))`
  const { stdout } = await run(project({ 'schema/a.graphql': sdl }), process.execPath, ['-e', code])
  expect(stdout).toBe('true true\n')
  expect(errorOf(() => glue(3)).diagnostics[0].code).toBe('invalid-option')
})

test('glue.async supports top-level await and async resolver functions', async () => {
  const cwd = project({
    'a.mjs': `export const query = await 'a: ID'
      export const resolver = async ({ id }) => ({ Query: { a: () => id } })`,
  })
  expect((await glue.async('.', { cwd, context: { id: 7 } })).resolver.Query.a()).toBe(7)
})
