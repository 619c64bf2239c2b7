import { readFileSync } from 'node:fs'
import { buildSchema, introspectionFromSchema } from 'graphql'
import { Schemax } from 'schemax'
import { diff } from 'schemax/diff'
import { loadFragments, loadSchema } from 'schemax/files'
import { executableSchemaFromModules } from 'schemax/server'
import { expect, test } from 'vitest'
import { CODES, STRICT_WARNINGS } from '../../src/core/diagnostics/codes'
import { CHANGE_CODES } from '../../src/diff/codes'
import { readCodeBlocks } from '../support/markdown'
import { BIN, project, run } from '../support/projects'

const causes = readCodeBlocks('docs/diagnostics.md').filter(({ info }) => info.endsWith('cause'))

const cwd = project({
  'windows-1252.graphql': Buffer.from('# café', 'latin1'),
  'imports-user.graphql': '# import User from "./database.graphql"\ntype Query { me: User }',
  'database.graphql': 'type User { id: ID } type Audit { id: ID }',
  'users.graphql': 'type Query { me: ID friends: [ID] }',
  'mixed/users.graphql': 'type Query { me: ID }',
  'mixed/orders.json': '{ "type Query": { "orders": "[ID]" } }',
  'repeats.json': '{ "type A": { "a": "Int", "a": "ID" } }',
  'introspection.json': JSON.stringify(
    introspectionFromSchema(buildSchema('type Query { a: Int }')),
  ),
})
const scope = {
  Schemax,
  diff,
  executableSchemaFromModules,
  loadSchema: (sources) => loadSchema(sources, { cwd }),
  loadFragments: { sync: (sources) => loadFragments.sync(sources, { cwd }) },
}

async function runExample({ info, text }) {
  if (info.startsWith('sh')) {
    const { stderr } = await run(cwd, 'bash', [
      '-c',
      text.replace(/\bschemax(?= )/, '"$0" "$1"'),
      process.execPath,
      BIN,
    ])
    return stderr.match(/(?<=\[)[a-z-]+(?=\]:)/g)
  }
  try {
    const schema = await new Function(...Object.keys(scope), `return ${text}`)(
      ...Object.values(scope),
    )
    return schema.check().map(({ code }) => code)
  } catch (error) {
    return error.diagnostics.map(({ code }) => code)
  }
}

const entries = [
  ...readFileSync('docs/diagnostics.md', 'utf8').matchAll(/^### (.+)\n\n(\w+)/gm),
].map(([, code, kind]) => ({ code, kind }))

test('the docs describe every code once, with one input, and no other code', () => {
  expect(entries.map(({ code }) => code)).toEqual(CODES)
  expect(causes.map(({ heading }) => heading)).toEqual(CODES)
})

test('the docs say "Warning" only if strict fails on the code, and "Advice" only if it does not', () => {
  const mislabeled = entries.filter(
    ({ code, kind }) =>
      kind !== 'Error' && kind !== (STRICT_WARNINGS.has(code) ? 'Warning' : 'Advice'),
  )
  expect(mislabeled).toEqual([])
})

test.each(causes)('the input under $heading causes it', async (cause) => {
  expect(await runExample(cause)).toContain(cause.heading)
})

test('the docs describe every code of a change', () => {
  const page = readFileSync('docs/changes.md', 'utf8')
  expect(CHANGE_CODES.filter((code) => !page.includes(`\`${code}\``))).toEqual([])
})
