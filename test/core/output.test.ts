import { parse, validateSchema } from 'graphql'
import { describe, expect, test } from 'vitest'
import { canonical, compose } from '../support/schemas'

const print = (items, options) => compose(items, { validate: false, ...options }).toString()

const documented = `# Licence

# Above
type A { # Head
  # Lost

  """
  One
    two
  """
  a(
    # Argument
    x: Int
    y: Int
  ): Int # Beside
  b(x: Int, y: Int): Int
  # Dangling
}
# Kind
enum E {
  # First
  X
  "Second" Y
}`

describe('styles', () => {
  test.each([
    [
      'default',
      '# Above\n# Head\ntype A {\n\t# Beside\n\t"""\n\tOne\n\t  two\n\t"""\n\ta(\n\t\t# Argument\n\t\tx: Int\n\t\ty: Int\n\t): Int\n\tb(x: Int, y: Int): Int\n}\n\n# Kind\nenum E {\n\t# First\n\tX\n\t"Second"\n\tY\n}',
    ],
    [
      'descriptions',
      '"""\nAbove\nHead\n"""\ntype A {\n\t# Beside\n\t"""\n\tOne\n\t  two\n\t"""\n\ta(\n\t\t"""Argument"""\n\t\tx: Int\n\t\ty: Int\n\t): Int\n\tb(x: Int, y: Int): Int\n}\n\n"""Kind"""\nenum E {\n\t"""First"""\n\tX\n\t"Second"\n\tY\n}',
    ],
    [
      'appsync',
      '# Above\n# Head\ntype A {\n\t# Beside\n\t# One\n\t#   two\n\ta(\n\t\t# Argument\n\t\tx: Int\n\t\ty: Int\n\t): Int\n\tb(x: Int, y: Int): Int\n}\n\n# Kind\nenum E {\n\tX\n\tY\n}',
    ],
    [
      'bare',
      'type A {\n\ta(x: Int, y: Int): Int\n\tb(x: Int, y: Int): Int\n}\n\nenum E {\n\tX\n\tY\n}',
    ],
  ])('%s', (style, expected) => {
    expect(print(documented, { style })).toBe(expected)
    expect(print(parse(documented), { style })).toBe(expected)
  })

  test('a merged type keeps the comments of all its blocks, without duplicates', () => {
    expect(print(['# One\nscalar A', '# Two\nextend scalar A @a', '# One\nscalar A'])).toBe(
      '# One\n# Two\nscalar A @a',
    )
  })

  test('comments in pairs are kept', () => {
    const body = { '# One': null, a: 'Int # Two', b: { '# Three': null, ':': 'Int' } }
    expect(print(['# Head\ntype A', body])).toBe(
      '# Head\ntype A {\n\t# One\n\t# Two\n\ta: Int\n\t# Three\n\tb: Int\n}',
    )
  })

  test('an extension without a definition prints its description as a comment', () => {
    expect(print(['extend type A', { __description: 'Doc', a: 'Int' }])).toBe(
      '# Doc\nextend type A {\n\ta: Int\n}',
    )
  })
})

test('sort orders everything except applied directives and list items', () => {
  const sdl =
    'type Query implements B & A @z @a { b(y: J = { b: 1, a: [2, 1] }, x: Int): Int a: Int } union U = B | A directive @d on QUERY | FIELD enum E { b B }'
  expect(print(sdl, { sort: true }).replace(/\s+/g, ' ')).toBe(
    'enum E { B b } type Query implements A & B @z @a { a: Int b(x: Int, y: J = {a: [2, 1], b: 1}): Int } union U = A | B directive @d on FIELD | QUERY schema { query: Query }',
  )
})

test('toDocument gives plain nodes, as graphql parses them', () => {
  const schema = compose([documented, 'extend type B @a(x: """s""")', 'type Query', { a: ['X'] }], {
    validate: false,
  })
  expect(schema.toDocument()).toEqual(parse(schema.toString(), { noLocation: true }))
})

test('toSchema declares the built-ins in use, and no others', () => {
  const schema = compose('type Query { a: AWSJSON @aws_iam } union U @aws_iam = Query').toSchema()
  expect(validateSchema(schema)).toEqual([])
  expect(
    [
      schema.getType('AWSJSON'),
      schema.getDirective('aws_iam'),
      schema.getType('AWSURL'),
      schema.getDirective('aws_oidc'),
    ].map(Boolean),
  ).toEqual([true, true, false, false])
})

describe('format', () => {
  test("takes Prettier's options", async () => {
    expect(await compose('type Query { a: Int }').format({ tabWidth: 4 })).toBe(
      'type Query {\n    a: Int\n}\n\nschema {\n    query: Query\n}\n',
    )
    expect(await compose([]).format()).toBe('')
  })

  test('does not change the value of any string', async () => {
    const schema = compose(
      'type Query { """ x """ a(s: String = """  a \n  b """, t: String = "\\r\\u0000\\\\"): Int @deprecated(reason: """ old """) """a \nb""" b: Int }',
    )
    expect(canonical(await schema.format())).toBe(canonical(schema.toString()))
  })

  test('rejects if the schema has errors', async () => {
    await expect(compose('type {').format()).rejects.toThrow('Invalid schema.')
  })
})
