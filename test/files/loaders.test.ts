import { createRequire } from 'node:module'
import { join } from 'node:path'
import { buildASTSchema, parse, print, printSchema } from 'graphql'
import { Schemax } from 'schemax'
import { combineDocuments, glue, loadDocument, loadFragments, loadSchema } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { project } from '../support/projects'
import { deepFreeze } from '../support/properties'
import { errorOf, expectSchema, only } from '../support/schemas'

const cwd = project({
  'a/one.graphql': '# Root\nextend type Query { a: B }\nquery Q { a }',
  'b/two.graphql': 'type B { b: Int }\ntype Query { c: Int }',
  'c/three.graphql': '\n\ntype B { b: ID }',
  'pairs.json':
    '["type C extends B", { "d": { ":": { "#": "B", "e": "Int" } }, "f": ["X"], "g": ["X"] }]',
})
const MERGED = 'type Query { a: B c: Int } type B { b: Int }'

describe('loadSchema', () => {
  test('works with a promise, with a callback and synchronously', async () => {
    const callbackArgs = await new Promise((done) =>
      loadSchema(['a', 'b'], { cwd }, (...args) => done(args)),
    )
    expect(callbackArgs[0]).toBeNull()
    for (const schema of [
      await loadSchema(['a', 'b'], { cwd }),
      callbackArgs[1],
      loadSchema.sync(['a', 'b'], { cwd }),
    ]) {
      expectSchema(printSchema(schema), MERGED)
    }
  })

  test('reports errors with a promise, with a callback and synchronously', async () => {
    await expect(loadSchema(['b', 'c'], { cwd })).rejects.toThrow('c/three.graphql:3:10')
    await expect(loadSchema('b', { cwd, stirct: true })).rejects.toThrow('"strict"')
    expect(
      (await new Promise((done) => loadSchema(join(cwd, 'gone'), done))).diagnostics[0].code,
    ).toBe('unreadable-source')
    expect(
      errorOf(() => loadSchema.sync(['a', 'b'], { cwd, strict: true })).diagnostics[0].code,
    ).toBe('operation-skipped')
  })
})

describe('loadDocument', () => {
  test('joins definitions without merging them, and keeps their locations', async () => {
    const document = await loadDocument(['a', 'c', 'b'], { cwd })
    expect(
      document.definitions.map(
        ({ kind, loc }) => `${kind} ${loc.source.name}:${loc.startToken.line}`,
      ),
    ).toEqual([
      'ObjectTypeExtension a/one.graphql:2',
      'ObjectTypeDefinition c/three.graphql:3',
      'ObjectTypeDefinition b/two.graphql:1',
      'ObjectTypeDefinition b/two.graphql:2',
      'OperationDefinition a/one.graphql:3',
    ])
    expect(JSON.stringify(document)).not.toContain('origin')
    expect(
      only(new Schemax({ defs: document, ignoreRules: ['operation-skipped'] }), 'type-conflict')
        .locations,
    ).toEqual([
      { source: 'c/three.graphql', line: 3, column: 10 },
      { source: 'b/two.graphql', line: 1, column: 10 },
    ])
  })

  test('returns a document that composes to the same schema as the files', () => {
    const sources = ['a', 'b', 'pairs.json']
    const document = loadDocument.sync(sources, { cwd })
    expectSchema(
      printSchema(combineDocuments([document])),
      printSchema(loadSchema.sync(sources, { cwd })),
    )
    expect(new Schemax(document).toString()).toContain('# Root')
    expect(() => buildASTSchema(parse(print(document)))).toThrow(
      /^Unknown directive "@schemax_extends"\.$/,
    )
  })
})

test('combineDocuments does not change its input', () => {
  const documents = deepFreeze(
    ['extend type Query { a: B }', 'type Query { c: Int } type B { b: Int }'].map((sdl) =>
      parse(sdl, { noLocation: true }),
    ),
  )
  expectSchema(printSchema(combineDocuments(documents, { sort: true })), MERGED)
})

describe('glue', () => {
  const graphql = JSON.stringify(createRequire(import.meta.url).resolve('graphql'))
  const folder = project({
    'product/schema.graphql': 'type Product { id: ID } scalar Day',
    'product/resolver.js': `exports.query = '# All\\nproducts: [Product]\\ncount: Int'
      exports.resolver = ({ db }) => ({ Query: { products: () => db } })`,
    'day.cjs': `exports.resolver = { Day: new (require(${graphql}).GraphQLScalarType)({ name: 'Day' }) }`,
    'user.mjs': `export default { schema: ['type User', { id: 'ID' }], mutation: 'leave: User', resolver: { Query: { count: () => 1 } } }`,
    'typed.ts': "export const query: string = 'typed: Int'",
    'helper.js': 'exports.other = 1',
    'a.test.js': 'throw 1',
    'b.spec.ts': 'throw 1',
    'c.d.ts': 'throw 1',
  })

  test('composes a folder and merges its resolvers', () => {
    const { schema, resolver } = glue(folder, {
      context: { db: ['tea'] },
      schemas: ['scalar Extra'],
    })
    expectSchema(
      schema,
      'type Query { products: [Product] count: Int } type Mutation { leave: User } type Product { id: ID } type User { id: ID } scalar Day scalar Extra',
    )
    expect([resolver.Query.products(), resolver.Query.count()]).toEqual([['tea'], 1])
    expect(resolver.Day).toBe(createRequire(import.meta.url)(join(folder, 'day.cjs')).resolver.Day)
  })

  test.each([
    [{ mode: 'ts' }],
    [{ mode: 'typed.*' }],
    [{ mode: '*.ts', ignore: ['*.spec.*', '*.d.ts'] }],
  ])('%j selects the modules', (options) => {
    expectSchema(
      glue(folder, options).schema,
      'type Query { typed: Int } type Product { id: ID } scalar Day',
    )
  })

  test('names both files if a field has two resolvers', () => {
    const module = "exports.query = 'a: Int'; exports.resolver = { Query: { a: () => 1 } }"
    const [{ code, locations }] = errorOf(() =>
      glue('.', { cwd: project({ 'a.js': module, 'b.js': module }) }),
    ).diagnostics
    expect([code, ...locations.map(({ source }) => source)]).toEqual([
      'resolver-conflict',
      'a.js',
      'b.js',
    ])
  })

  test('keeps exported fields inside their root type, and reports their paths', () => {
    const getFirstError = (fields) =>
      errorOf(() => glue(project({ 'a.js': `exports.query = '${fields}'` }))).diagnostics[0]
    expect(getFirstError('a: Int } type Evil { b: Int').code).toBe('syntax')
    expect(getFirstError('a: Int b: Nope').locations[0].path).toBe('Query.b')
  })

  test('a missing or empty folder is an error', () => {
    for (const empty of [join(folder, 'gone'), project()])
      expect(errorOf(() => glue(empty)).diagnostics[0].code).toBe('unreadable-source')
  })
})

describe('schemax/loader with a config', () => {
  const loader = createRequire(import.meta.url)('schemax/loader')
  const CONFIG = 'schemax.config.json'
  const outputs = [
    { file: 'deploy.graphql', target: 'appsync', omit: ['Query.a'] },
    { file: 'client.graphql', target: 'standalone', omit: ['Query.b'] },
  ]
  const cwd = project({
    'a.graphql': 'type Query { a: Int b: Int }',
    [CONFIG]: JSON.stringify({ sources: 'a.graphql', outputs }),
  })

  test('uses the options of the standalone output', () => {
    expectSchema(new Schemax(loader(CONFIG, { cwd })), 'type Query { a: Int }')
  })

  test('rejects an option next to the loader, which the config would override', () => {
    const { diagnostics } = errorOf(() =>
      loader(CONFIG, { cwd }, { [CONFIG]: { omit: ['Query.a'] } }),
    )
    expect(diagnostics).toMatchObject([
      { code: 'invalid-option', hint: 'Move the option into that config.' },
    ])
  })
})

test('a TypeScript module can call require.resolve', () => {
  const cwd = project({
    'a.graphql': 'type Query { a: Int }',
    'schema.ts': `import { readFileSync } from 'node:fs'
      export const typeDefs: string = readFileSync(require.resolve('./a.graphql'), 'utf8')`,
  })
  expectSchema(new Schemax(loadFragments.sync('schema.ts', { cwd })), 'type Query { a: Int }')
})
