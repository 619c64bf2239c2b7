import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { compose, only } from '../support/schemas'

/** Runs a program in a new process, and returns the files of graphql-js that it loaded. */
function getLoadedGraphqlFiles(program) {
  const script = `${program}; console.log(JSON.stringify(Object.keys(require.cache)))`
  return JSON.parse(execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' }))
    .map((file) => /node_modules\/graphql\/(.*)/.exec(file)?.[1])
    .filter(Boolean)
}
const createCheckProgram = (sdl) =>
  `new (require('schemax').Schemax)(${JSON.stringify(sdl)}).check()`

describe('the type system of graphql-js', () => {
  test.each([
    'type Query @aws_iam { a(n: Int = 1): AWSJSON @deprecated(reason: "r") }',
    'type NoQueryRoot { a: Int }',
    'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"]) extend type A @key(fields: "id") { id: ID }',
  ])('is not loaded for %s', (sdl) => {
    const files = getLoadedGraphqlFiles(createCheckProgram(sdl))
    expect(files).toContain('language/parser.js')
    expect(files.filter((file) => /^(type|validation|utilities)\//.test(file))).toEqual([])
  })

  test('is loaded for a valid schema if graphql-js is newer than the tested versions', () => {
    const upgrade = `require('graphql/version'); require.cache[require.resolve('graphql/version')].exports = { versionInfo: { major: 16, minor: 999 } }`
    const files = getLoadedGraphqlFiles(
      `${upgrade}; ${createCheckProgram('type Query { a: Int }')}`,
    )
    expect(files).toContain('type/validate.js')
  })
})

test('the hint does not repeat a suggestion that the message already has', () => {
  for (const sdl of [
    'type Query { a: Strng }',
    'type Query { a: Int } extend type Querx { b: Int }',
    'type Query { a: AWSDateTime b: DateTime }',
  ]) {
    const { message, hint } = only(compose(sdl), 'invalid-schema')
    const [, name] = /Did you mean "(\w+)"/.exec(message)
    expect(hint).not.toContain(name)
    expect(hint).not.toContain('Did you mean')
  }
})

test('an invalid default in a copied field is reported once', () => {
  const items = ['type A', { 'a(n: Int = "1")': 'Int' }, 'type Query extends A', { b: 'A' }]
  expect(only(compose([items]), 'invalid-value').locations).toHaveLength(1)
})

test('invalid-value and misspelt-root are advice, and are not reported when validation is off', () => {
  const sdl = 'type Query { a(n: Int = "1"): Int } type Mutaton { a: Int }'
  const getSeverities = (options) =>
    compose(sdl, options)
      .check()
      .map(({ severity }) => severity)
  expect(getSeverities({ strict: true })).toEqual(['warning', 'warning'])
  expect(getSeverities({ pedantic: true })).toEqual(['error', 'error'])
  expect(getSeverities({ validate: false })).toEqual([])
})

describe('an object type named schema', () => {
  test('gets advice if it looks like a schema block', () => {
    const sdl = 'type Query { a: Int } type Writes { b: Int }\ntype schema { mutation: Writes }'
    const advice = only(compose(sdl, { strict: true }), 'misspelt-root')
    expect(advice).toMatchObject({ severity: 'warning', locations: [{ line: 2 }] })
    expect(advice.hint).toContain('remove "type"')
  })

  test.each([
    'type Query { a: schema } type schema { query: String }',
    'type Query { a: Int } type schema { name: String }',
    'type Query { a: Int } input schema { query: String }',
    'type schema { query: String } schema { query: schema }',
  ])('gets none in %s', (sdl) => {
    expect(compose(sdl).check()).toEqual([])
  })
})
