import { createRequire } from 'node:module'
import { glue } from 'schemax/files'
import { executableSchemaFromModules } from 'schemax/server'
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

  test.each([
    ['unused-resolver', 'a.mjs', `export const resolver = undefined`],
    ['unused-resolver', 'a.ts', `export let resolvers: object | undefined`],
    ['unused-resolver', 'a.cjs', `module.exports = { resolvers: null }`],
    ['unused-resolver', 'a.mjs', `export default { resolver: undefined }`],
    ['unused-resolver', 'a.mjs', `export const resolvrs = { Query: { a() {} } }`],
    ['unused-resolver', 'a.mjs', `export const Query = { a() {} }`],
    ['unused-resolver', 'a.cjs', `module.exports = { Query: { a() {} }, port: 1 }`],
    ['unused-resolver', 'a.mjs', `export default new (class { Query = { a() {} } })()`],
    ['unused-resolver', 'a.cjs', `exports.resolver = { Qeury: { a() {} } }`],
    ['unused-resolver', 'a.cjs', `exports.resolver = { User: { nmae() {} } }`],
    ['unused-resolver', 'a.cjs', `exports.resolver = { User: { *name() {} } }`],
    ['undefined-hook', 'a.mjs', `export const resolver = {}, hooks = { 'pre.query'() {} }`],
    ['undefined-hook', 'a.cjs', `exports.resolver = { Query: { a: { 'pre.query'() {} } } }`],
    ['undefined-hook', 'a.cjs', `exports.resolver = { User: { name: { filter() {} } } }`],
  ])('gives %s for %s: %s', async (code, name, text) => {
    await expect(glueFiles({ [name]: text }, { mode: name, pedantic: true })).rejects.toMatchObject(
      {
        diagnostics: [{ code, locations: [{ source: name }] }],
      },
    )
  })

  test('gives no advice for exports that the resolver map uses', async () => {
    const code = `export const hooks = { 'pre.query': () => new Error('Denied') }
      export const Query = { a: { hooks } }
      export const resolver = { Query, User: { __resolveReference() {} } }`
    const { resolver } = await glueFiles({ 'a.mjs': code }, { pedantic: true })
    expect(() => resolver.Query.a.resolve()).toThrow('Denied')
  })

  test('warns once about a pre hook that returns false', async () => {
    const warnings = []
    const code = `exports.resolver = { Query: { a: { resolve: () => 'a', hooks: { 'pre.query': () => false } } } }`
    const logger = { ...console, warn: (message) => warnings.push(message) }
    const { Query } = (await glueFiles({ 'a.cjs': code }, { logger })).resolver
    expect([Query.a.resolve(), Query.a.resolve()]).toEqual(['a', 'a'])
    expect(warnings).toEqual([expect.stringContaining('returned false')])
  })

  test('inherits resolvers from interfaces, and the server accepts the result', async () => {
    const code = `exports.schema = 'interface HasA { a: String } extend type Query implements HasA'
      exports.resolver = { HasA: { a: { resolve: () => 'a', hooks: { 'post.query': (a) => a + '!' } } } }`
    const options = { inheritResolversFromInterfaces: true, pedantic: true }
    const glued = await glueFiles({ 'a.cjs': code }, options)
    const schema = await executableSchemaFromModules(glued, { pedantic: true })
    expect(glued.resolver.Query.a.resolve()).toBe('a!')
    expect(schema.getQueryType().getFields().a.resolve()).toBe('a!')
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

test.each([
  ['Size: { BIG: 9 }', ['Size']],
  ['Size: { label: "Big" }', []],
  ['Day: { serialize: String }', ['Day']],
  ['Day: { today: 3 }', []],
])(
  'glue tells from the schema whether the default export { %s } is a resolver map',
  (entry, types) => {
    const cwd = project({
      'schema.graphql': 'enum Size { BIG } scalar Day type Query { size: Size day: Day }',
      'a.mjs': `export default { ${entry} }`,
    })
    expect(Object.keys(glue('.', { cwd }).resolver)).toEqual(types)
  },
)
