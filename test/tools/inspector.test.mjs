import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { diff as inspect } from '@graphql-inspector/core'
import { buildSchema, findBreakingChanges } from 'graphql'
import { diff } from 'schemax/diff'

const [OLD, NEW] = ['graphql-schema14', '@octokit/graphql-schema'].map((name) =>
  readFileSync(new URL(`node_modules/${name}/schema.graphql`, import.meta.url), 'utf8'),
)

/** graphql describes a change only as a sentence, so this extracts the coordinate from it. */
function extractCoordinate({ type, description }) {
  const [first, second, third] = description.split(' ')
  if (type === 'DIRECTIVE_REMOVED') return `@${first}`
  if (second === 'arg') return `${first}.${third}`
  const owner = / from (?:enum|union) type (\w+)/.exec(description)?.[1]
  return type === 'VALUE_REMOVED_FROM_ENUM' ? `${owner}.${first}` : (owner ?? first)
}

const CASES = [
  // No operation can use this directive, so removing it is not a breaking change.
  ['14.58.0 to 16.0.0', [OLD, NEW], ['@requiredCapabilities']],
  ['16.0.0 to 14.58.0', [NEW, OLD], []],
]

for (const [name, texts, harmless] of CASES) {
  test(`graphql and graphql-inspector find the same breaking changes in GitHub's schema, from ${name}`, async () => {
    const schemas = texts.map((text) => buildSchema(text, { assumeValidSDL: true }))
    const ours = diff(...texts)
      .filter(({ level }) => level === 'breaking')
      .map(({ coordinate }) => coordinate.replace(/\((\w+):\)/, '.$1'))
    const expected = [...ours, ...harmless].sort()
    const inspected = (await inspect(...schemas)).filter(
      ({ criticality }) => criticality.level === 'BREAKING',
    )
    assert.ok(ours.length > 50)
    assert.deepEqual(inspected.map(({ path }) => path).sort(), expected)
    assert.deepEqual(
      findBreakingChanges(...schemas)
        .map(extractCoordinate)
        .sort(),
      expected,
    )
  })
}
