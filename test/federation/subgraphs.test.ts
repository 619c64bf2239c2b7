import { describe, expect, test } from 'vitest'
import { compose, only } from '../support/schemas'
import { expectTypes, FEDERATION, linkTo, subgraph, supergraphOf } from '../support/subgraphs'

const KEY = '@key(fields: "id")'

describe.each(['@shareable', '@external'])('%s', (use) => {
  const defs = [`type A ${use} { a: ID }`, 'type A { b: ID }']
  const moved = `type A { a: ID ${use} b: ID }`

  test.each([
    {},
    { validate: false },
    { sort: true, pedantic: true },
    { directiveConflicts: 'preserve-access' },
    { typeResolutions: [{ def: /^type A\b/, to: 'type A' }] },
    { directiveConflicts: 'merge', scopedDirectives: [use] },
  ])('keeps to its own fields, with %j', (options) => {
    expectTypes(subgraph(defs, options), moved)
  })

  test.each([
    { directiveConflicts: 'merge' },
    { typeResolutions: [{ def: /^type A\b/, mergeDirectives: true }] },
  ])('stays on heads that are asked to merge, with %j', (options) => {
    expectTypes(subgraph(defs, options), `type A ${use} { a: ID b: ID }`)
  })

  test('stays on a head that all blocks have', () => {
    const schema = subgraph([defs[0], `extend type A ${use} { b: ID }`])
    expectTypes(schema, `type A ${use} { a: ID b: ID }`)
  })

  test('is known under another name', () => {
    const link = linkTo(FEDERATION, `{ name: "${use}", as: "@mine" }`)
    const prefixed = use.replace('@', '@federation__')
    const schema = compose([link, 'type A @mine { a: ID }', `extend type A ${prefixed} { b: ID }`])
    expectTypes(schema, `type A { a: ID @mine b: ID ${prefixed} }`)
  })

  test('covers the fields that its block copies', () => {
    const schema = subgraph(
      ['interface N { id: ID } type A { a: ID }', `extend type A implements N ${use}`],
      { fill: true },
    )
    expectTypes(schema, `interface N { id: ID } type A implements N { a: ID id: ID ${use} }`)
  })

  test('is not copied into an input, where it cannot stand', () => {
    const type = `type A { a: ID ${use} @tag(name: "x") }`
    expectTypes(
      subgraph([type, 'input B extends A', {}]),
      `${type} input B { a: ID @tag(name: "x") }`,
    )
  })

  test('is an ordinary directive outside a subgraph', () => {
    only(compose([`directive ${use} on OBJECT type Query { a: A }`, ...defs]), 'directive-conflict')
  })
})

test('a field that was never shareable is still refused in two subgraphs', () => {
  const shop = subgraph([
    'type Query { price: Price } type Price @shareable { cents: Int }',
    'extend type Price { tax: Int }',
  ])
  const other = (fields) =>
    subgraph([`type Query { fee: Price } type Price @shareable { ${fields} }`])
  const { errors } = supergraphOf({ shop, other: other('cents: Int tax: Int') })
  expect(errors.map(({ message }) => message)).toEqual([
    expect.stringContaining('Non-shareable field "Price.tax"'),
  ])
})

describe('repeating', () => {
  test('heads that differ only in @key and @tag merge with all of them', () => {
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

  test('heads that differ in more than that conflict', () => {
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
  ])('%s stands once', (name, ...sides) => {
    const copies = sides.map((side) => `type A { c: ID ${name}(${side}) }`)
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
  })

  test('is validated', () => {
    const { message } = only(subgraph([`extend type A ${KEY} { id: Nothing }`]), 'invalid-schema')
    expect(message).toContain('Unknown type "Nothing"')
  })
})
