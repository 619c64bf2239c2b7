import { describe, expect, test } from 'vitest'
import { compose, only } from '../support/schemas'
import { expectTypes, FEDERATION, linkTo, subgraph, supergraphOf } from '../support/subgraphs'

const KEY = '@key(fields: "id")'

describe.each(['@shareable', '@external'])('%s', (directive) => {
  const defs = [`type A ${directive} { a: ID }`, 'type A { b: ID }']
  const moved = `type A { a: ID ${directive} b: ID }`

  test.each([
    {},
    { validate: false },
    { sort: true, pedantic: true },
    { directiveConflicts: 'preserve-access' },
    { typeResolutions: [{ def: /^type A\b/, to: 'type A' }] },
    { directiveConflicts: 'merge', scopedDirectives: [directive] },
  ])('applies only to the fields of its own block, with %j', (options) => {
    expectTypes(subgraph(defs, options), moved)
  })

  test.each([
    { directiveConflicts: 'merge' },
    { typeResolutions: [{ def: /^type A\b/, mergeDirectives: true }] },
  ])('stays on the head when merging is requested, with %j', (options) => {
    expectTypes(subgraph(defs, options), `type A ${directive} { a: ID b: ID }`)
  })

  test('stays on the head when every block has it', () => {
    const schema = subgraph([defs[0], `extend type A ${directive} { b: ID }`])
    expectTypes(schema, `type A ${directive} { a: ID b: ID }`)
  })

  test('is recognized under an alias or a prefix', () => {
    const link = linkTo(FEDERATION, `{ name: "${directive}", as: "@mine" }`)
    const prefixed = directive.replace('@', '@federation__')
    const schema = compose([link, 'type A @mine { a: ID }', `extend type A ${prefixed} { b: ID }`])
    expectTypes(schema, `type A { a: ID @mine b: ID ${prefixed} }`)
  })

  test('applies to the fields that fill copies into its block', () => {
    const schema = subgraph(
      ['interface N { id: ID } type A { a: ID }', `extend type A implements N ${directive}`],
      { fill: true },
    )
    expectTypes(schema, `interface N { id: ID } type A implements N { a: ID id: ID ${directive} }`)
  })

  test('is not copied to an input field, where it is not allowed', () => {
    const type = `type A { a: ID ${directive} @tag(name: "x") }`
    expectTypes(
      subgraph([type, 'input B extends A', {}]),
      `${type} input B { a: ID @tag(name: "x") }`,
    )
  })

  test('is an ordinary directive outside a subgraph', () => {
    only(
      compose([`directive ${directive} on OBJECT type Query { a: A }`, ...defs]),
      'directive-conflict',
    )
  })
})

test('a field that was not written as shareable is still rejected in two subgraphs', () => {
  const shop = subgraph([
    'type Query { price: Price } type Price @shareable { cents: Int }',
    'extend type Price { tax: Int }',
  ])
  const createOther = (fields) =>
    subgraph([`type Query { fee: Price } type Price @shareable { ${fields} }`])
  const { errors } = supergraphOf({ shop, other: createOther('cents: Int tax: Int') })
  expect(errors.map(({ message }) => message)).toEqual([
    expect.stringContaining('Non-shareable field "Price.tax"'),
  ])
})

describe('repeatable directives', () => {
  test('heads that differ only in @key and @tag merge, and keep all of those directives', () => {
    const schema = subgraph([
      `type A ${KEY} @tag(name: "x") { id: ID }`,
      `type A @key(fields: "sku") ${KEY} { sku: ID }`,
      'type A @tag(name: "y") { id: ID }',
      'enum E @tag(name: "x") { X } enum E { Y }',
    ])
    expectTypes(
      schema,
      `type A ${KEY} @tag(name: "x") @key(fields: "sku") @tag(name: "y") { id: ID sku: ID }
       enum E @tag(name: "x") { X Y }`,
    )
  })

  test('an inline type adds a key', () => {
    const inline = { __name: 'A', __directives: '@key(fields: "sku")', sku: 'ID' }
    expectTypes(
      subgraph([`type A ${KEY} { id: ID }`, 'type Query', { all: [inline] }]),
      `type A ${KEY} @key(fields: "sku") { id: ID sku: ID } type Query { all: [A] }`,
    )
  })

  test('heads that also differ in another directive conflict', () => {
    const defs = [
      linkTo(FEDERATION, '"@inaccessible"'),
      `type A ${KEY} @inaccessible { id: ID }`,
      'type A { b: ID }',
    ]
    only(subgraph(defs), 'directive-conflict')
  })

  test.each([
    ['@requires', 'fields: "a"', 'fields: "b"'],
    ['@provides', 'fields: "a"', 'fields: "b"'],
    ['@override', 'from: "a"', 'from: "b"'],
    ['@requiresScopes', 'scopes: [["a", "b"]]', 'scopes: ["a", "b"]'],
    ['@policy', 'policies: [["a"]]', 'policies: [["b"]]'],
  ])('%s is not repeatable', (name, ...argumentLists) => {
    const copies = argumentLists.map((args) => `type A { c: ID ${name}(${args}) }`)
    const { message } = only(
      compose([linkTo(FEDERATION, `"${name}"`), ...copies]),
      'directive-conflict',
    )
    expect(message).toContain(`${name} is not repeatable`)
  })
})

describe("another subgraph's entity", () => {
  const defs = ['extend type A { b: Int }', `extend type A ${KEY} @external { id: ID! }`]

  test.each([
    {},
    { validate: false },
    { pedantic: true },
    { sort: true },
    { target: 'standalone' },
  ])('prints as one extension, with %j', (options) => {
    expectTypes(subgraph(defs, options), `extend type A ${KEY} { b: Int id: ID! @external }`)
  })

  test('is accepted by the composer, with no query root', () => {
    const owner = subgraph([`type Query { a: A } type A ${KEY} { id: ID! }`])
    const { errors, publicSdl } = supergraphOf({ owner, other: subgraph(defs) })
    expect(errors).toBeUndefined()
    expect(publicSdl).toMatch(/type A \{[^}]*b: Int/)
  })

  test('is a type in toSchema()', () => {
    expect(Object.keys(subgraph(defs).toSchema().getType('A').getFields())).toEqual(['b', 'id'])
  })

  test('may be an interface, and have its key under another name', () => {
    const extension = 'extend interface A @id(fields: "id") { id: ID }'
    expectTypes(compose([linkTo(FEDERATION, '{ name: "@key", as: "@id" }'), extension]), extension)
  })

  test('needs a key', () => {
    const { message, hint } = only(subgraph([defs[0]]), 'invalid-schema')
    expect(message).toContain('Cannot extend type "A"')
    expect(hint).toContain('needs only its @key')
    expect(hint).toContain("the ignore rule 'Cannot extend type'")
  })

  test('is validated', () => {
    const { message } = only(subgraph([`extend type A ${KEY} { id: Nothing }`]), 'invalid-schema')
    expect(message).toContain('Unknown type "Nothing"')
  })
})
