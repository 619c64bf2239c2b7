import assert from 'node:assert/strict'
import { test } from 'node:test'
import { project, run } from './project.mjs'
import { SERVICES, WITH_CONFIG } from './services.mjs'

test('operations are linted against the composed schema', (t) => {
  const cwd = project(t, {
    ...SERVICES,
    'graphql.config.cjs': `module.exports = { ${WITH_CONFIG} }`,
    'eslint.config.mjs': `import graphql from '@graphql-eslint/eslint-plugin'
      export default [{
        files: ['*.graphql'],
        languageOptions: { parser: graphql.parser },
        plugins: { graphql },
        rules: { 'graphql/fields-on-correct-type': 'error' },
      }]`,
    'cart.graphql': '{ open order(id: 1) { total totl } }',
  })
  const { status, output } = run(cwd, 'eslint', 'cart.graphql')
  assert.equal(status, 1, output)
  assert.match(output, /Cannot query field "totl" on type "Order"[^]*1 problem/)
})
