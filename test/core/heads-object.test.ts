import fc from 'fast-check'
import { fragment, Schemax } from 'schemax'
import { diff } from 'schemax/diff'
import { glue, loadConfig, loadFragments } from 'schemax/files'
import { executableSchemaFromModules } from 'schemax/server'
import { describe, expect, test } from 'vitest'
import { project } from '../support/projects'
import { check, deepFreeze } from '../support/properties'
import { codesOf, compose, errorOf, expectSchema, only } from '../support/schemas'

const HEADS = deepFreeze({
  $schema: 'fragment.schema.json',
  schema: { query: 'Root' },
  'type Root': { day: { ':': 'Day', size: 'Size' } },
  'scalar Day': null,
  '"Sizes" enum Size': ['L', 'S'],
})
const SDL =
  'schema { query: Root } type Root { day(size: Size): Day } scalar Day "Sizes" enum Size { L S }'

describe('an object of heads', () => {
  test.each([
    ['the constructor', () => new Schemax(HEADS)],
    ['the constructor, after the options', () => new Schemax({ strict: true }, HEADS)],
    ['add()', () => new Schemax({}).add(HEADS)],
    ['defs', () => compose(HEADS)],
    ['an array', () => compose([[HEADS, HEADS]])],
    ['fragment()', () => new Schemax(fragment('type definitions', HEADS))],
  ])('is an item of %s', (_, create) => {
    expectSchema(create(), SDL)
    expect(create().check()).toEqual([])
  })

  test.each([
    [{ schema: { query: 'Query' } }],
    [{ $schema: 'fragment.schema.json' }],
    [{ 'extend schema': { query: 'Query' } }],
  ])('%j is not taken for the options', (heads) => {
    expect(new Schemax(heads, 'type Query { a: Int }').toString()).toContain('a: Int')
  })

  test('may follow SDL, but after a head it is the body', () => {
    expectSchema(
      new Schemax('type Query { a: A }', { 'scalar A': null }, 'scalar B scalar C', {
        'scalar D': null,
      }),
      'type Query { a: A } scalar A scalar B scalar C scalar D',
    )
    const heads = { 'type Query': { a: 'A' } }
    expect(only(new Schemax('scalar A', heads), 'invalid-fragment').hint).toContain('put null')
    expectSchema(new Schemax('scalar A', null, heads), 'type Query { a: A } scalar A')
    expectSchema(new Schemax('enum A', { 'type input': null }), 'enum A { input type }')
  })

  test.each([{ strict: true }, { defs: 'scalar A' }, { appsync: {} }])(
    'cannot be mixed with the option %j',
    (options) => {
      const mixed = { 'type Query': { a: 'Int' }, ...options }
      const [name] = Object.keys(options)
      expect(errorOf(() => new Schemax(mixed)).message).toContain(`heads and the option "${name}"`)
      expect(errorOf(() => new Schemax().add(mixed).toString()).message).toContain(name)
    },
  )

  test.each([
    [{ 'type Query': 'scalar A' }, 'invalid-fragment', 'type Query', 'each value is a body'],
    [{ 'type Query': undefined }, 'invalid-fragment', 'type Query', 'import'],
    [{ 'union U': ['A', 'B'] }, 'invalid-fragment', 'union U', "'union U = A | B'"],
    [{ 'tpye Query': { a: 'Int' } }, 'syntax', 'tpye Query', '"type"'],
    [{ 'type Query': { a: 'Itn' } }, 'invalid-schema', 'Query.a', 'scalar Itn'],
  ])('%j is an error with a location', (heads, code, path, hint) => {
    expect(only(new Schemax(heads), code)).toMatchObject({
      locations: [{ source: 'fragment 1', path }],
      hint: expect.stringContaining(hint),
    })
  })

  test('does not change the rules for the pairs next to it', () => {
    const schema = compose([[HEADS, 'type A', { a: { ':': 'Int', b: 'Int' } }]])
    expect(only(schema, 'invalid-fragment').message).toContain('must come last')
  })

  test('belongs to the fragment that contains it', () => {
    const schema = compose(
      [fragment('a', 'type Query { a: Item }', { 'type Item': { id: 'ID' } })],
      {
        typeResolutions: [{ def: 'type Item', to: 'type Line', in: 'a' }],
      },
    )
    expectSchema(schema, 'type Query { a: Line } type Line { id: ID }')
  })

  test('a body that contains itself is an error', () => {
    const body = { id: 'ID' }
    body.self = body
    expect(codesOf(new Schemax({ 'type Query': { a: { ':': body } } }))).toEqual(['limit'])
  })

  test('gives the same result as a JSON file with the same content', () => {
    const entry = fc.constantFrom(
      ['_ping', 'ID'],
      ['@aws_iam', null],
      ['pay', 'Int'],
      ['pay:@aws_oidc', null],
      ['find', { ':': [{ id: 'ID' }], where: { a: 'Int' } }],
      ['list', { ':': 'Int', '@aws_iam': null }],
      ['role', ['A', 'B']],
    )
    const body = fc.array(entry, { minLength: 1, maxLength: 4 }).map(Object.fromEntries)
    const pair = fc.oneof(
      { arbitrary: fc.tuple(fc.constantFrom('type Query', 'extend type Query'), body), weight: 6 },
      fc.constantFrom(['scalar A', null], ['enum E', ['A']], ['type B', 'Int'], ['union U', ['B']]),
    )
    const getOutcome = (create) => {
      const summarize = ({ severity, code, message, hint }) => [code, severity, message, hint]
      try {
        const schema = create()
        return { sdl: String(schema), found: schema.check().map(summarize) }
      } catch (error) {
        return { found: error.diagnostics.map(summarize) }
      }
    }
    const seen = new Set()
    check(
      fc.property(fc.array(pair, { minLength: 1, maxLength: 3 }), (pairs) => {
        const heads = Object.fromEntries(pairs)
        const cwd = project({ 'a.json': JSON.stringify(heads) })
        const expected = getOutcome(() => new Schemax(loadFragments.sync('a.json', { cwd })))
        expect(getOutcome(() => new Schemax(fragment('a.json', heads)))).toEqual(expected)
        seen.add(expected.sdl ? 'composed' : expected.found[0][0])
      }),
      150,
    )
    expect([...seen]).toEqual(expect.arrayContaining(['composed', 'invalid-fragment']))
  })

  test('gets the warning about sorted keys', () => {
    const schema = new Schemax({ 'type Query': { _ping: 'ID', '@aws_iam': null, pay: 'Int' } })
    expect(only(schema, 'sorted-keys').locations).toEqual([
      { source: 'fragment 1', path: 'type Query' },
    ])
  })
})

describe('an object of heads in the other entry points', () => {
  const code = JSON.stringify(HEADS)
  const MODULES = [
    ['a.mjs', `export default ${code}`],
    ['a.mjs', `export const schema = ${code}`],
    ['a.mjs', `export const typeDefs = ${code}\nexport const schema = { parse() {} }`],
    ['a.mjs', `export default { schema: ${code} }`],
    ['a.cjs', `module.exports = ${code}`],
    ['a.cjs', `const { schema, ...rest } = ${code}\nmodule.exports = { schema, ...rest }`],
  ]

  test.each(MODULES)('is an export of a module: %s %#', async (name, text) => {
    const cwd = project({ [name]: text })
    expectSchema(new Schemax(await loadFragments(name, { cwd })), SDL)
    expectSchema(new Schemax(loadFragments.sync(name, { cwd })), SDL)
    expectSchema(glue('.', { cwd }).schema, SDL)
    expectSchema((await glue.async('.', { cwd })).schema, SDL)
  })

  test.each([
    ['a.mjs', `export default {\n'scalar A': null,\n'type Query': {\n  a: 'Nope' } }`, 3],
    ['a.json', `[{\n"$schema": "a", "scalar A": null,\n"type Query": {\n  "a": "Nope" } }]`, 8],
  ])('has a line and a column in %s', (name, text, column) => {
    const schema = new Schemax(loadFragments.sync(name, { cwd: project({ [name]: text }) }))
    expect(only(schema, 'invalid-schema').locations).toMatchObject([
      { source: name, line: 4, column },
    ])
  })

  test('is reported if a folder skips its module', () => {
    const cwd = project({ 'a.mjs': MODULES[0][1], 'b.graphql': 'type Query { b: Int }' })
    only(new Schemax(loadFragments.sync('.', { cwd })), 'skipped-file')
  })

  test("is a config's defs", () => {
    const cwd = project({ 'schemax.config.json': JSON.stringify({ defs: HEADS }) })
    expectSchema(loadConfig.sync(undefined, { cwd }), SDL)
  })

  test('is a side of diff', () => {
    expect(diff(HEADS, SDL)).toEqual([])
    expect(diff(SDL, { ...HEADS, 'extend enum Size': ['XL'] })).toMatchObject([
      { coordinate: 'Size.XL' },
    ])
  })

  test("is the schema of a server's module", async () => {
    const schema = await executableSchemaFromModules([
      { schema: HEADS, typeDefs: 'extend type Root { b: Int }' },
    ])
    expect(Object.keys(schema.getQueryType().getFields())).toEqual(['day', 'b'])
  })
})
