import assert from 'node:assert/strict'
import { test } from 'node:test'
import { readDocumentedBlocks, project, run } from './project.mjs'

const [SETTINGS] = readDocumentedBlocks('js file=vitest.config.mjs')

const SUITE = `import { graphql } from 'graphql'
import { isSchema } from 'graphql/type'
import { printSchema } from 'graphql/utilities/printSchema'
import { Schemax } from 'schemax'
import { executableSchemaFromModules } from 'schemax/server'
import { expect, test } from 'vitest'

test('a query', async () => {
  const schema = await executableSchemaFromModules({
    schema: 'type Query { total: Int }',
    resolvers: { Query: { total: () => 3 } },
  })
  expect(await graphql({ schema, source: '{ total }' })).toEqual({ data: { total: 3 } })
})

test("graphql's inner paths", () => {
  const schema = new Schemax('type Query { a: Int }').toSchema()
  expect(isSchema(schema)).toBe(true)
  expect(printSchema(schema)).toContain('a: Int')
})`

const vitest = (t, files) => run(project(t, { 'a.test.ts': SUITE, ...files }), 'vitest', 'run')

test('with the documented settings, tests share graphql with Schemax', (t) => {
  const { status, output } = vitest(t, { 'vitest.config.mjs': SETTINGS })
  assert.equal(status, 0, output)
  assert.match(output, /2 passed/)
})

test('without those settings, tests get a second copy of graphql', (t) => {
  const { status, output } = vitest(t, {})
  assert.equal(status, 1)
  assert.match(output, /another module or realm/)
})
