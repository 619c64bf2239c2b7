import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { loadConfig, loadConfigSync } from 'graphql-config'
import { project } from './project.mjs'
import { SERVICES, WITH_CONFIG, WITH_SOURCE } from './services.mjs'

const WAYS = {
  asynchronously: async (rootDir) => (await loadConfig({ rootDir })).getDefault().getSchema(),
  synchronously: async (rootDir) => loadConfigSync({ rootDir }).getDefault().getSchemaSync(),
}

const lineFor = (pointer, options, ...more) =>
  `schema: ${JSON.stringify([{ [pointer]: { loader: 'schemax/loader', ...options } }, ...more])}`
const fieldsOf = (schema) => Object.keys(schema.getQueryType().getFields()).sort().join(' ')

for (const [way, schemaIn] of Object.entries(WAYS)) {
  describe(way, () => {
    const projectWith = (t, line, files) =>
      project(t, { ...SERVICES, 'graphql.config.cjs': `module.exports = { ${line} }`, ...files })
    const load = (...given) => schemaIn(projectWith(...given))

    test('a config gives its first standalone output, with Long', async (t) => {
      const schema = await load(t, WITH_CONFIG)
      assert.equal(fieldsOf(schema), 'open order')
      assert.equal(String(schema.getType('Order').getFields().total.type), 'Long')
      assert.ok(schema.getDirective('aws_iam'))
    })

    test("a config's paths are its own, and its target gives way", async (t) => {
      const schema = await load(t, lineFor('api/shop.config.json'), {
        'api/shop.config.json': '{ "sources": ".", "target": "appsync" }',
        'api/a.graphql': 'type Query { total: Long }',
      })
      assert.equal(fieldsOf(schema), 'total')
    })

    for (const [line, fields] of [
      [WITH_SOURCE, 'debug open order'],
      [lineFor('services/shop.graphql'), 'open'],
      [lineFor('services/o*.graphql', { omit: ['Query.debug'] }), 'order'],
      [lineFor('services', { ignore: '**/orders.graphql' }), 'open'],
      [lineFor('services', {}, '!**/orders.graphql'), 'open'],
      [lineFor('code', { pluck: true }), 'plucked'],
      [lineFor('site.config.graphql'), 'site'],
      [lineFor('site.config.d'), 'part'],
    ]) {
      test(line, async (t) => {
        const schema = await load(t, line, {
          'code/a.ts': 'throw gql`type Query { plucked: Int }`',
          'site.config.graphql': 'type Query { site: Int }',
          'site.config.d/a.graphql': 'type Query { part: Int }',
        })
        assert.equal(fieldsOf(schema), fields)
      })
    }

    test('a changed file is read again', async (t) => {
      const cwd = projectWith(t, lineFor('services/shop.graphql'))
      assert.equal(fieldsOf(await schemaIn(cwd)), 'open')
      writeFileSync(join(cwd, 'services/shop.graphql'), 'type Query { closed: Boolean }')
      assert.equal(fieldsOf(await schemaIn(cwd)), 'closed')
    })

    test('a warning is shown once, or is an error with pedantic', async (t) => {
      const { mock } = t.mock.method(console, 'warn', () => {})
      const files = { 'a.graphql': 'type Query { a: Int }\nextend type Query {}' }
      await load(t, lineFor('a.graphql'), files)
      await assert.rejects(load(t, lineFor('a.graphql', { pedantic: true }), files), /graphql:2:19/)
      assert.equal(mock.callCount(), 1)
      assert.match(mock.calls[0].arguments[0], /legacy-syntax.*\n {2}at a\.graphql:2:19/)
    })

    for (const [line, message] of [
      [lineFor('services'), /at services\/orders\.graphql:1:\d+[^]*at services\/shop\.graphql:1/],
      [lineFor('nowhere'), /nowhere/],
      [lineFor('other.config.ts'), /The config other\.config\.ts does not exist/],
      [lineFor('services', { naming: 'paht' }), /Did you mean "path"/],
      [lineFor('services/shop.graphql', { omit: 'Query.open' }), /"omit" in the options must be/],
      [lineFor('schemax.config.ts', { fill: true }), /"fill" stands beside the loader/],
    ]) {
      test(`${line} fails`, (t) => assert.rejects(load(t, line), { name: 'SchemaxError', message }))
    }
  })
}
