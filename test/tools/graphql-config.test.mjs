import assert from 'node:assert/strict'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, test } from 'node:test'
import { loadConfig, loadConfigSync } from 'graphql-config'
import { project } from './project.mjs'
import { SERVICES, WITH_CONFIG, WITH_SOURCE } from './services.mjs'

const SCHEMA_LOADERS = {
  asynchronously: async (rootDir) => (await loadConfig({ rootDir })).getDefault().getSchema(),
  synchronously: async (rootDir) => loadConfigSync({ rootDir }).getDefault().getSchemaSync(),
}

const createSchemaSetting = (pointer, options, ...more) =>
  `schema: ${JSON.stringify([{ [pointer]: { loader: 'schemax/loader', ...options } }, ...more])}`
const listQueryFields = (schema) => Object.keys(schema.getQueryType().getFields()).sort().join(' ')

for (const [name, loadSchemaIn] of Object.entries(SCHEMA_LOADERS)) {
  describe(name, () => {
    const createProject = (t, line, files) =>
      project(t, { ...SERVICES, 'graphql.config.cjs': `module.exports = { ${line} }`, ...files })
    const load = (...args) => loadSchemaIn(createProject(...args))

    test('a config uses its first standalone output, which declares Long', async (t) => {
      const schema = await load(t, WITH_CONFIG)
      assert.equal(listQueryFields(schema), 'open order')
      assert.equal(String(schema.getType('Order').getFields().total.type), 'Long')
      assert.ok(schema.getDirective('aws_iam'))
    })

    test("a config's paths are relative to the config, and its target is replaced with standalone", async (t) => {
      const schema = await load(t, createSchemaSetting('api/shop.config.json'), {
        'api/shop.config.json': '{ "sources": ".", "target": "appsync" }',
        'api/a.graphql': 'type Query { total: Long }',
      })
      assert.equal(listQueryFields(schema), 'total')
    })

    for (const [line, fields] of [
      [WITH_SOURCE, 'debug open order'],
      [createSchemaSetting('services/shop.graphql'), 'open'],
      [createSchemaSetting('services/o*.graphql', { omit: ['Query.debug'] }), 'order'],
      [createSchemaSetting('services', { ignore: '**/orders.graphql' }), 'open'],
      [createSchemaSetting('services', {}, '!**/orders.graphql'), 'open'],
      [createSchemaSetting('code', { pluck: true }), 'plucked'],
      [createSchemaSetting('site.config.graphql'), 'site'],
      [createSchemaSetting('site.config.d'), 'part'],
    ]) {
      test(line, async (t) => {
        const schema = await load(t, line, {
          'code/a.ts': 'throw gql`type Query { plucked: Int }`',
          'site.config.graphql': 'type Query { site: Int }',
          'site.config.d/a.graphql': 'type Query { part: Int }',
        })
        assert.equal(listQueryFields(schema), fields)
      })
    }

    test('a changed file is read again', async (t) => {
      const cwd = createProject(t, createSchemaSetting('services/shop.graphql'))
      assert.equal(listQueryFields(await loadSchemaIn(cwd)), 'open')
      writeFileSync(join(cwd, 'services/shop.graphql'), 'type Query { closed: Boolean }')
      assert.equal(listQueryFields(await loadSchemaIn(cwd)), 'closed')
    })

    test('a warning is shown once, or is an error with pedantic', async (t) => {
      const { mock } = t.mock.method(console, 'warn', () => {})
      const files = { 'a.graphql': 'type Query { a: Int }\nextend type Query {}' }
      await load(t, createSchemaSetting('a.graphql'), files)
      await assert.rejects(
        load(t, createSchemaSetting('a.graphql', { pedantic: true }), files),
        /graphql:2:19/,
      )
      assert.equal(mock.callCount(), 1)
      assert.match(mock.calls[0].arguments[0], /legacy-syntax.*\n {2}at a\.graphql:2:19/)
    })

    for (const [line, message] of [
      [
        createSchemaSetting('services'),
        /at services\/orders\.graphql:1:\d+[^]*at services\/shop\.graphql:1/,
      ],
      [createSchemaSetting('nowhere'), /nowhere/],
      [createSchemaSetting('other.config.ts'), /The config other\.config\.ts does not exist/],
      [createSchemaSetting('services', { naming: 'paht' }), /Did you mean "path"/],
      [
        createSchemaSetting('services/shop.graphql', { omit: 'Query.open' }),
        /"omit" in the options must be/,
      ],
      [
        createSchemaSetting('schemax.config.ts', { fill: true }),
        /"fill" cannot be set next to the loader/,
      ],
    ]) {
      test(`${line} fails`, (t) => assert.rejects(load(t, line), { name: 'SchemaxError', message }))
    }
  })
}
