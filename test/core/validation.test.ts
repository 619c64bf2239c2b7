import { execFileSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { compose, only } from '../support/schemas'

/** The files of graphql's that are loaded after a program has run. */
function graphqlFilesAfter(program) {
  const script = `${program}; console.log(JSON.stringify(Object.keys(require.cache)))`
  return JSON.parse(execFileSync(process.execPath, ['-e', script], { encoding: 'utf8' }))
    .map((file) => /node_modules\/graphql\/(.*)/.exec(file)?.[1])
    .filter(Boolean)
}
const checking = (sdl) => `new (require('schemax').Schemax)(${JSON.stringify(sdl)}).check()`

describe("graphql's type system", () => {
  test.each([
    'type Query @aws_iam { a(n: Int = 1): AWSJSON @deprecated(reason: "r") }',
    'type NoQueryRoot { a: Int }',
    'extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key"]) extend type A @key(fields: "id") { id: ID }',
  ])('is not loaded for %s', (sdl) => {
    const files = graphqlFilesAfter(checking(sdl))
    expect(files).toContain('language/parser.js')
    expect(files.filter((file) => /^(type|validation|utilities)\//.test(file))).toEqual([])
  })

  test('is asked about every schema once graphql is newer than those tested', () => {
    const upgrade = `require('graphql/version'); require.cache[require.resolve('graphql/version')].exports = { versionInfo: { major: 16, minor: 999 } }`
    const files = graphqlFilesAfter(`${upgrade}; ${checking('type Query { a: Int }')}`)
    expect(files).toContain('type/validate.js')
  })
})

test('a suggestion is given once', () => {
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

test('a value that reuse copies is reported once', () => {
  const items = ['type A', { 'a(n: Int = "1")': 'Int' }, 'type Query extends A', { b: 'A' }]
  expect(only(compose([items]), 'invalid-value').locations).toHaveLength(1)
})

test('invalid-value and misspelt-root are advice, and are not sought without validation', () => {
  const sdl = 'type Query { a(n: Int = "1"): Int } type Mutaton { a: Int }'
  const severities = (options) =>
    compose(sdl, options)
      .check()
      .map(({ severity }) => severity)
  expect(severities({ strict: true })).toEqual(['warning', 'warning'])
  expect(severities({ pedantic: true })).toEqual(['error', 'error'])
  expect(severities({ validate: false })).toEqual([])
})
