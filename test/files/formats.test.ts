import { buildSchema, introspectionFromSchema } from 'graphql'
import { Schemax } from 'schemax'
import { loadFragments } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { project } from '../support/projects'
import { codesOf, errorOf, expectSchema, only } from '../support/schemas'

const load = (files) => new Schemax(loadFragments.sync(Object.keys(files), { cwd: project(files) }))
const getFirstError = (files) => errorOf(() => load(files).toString()).diagnostics[0]
const QUERY = 'type Query { a: Int }'

describe('JSON', () => {
  test('can contain items, or heads and bodies, with comments and trailing commas', () => {
    const schema = load({
      'a.json': '[ // items\n "type Query", { "a": ["#E", "X"], }, "scalar S" ]',
      'b.json':
        '{ "type Query": { "b": "S" }, /* again */ "type Query": { "c": "F" }, "enum F": ["Y"], "scalar T": null }',
      'empty.json': '// nothing',
    })
    expectSchema(
      schema,
      'type Query { a: E b: S c: F } enum E { X } enum F { Y } scalar S scalar T',
    )
  })

  test.each([
    [
      '{\n "type Query": {\n  "a": { "b": {\n   "c": "Nope" }, ":": "Int" } } }',
      { line: 4, column: 9, path: 'Query.a.b.c' },
    ],
    [
      '[["type Query",\n { "a": { ":": [{\n  "b": "Nope" }] } }]]',
      { line: 3, column: 8, path: 'Query.a.b' },
    ],
    ['[\n "type Query {\\n a: Nope }"]', { line: 2, column: 21 }],
  ])('reports the line and column of an error', (text, location) => {
    expect(getFirstError({ 'a.json': text }).locations).toEqual([{ source: 'a.json', ...location }])
  })

  test('a duplicate key is an error', () => {
    const { code, hint, locations } = getFirstError({
      'a.json':
        '{ "type Query": {\n"a": "Int", "@aws_iam": null,\n"b": "Int", "@aws_iam": null } }',
    })
    expect([code, locations.map(({ line }) => line)]).toEqual(['duplicate-key', [2, 3]])
    expect(hint).toContain('"field:@aws_iam"')
  })

  test.each([
    ['syntax', '{ "a" 1 }'],
    ['invalid-fragment', '{ "name": "package" }'],
    ['invalid-fragment', '{ "type A": ["scalar B"] }'],
    ['invalid-fragment', '5'],
    ['invalid-fragment', '{ "data": { "__schema": {} } }'],
    ['limit', '['.repeat(100_000)],
  ])('rejects invalid content: %s', (code, text) => {
    expect(getFirstError({ 'a.json': text })).toMatchObject({
      code,
      locations: [{ source: 'a.json', line: 1 }],
    })
  })

  test('ignores a __proto__ key, with a warning', () => {
    expect(
      codesOf(load({ 'a.json': '{ "type Query": { "a": "Int", "__proto__": { "b": "Int" } } }' })),
    ).toEqual(['ignored-key'])
  })
})

describe('an introspection result', () => {
  const sdl =
    'schema { query: Query } type Query { "Doc" a(x: Int = 1): Subscription @deprecated } type Subscription { b: Int }'
  const result = introspectionFromSchema(buildSchema(sdl))

  test.each([[result], [{ data: result }]])('is read, with a warning', (json) => {
    const schema = load({ 'a.json': JSON.stringify(json) })
    expectSchema(schema, sdl)
    expect(schema.toSchema().getSubscriptionType()).toBeFalsy()
    only(schema, 'introspection-source')
  })

  test('reports the line of a field', () => {
    const text = JSON.stringify(result, null, 1)
    const [{ line }] = getFirstError({ 'a.json': text, 'b.graphql': QUERY }).locations
    expect(text.split('\n')[line - 1].trim()).toBe('"name": "a",')
  })
})

describe('modules', () => {
  const modules = {
    'a.cjs': "module.exports = ['type Query', { a: 'Int' }]",
    'b.mjs': "export const typeDefs = 'type Query { b: Int }'; export default 5",
    'c.ts': "const type: string = 'Int'; export default ['type Query', { c: type }]",
    'd.cts': "exports.schema = 'type Query { d: Int }' as string",
    'e.js':
      "Object.defineProperty(exports, '__esModule', { value: true }); exports.default = 'type Query { e: Int }'",
    'F.MTS': "export const defs: string = 'type Query { f: Int }'",
  }
  const expected = 'type Query { a: Int b: Int c: Int d: Int e: Int f: Int }'

  test('of every kind load synchronously and asynchronously', async () => {
    expectSchema(load(modules), expected)
    expectSchema(
      new Schemax(await loadFragments(Object.keys(modules), { cwd: project(modules) })),
      expected,
    )
  })

  test('with top-level await need the asynchronous loader', async () => {
    const files = { 'a.mjs': `export default await '${QUERY}'` }
    expect(getFirstError(files).message).toContain('top-level await')
    expectSchema(new Schemax(await loadFragments('a.mjs', { cwd: project(files) })), QUERY)
  })

  test.each([
    ["exports.schema = ['type Query', { a: 'Nope' }]", { path: 'Query.a', line: 1, column: 35 }],
    ["exports.schema = ['type Query', { ['a' + '']: 'Nope' }]", { path: 'Query.a' }],
    ['\n\nexports.schema = `type Query {\n  a: Nope }`', { line: 4, column: 6 }],
    ["exports.schema = 'type Query {' + ' a: Nope }'", { path: 'its SDL, line 1, column 17' }],
  ])('report the location of an error in their items', (code, location) => {
    expect(getFirstError({ 'a.cjs': code }).locations).toEqual([{ source: 'a.cjs', ...location }])
  })

  test('that export no fragment are an error', () => {
    expect(getFirstError({ 'a.cjs': 'exports.other = 1' }).message).toBe(
      'The module a.cjs exports no fragment.',
    )
  })
})
