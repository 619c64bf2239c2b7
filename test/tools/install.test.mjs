import assert from 'node:assert/strict'
import { test } from 'node:test'
import { globSync } from 'tinyglobby'

test('Schemax and the tools share one copy of graphql', () => {
  const copies = globSync('**/node_modules/{graphql,schemax}/package.json', {
    cwd: import.meta.dirname,
    // The Serverless plugins exchange only text with Schemax, so they have their own copies.
    ignore: 'serverless-plugins/**',
  })
  assert.deepEqual(copies.sort(), [
    'node_modules/graphql/package.json',
    'node_modules/schemax/package.json',
  ])
})
