import fc from 'fast-check'
import { buildSchema, introspectionFromSchema, print } from 'graphql'
import { Schemax } from 'schemax'
import { combineDocuments, loadDocument, loadFragments, loadSchema } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'
import { check, timeout } from '../support/properties'
import { codesOf, compose, expectSchema, only } from '../support/schemas'

const load = (json, options?) =>
  compose(
    loadFragments.sync('a.json', { cwd: project({ 'a.json': JSON.stringify(json) }) }),
    options,
  )
const loadQueryType = (body, options?) => load({ 'type Query': body }, options)

describe('sorted keys', () => {
  test('in JSON, ":" may appear anywhere among the arguments', { timeout }, () => {
    const entries = Object.entries({
      ':': '[ID]',
      __description: 'All',
      first: 'Int',
      'first:@deprecated': null,
      where: { __name: 'Where', id: 'ID' },
    })
    check(
      fc.property(fc.shuffledSubarray(entries, { minLength: entries.length }), (shuffled) => {
        expectSchema(
          loadQueryType({ users: Object.fromEntries(shuffled) }, { pedantic: true }),
          'type Query { "All" users(first: Int @deprecated, where: Where): [ID] } input Where { id: ID }',
        )
      }),
      50,
    )
  })

  test('outside JSON, ":" must be the last key', () => {
    only(compose(['type Query', { a: { ':': 'ID', b: 'ID' } }]), 'invalid-fragment')
  })

  test.each([[{ a: { ':': 'ID', '@aws_iam': null, b: 'ID' } }], [{ '@aws_iam': null, a: 'ID' }]])(
    'a directive key that does not follow a field is an error: %j',
    (body) => {
      expect(only(loadQueryType(body), 'invalid-fragment').hint).toContain('"field:@aws_iam"')
    },
  )

  test.each([
    [{ _ping: 'ID', '@aws_iam': null, pay: 'ID' }],
    [{ _ping: 'ID', '@aws_iam': null, a: 'ID', B: 'ID', c: 'ID' }],
    [{ a: { ':': { _id: 'ID', '@aws_iam': null, b: 'ID' } } }],
  ])(
    'a directive key that sorting may have moved gives a warning, even with strict: %j',
    (body) => {
      const { severity, hint } = only(loadQueryType(body, { strict: true }), 'sorted-keys')
      expect(severity).toBe('warning')
      expect(hint).toContain('"field:@aws_iam"')
    },
  )

  test.each([
    [{ a: 'ID', '@aws_iam': null, b: 'ID' }],
    [{ _ping: 'ID', '@aws_iam': null }],
    [{ _ping: 'ID', '@aws_iam': null, b: 'ID', a: 'ID' }],
    [{ _ping: 'ID', pay: 'ID', 'pay:@aws_iam': null }],
  ])('other directive keys give no warning: %j', (body) => {
    expect(codesOf(loadQueryType(body))).toEqual([])
  })
})

test.each([
  [{ a: '[Nope]' }, '"[Nope]"'],
  [{ a: 'Int @nope' }, '"Int @nope"'],
  [{ a: 'Int!!' }, '"Int!!"'],
  [{ a: 5 }, '5'],
  [{ a: [] }, '[]'],
  [{ a: ['A', 'b c'] }, '"b c"'],
  [{ a: { ':': 'Nope', b: 'ID' } }, '"Nope"'],
  [{ a: { ':': [], b: 'ID' } }, '[]'],
  [{ a: { ':': 'ID', b: 'Int = true' } }, '"Int = true"'],
  [{ a: 'ID', __directives: '@nope' }, '"@nope"'],
  [{ a: 'ID', __description: 4 }, '4'],
  [{ 'a(b: Nope)': 'ID' }, '"a(b: Nope)"'],
])('the error in %j points at %s', (body, invalidText) => {
  const column = JSON.stringify({ 'type Query': body }).indexOf(invalidText) + 1
  expect(loadQueryType(body).check()[0].locations).toMatchObject([{ line: 1, column }])
})

test.each([[[{ a: 'ID' }]], [['type A', { a: 'ID' }, { strict: true }]]])(
  'the hint for an object without a head shows JSON syntax: %j',
  (items) => {
    const { hint } = only(load(items), 'invalid-fragment')
    expect(hint).toContain('["type User", { "id": "ID!" }]')
    expect(hint).not.toContain('new Schemax')
  },
)

test('default values keep their exact text in an introspection result', async () => {
  const input = `scalar Any
    directive @cap(to: Any = 9223372036854775807) on FIELD
    input Page { size: Float = 1.50, extra: Any = { a: [1e400, B] } }
    type Query { find(filter: Any = {}, page: Page = {}, id: ID = "7", none: Int = null): Int }`
  const { stdout } = await schemax(project(), 'introspect -', { input })
  expect(stdout).toContain('"defaultValue": "9223372036854775807"')
  expectSchema(load(JSON.parse(stdout)), input)
})

describe('a loaded document', () => {
  const cwd = project({
    'remote.json': JSON.stringify(introspectionFromSchema(buildSchema('type Query { a: ID }'))),
    'moved.json': '{ "type Query": { "_a": "ID", "@deprecated": null, "b": "ID" } }',
    'reserved.json': '{ "type Query": { "c": "ID", "__d": "ID" } }',
    'imports.graphql': '#import gone.graphql\ntype Query { e: ID }',
    'plain.graphql': 'type Query { f(x: [Int] = [1]): ID } enum E { A } query { f }',
    'pairs.cjs': "module.exports = ['type A', { a: 'ID' }, 'type B extends A', { b: ['X'] }]",
  })

  test.each([
    ['remote.json', 'introspection-source'],
    ['moved.json', 'sorted-keys'],
    ['reserved.json', 'ignored-key'],
    ['imports.graphql', 'unresolved-import'],
  ])('from %s warns once when it is composed', (name, code) => {
    const document = loadDocument.sync(name, { cwd })
    for (const item of [document, { ...document }])
      expect(only(new Schemax([item]), code).locations[0].source).toBe(name)
    expect(() => combineDocuments([document], { pedantic: true })).toThrow(name)
    expect(codesOf(compose([document], { ignoreRules: [code] }))).toEqual([])
  })

  function mutateDeeply(node) {
    if (typeof node !== 'object' || node === null) return
    for (const [key, value] of Object.entries(node)) {
      if (key !== 'loc') mutateDeeply(value)
      if (typeof value === 'string') node[key] = 'changed'
    }
    if (Array.isArray(node)) node.push('changed')
  }

  test('can be changed without affecting a later run', () => {
    const sources = ['plain.graphql', 'pairs.cjs', 'remote.json']
    const results = () => [
      print(loadDocument.sync(sources, { cwd })),
      String(new Schemax(loadFragments.sync(sources, { cwd }))),
    ]
    const before = results()
    mutateDeeply(loadDocument.sync(sources, { cwd }))
    for (const { astNode } of Object.values(loadSchema.sync(sources, { cwd }).getTypeMap()))
      mutateDeeply(astNode)
    expect(results()).toEqual(before)
  })
})
