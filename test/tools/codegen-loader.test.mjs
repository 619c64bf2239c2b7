import assert from 'node:assert/strict'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { project, run } from './project.mjs'
import { SERVICES, WITH_CONFIG, WITH_SOURCE } from './services.mjs'

function generate(t, line, files) {
  const cwd = project(t, {
    ...SERVICES,
    'codegen.ts': `export default {
      ${line},
      config: { useTypeImports: true, scalars: { Long: 'number' } },
      generates: { 'types.mts': { plugins: ['typescript', 'typescript-resolvers'] } },
    }`,
    ...files,
  })
  return { cwd, ...run(cwd, 'graphql-codegen') }
}

test('the types generated from a config compile, and reject wrong resolvers', (t) => {
  const { cwd, status, output } = generate(t, WITH_CONFIG, {
    'orders.mts': `import type { Module } from 'schemax/server'
      import type { Query, Resolvers } from './types.mjs'
      export const orders: Module<object, object, Resolvers> = {
        resolvers: { Query: { order: (_, { id }) => ({ id, total: 1 }), open: () => true } },
      }
      // @ts-expect-error a wrong result
      export const wrong: Module<object, object, Resolvers> = { resolvers: { Order: { total: () => 'one' } } }
      // @ts-expect-error the output leaves it out
      export type Debug = Query['debug']`,
  })
  assert.equal(status, 0, output)
  const flags = '--noEmit --strict --skipLibCheck --module nodenext --target esnext orders.mts'
  assert.deepEqual(run(cwd, 'tsc', ...flags.split(' ')), { status: 0, output: '' })
  assert.equal(existsSync(join(cwd, 'deploy.graphql')), false)
})

test('a warning in a source is shown with its location', (t) => {
  const { status, output } = generate(t, WITH_SOURCE, {
    'services/old.graphql': 'extend type Order {}',
  })
  assert.equal(status, 0, output)
  assert.match(output, /warning\[legacy-syntax\].*\n +at services\/old\.graphql:1:19\n +hint: /)
})

test('a conflict stops the generation, and both locations are shown', (t) => {
  const { cwd, status, output } = generate(t, WITH_CONFIG, {
    'services/wrong.graphql': 'type Order { id: Int }',
  })
  assert.equal(status, 1)
  assert.match(output, /at services\/orders\.graphql:2:\d+[^]*at services\/wrong\.graphql:1:\d+/)
  assert.equal(existsSync(join(cwd, 'types.mts')), false)
})
