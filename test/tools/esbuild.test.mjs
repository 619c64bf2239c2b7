import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { readDocumentedBlocks, folder, project, run } from './project.mjs'

const [SETTINGS] = readDocumentedBlocks('js file=bundle.mjs')

const HANDLER = `import { graphql } from 'graphql'
import { Schemax } from 'schemax'
import { executableSchemaFromModules } from 'schemax/server'

export async function handler(source) {
  const schema = await executableSchemaFromModules({
    schema: new Schemax('type Query', { total: 'Int' }),
    resolvers: { Query: { total: () => 3 } },
  })
  return graphql({ schema, source })
}`

/** Bundles the handler, and calls it in a folder that has no packages installed. */
function deploy(t, settings) {
  const cwd = project(t, { 'bundle.mjs': settings, 'handler.mjs': HANDLER })
  assert.deepEqual(run(cwd, 'node', 'bundle.mjs'), { status: 0, output: '' })
  const bundle = readFileSync(join(cwd, 'dist/handler.cjs'), 'utf8')
  const call = `require('./handler.cjs').handler('{ total }').then((result) => console.log(JSON.stringify(result)))`
  return {
    ...run(folder(t, { 'handler.cjs': bundle }), 'node', '-e', call),
    // This message appears once in each copy of graphql's lexer.
    lexers: bundle.split('Unexpected single quote character').length - 1,
    hasPrettier: bundle.includes('prettier-ignore'),
  }
}

test('the documented bundle needs no packages, and contains one copy of graphql and no Prettier', (t) => {
  assert.deepEqual(deploy(t, SETTINGS), {
    status: 0,
    output: '{"data":{"total":3}}\n',
    lexers: 1,
    hasPrettier: false,
  })
})

test('both documented settings are needed', (t) => {
  assert.equal(deploy(t, SETTINGS.replace("['main']", "['module', 'main']")).lexers, 2)
  assert.equal(deploy(t, SETTINGS.replace("'prettier'", '')).hasPrettier, true)
})
