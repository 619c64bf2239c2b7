import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'
import { codesOf, compose, only } from '../support/schemas'

const MODELS = `input AMPLIFY { globalAuthRule: AuthRule = { allow: public } }
  type Logbook @model @auth(rules: [{ allow: owner }]) { id: ID! entries: [Entry] @hasMany }
  type Entry @model(queries: null) { id: ID! }`
const WITH_QUERY =
  'type Query { a: Entry } type Entry @model @auth(rules: [{ allow: owner }]) { id: ID! }'
const OLDER_OPTIONS = [
  { validate: false },
  { ignoreRules: ['Unknown directive'] },
  { ignoreRules: ['Unknown directive "@model"', /@auth/] },
  { ignoreRules: ['invalid-schema'] },
  { ignoreRules: [() => true] },
]

describe('validation', () => {
  test.each([{}, { target: 'appsync' }, { strict: true }])('gives one error with %j', (options) => {
    expect(compose([MODELS, 'type B @custom { a: Int }'], options).check()).toMatchObject([
      {
        code: 'amplify-schema',
        severity: 'error',
        hint: expect.stringContaining('build/schema.graphql'),
        locations: [{ line: 2 }],
      },
    ])
  })

  test('still reports other mistakes', () => {
    const fragments = [MODELS, 'type B @aws_apikey { a: Entri }']
    expect(codesOf(compose(fragments))).toEqual(['amplify-schema', 'invalid-schema'])
    const diagnostics = compose(fragments, { ignoreRules: ['amplify-schema'] }).check()
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining('Unknown type "Entri"'),
      'Unknown directive "@aws_apikey".',
    ])
  })

  test.each([
    ['directive @model on OBJECT type Query @model { a: Int }', []],
    ['type Query @model(table: "a") { a: Int }', ['invalid-schema']],
    ['type Query { a: Int @model }', ['invalid-schema']],
  ])('%s is not for Amplify', (sdl, codes) => {
    expect(codesOf(compose([sdl]))).toEqual(codes)
    expect(compose([sdl], { validate: false }).access()).toHaveLength(1)
  })
})

test.each(OLDER_OPTIONS)('%j allows a merge, but not access or the target', (options) => {
  expect(compose([WITH_QUERY], options).toString()).toContain('type Entry @model @auth')
  expect(() => compose([WITH_QUERY], options).access()).toThrow("Amplify's transformer")
  const forAppSync = compose([WITH_QUERY], { ...options, target: 'appsync' })
  expect(only(forAppSync, 'amplify-schema').severity).toBe('error')
})

test('an ignore rule for the code allows everything', () => {
  const ignoreRules = ['amplify-schema']
  expect(compose([MODELS], { ignoreRules }).check()).toEqual([])
  expect(compose([WITH_QUERY], { ignoreRules }).toSchema().getType('Entry')).toBeDefined()
  expect(compose([WITH_QUERY], { ignoreRules }).access()).toHaveLength(2)
  expect(compose([WITH_QUERY], { ignoreRules, target: 'appsync' }).toString()).toContain('Entry {')
})

test.each(['--json', '--html'])('the command refuses access %s', async (flag) => {
  const folder = project({ 'a.graphql': WITH_QUERY })
  expect(await schemax(folder, `access a.graphql --no-validate ${flag}`)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('amplify-schema'),
  })
})

describe('diff', () => {
  const OWNER = '@auth(rules: [{ allow: owner }])'
  const BEFORE = `type Query { q: Int } type Log @model ${OWNER} { id: ID note: Note }
    type Note { text: String }`

  test.each([
    ['owner', 'public', 'exposing Log.id'],
    [OWNER, '', 'exposing Log.id'],
    [`@model ${OWNER}`, '', 'exposing Log.id'],
    ['type Note', 'type Note @model', 'exposing Note'],
    ['id: ID ', '', 'breaking Log.id'],
    ['text: String', 'text: Int', 'breaking Note.text'],
  ])('replacing %j with %j is %s', async (from, to, expected) => {
    const folder = project({ 'a.graphql': BEFORE, 'b.graphql': BEFORE.replace(from, to) })
    const { stdout } = await schemax(folder, 'diff a.graphql b.graphql --no-validate --json')
    expect(JSON.parse(stdout).map(({ level, coordinate }) => `${level} ${coordinate}`)).toContain(
      expected,
    )
  })

  test('an old side for Amplify does not stop a comparison under the target', async () => {
    const folder = project({ 'a.graphql': BEFORE, 'b.graphql': 'type Query { q: Int }' })
    const { stdout } = await schemax(folder, 'diff a.graphql b.graphql --target appsync --json')
    expect(JSON.parse(stdout).map(({ coordinate }) => coordinate)).toContain('Log')
  })
})
