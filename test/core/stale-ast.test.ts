import { createRequire } from 'node:module'
import { Schemax } from 'schemax'
import { describe, expect, test } from 'vitest'
import { compose, expectSchema, only } from '../support/schemas'

const require = createRequire(import.meta.url)
const BIG = '9223372036854775807'
const TYPES = `scalar Big enum E { A B } input One @oneOf { a: Int b: Int }
  input In { n: Int big: Big e: E = A list: [In!] }`

describe.each(['graphql', 'graphql17'])('a schema that was built with %s', (name) => {
  const graphql = require(name)

  /** Builds a schema with one argument, and returns that argument as Schemax prints it. */
  function printArgument(argument, change = () => {}) {
    const built = graphql.buildSchema(`${TYPES} type Query { a(x: ${argument}): Int }`)
    change(built.getQueryType().getFields().a.args[0], built)
    return /a\(x: (.*)\): Int/.exec(String(compose([built], { validate: false })))[1]
  }
  const setDefault = (value) => (argument) => {
    argument.default = undefined
    argument.defaultValue = value
  }

  test.each([
    `Big = ${BIG}`,
    `Big = {b: [${BIG}], a: X}`,
    'Float = 1.50',
    'ID = 7',
    '[[Int]] = 1',
    '[In] = {list: [{n: 1}]}',
    '[E!]! = [B, A]',
    'Int = null',
    `In = {list: {n: 1}, big: ${BIG}}`,
    'In = {typo: 1}',
    'Int = "invalid"',
    'Int! = null',
    '[E] = [A, C]',
    'One = {a: 1, b: 2}',
  ])('keeps the text of the unchanged default in %s', (argument) => {
    const sdl = String(compose(`type Query { a(x: ${argument}): Int }`, { validate: false }))
    expect(sdl).toContain(`a(x: ${printArgument(argument)})`)
  })

  test.each([
    ['Int = 1000', 20, 'Int = 20'],
    ['Int', 20, 'Int = 20'],
    ['Int = 1000', undefined, 'Int'],
    ['In = {n: 1}', undefined, 'In'],
    ['Int = 0', null, 'Int = null'],
    ['Boolean = null', false, 'Boolean = false'],
    ['E = A', 'B', 'E = B'],
    ['[Int] = 1', [1, 2], '[Int] = [1, 2]'],
    ['[Int] = [1, 2]', [], '[Int] = []'],
    ['[Big] = [1.0, 2]', [1, 3], '[Big] = [1.0, 3]'],
    ['In = {n: 1, e: A}', { e: 'B' }, 'In = {e: B}'],
    [`In = {big: ${BIG}}`, { n: 2, big: Number(BIG) }, `In = {big: ${BIG}, n: 2}`],
  ])('takes the live default: %s changed to %j', (argument, value, expected) => {
    const removeSpaces = (text) => text.replaceAll(' ', '')
    expect(removeSpaces(printArgument(argument, setDefault(value)))).toBe(removeSpaces(expected))
  })

  test('compares a default through its custom scalar', () => {
    const useDates = (value) => (argument, built) => {
      built.getType('Big').parseLiteral = (node) => new Date(node.value)
      built.getType('Big').serialize = (date) => date.toISOString()
      setDefault(value)(argument)
    }
    const written = 'Big = "2020-01-01"'
    expect(printArgument(written, useDates(new Date('2020-01-01')))).toBe(written)
    expect(printArgument(written, useDates('2020-01-01'))).toBe(written)
    expect(printArgument(written, useDates(new Date(0)))).toBe('Big = "1970-01-01T00:00:00.000Z"')
  })

  test('keeps a default that was read as JSON and then passed to parseValue', () => {
    const useBigInt = (argument, built) => {
      const parseLiteral = (node) => BigInt(node.value)
      Object.assign(built.getType('Big'), { parseLiteral, parseValue: BigInt, serialize: String })
      setDefault(BigInt(Number(BIG)))(argument)
    }
    expect(printArgument(`Big = ${BIG}`, useBigInt)).toBe(`Big = ${BIG}`)
  })

  test('follows a default to its renamed enum value, or to its new type', () => {
    const changeType = (type, value) => (argument) => {
      argument.type = type
      setDefault(value)(argument)
    }
    const renamed = new graphql.GraphQLEnumType({ name: 'E', values: { FIRST: { value: 'A' } } })
    expect(printArgument('E = A', changeType(renamed, 'A'))).toBe('E = FIRST')
    expect(printArgument('Int = 5', changeType(graphql.GraphQLString, '5'))).toBe('String = "5"')
    expect(printArgument('Int = 5', changeType(graphql.GraphQLString))).toBe('String')
  })

  test.runIf(name === 'graphql17')('reads both forms of "default"', () => {
    const change = (value) => (argument) => (argument.default = value)
    expect(printArgument('Int = 1', change({ literal: graphql.parseValue('2') }))).toBe('Int = 2')
    expect(printArgument('E = A', change({ value: 'B' }))).toBe('E = B')
    expect(printArgument('Float = 1.50', change({ value: 1.5 }))).toBe('Float = 1.50')
  })

  test('reports a changed default that cannot be written in SDL', () => {
    const built = graphql.buildSchema('type Query { a(x: Int = 1): Int }')
    setDefault('many')(built.getQueryType().getFields().a.args[0])
    only(new Schemax(built), 'invalid-fragment')
  })

  test('takes deprecations that were added, changed or removed', () => {
    const built = graphql.buildSchema(`directive @d(x: Int @deprecated) on FIELD_DEFINITION
      enum E { A @deprecated B } input In { a: Int @deprecated(reason: "Old") }
      type Query {
        added: Int changed: Int @deprecated(reason: "Old") @d reset: Int @deprecated(reason: "Old")
        removed(x: Int @deprecated): Int @deprecated @d
        same: Int @deprecated(reason: "No longer supported")
      }`)
    const fields = built.getQueryType().getFields()
    fields.added.deprecationReason = 'New'
    fields.changed.deprecationReason = ''
    fields.reset.deprecationReason = 'No longer supported'
    fields.removed.deprecationReason = null
    delete fields.removed.args[0].deprecationReason
    built.getType('E').getValue('A').deprecationReason = 'New'
    built.getType('In').getFields().a.deprecationReason = undefined
    built.getDirective('d').args[0].deprecationReason = undefined
    expectSchema(
      new Schemax(built),
      `directive @d(x: Int) on FIELD_DEFINITION enum E { A @deprecated(reason: "New") B } input In { a: Int }
      type Query {
        added: Int @deprecated(reason: "New") changed: Int @deprecated(reason: "") @d reset: Int @deprecated
        removed(x: Int): Int @d same: Int @deprecated(reason: "No longer supported")
      }`,
    )
  })

  test('takes specifiedByURL, isOneOf and descriptions from the live objects', () => {
    const built = graphql.buildSchema(`"Old" type Query { "Old" a: Int b: Int }
      scalar A @specifiedBy(url: "old") scalar B @specifiedBy(url: "old") scalar C
      scalar D extend scalar D @specifiedBy(url: "old") scalar E extend scalar E @specifiedBy(url: "old")
      input F @oneOf { a: Int } input G { a: Int } input H { a: Int } extend input H @oneOf`)
    const urls = { A: 'new', B: undefined, C: 'new', D: 'new', E: null }
    for (const [type, url] of Object.entries(urls)) built.getType(type).specifiedByURL = url
    built.getType('F').isOneOf = false
    built.getType('G').isOneOf = true
    built.getQueryType().description = 'New'
    built.getQueryType().getFields().a.description = undefined
    built.getQueryType().getFields().b.description = 'New'
    expectSchema(
      new Schemax(built),
      `"New" type Query { a: Int "New" b: Int }
      scalar A @specifiedBy(url: "new") scalar B scalar C @specifiedBy(url: "new")
      scalar D @specifiedBy(url: "new") scalar E
      input F { a: Int } input G @oneOf { a: Int } input H @oneOf { a: Int }`,
    )
  })

  test('keeps a standard directive where graphql-js has no property for it', () => {
    const sdl = 'directive @deprecated on OBJECT type Query @deprecated { a: Int }'
    expectSchema(new Schemax(graphql.buildSchema(sdl)), sdl)
  })
})

test('makeExecutableSchema converts defaults, and they keep their text', () => {
  const { GraphQLScalarType } = require('graphql')
  const { makeExecutableSchema } = require('@graphql-tools/schema')
  const typeDefs = `scalar Day scalar Big enum E { A B }
    input Inner { e: E = A n: Int }
    input In { e: E = B day: Day = "2020-01-02" inner: Inner = { n: null } n: Int }
    type Query {
      a(day: Day = "2020-01-01", big: Big = ${BIG}, e: [E] = A, id: ID = 1): Int @deprecated
      b(x: In = { n: 1 }, y: [In!] = [{ e: A, day: "2021-01-01", inner: { e: B } }]): Int
    }`
  const resolvers = {
    E: { A: 0, B: 1 },
    Day: new GraphQLScalarType({
      name: 'Day',
      serialize: (date) => date.toISOString(),
      parseValue: (text) => new Date(text),
    }),
    Big: new GraphQLScalarType({
      name: 'Big',
      serialize: String,
      parseValue: BigInt,
      parseLiteral: (node) => BigInt(node.value),
    }),
  }
  for (const updateResolversInPlace of [false, true]) {
    const built = makeExecutableSchema({ typeDefs, resolvers, updateResolversInPlace })
    expectSchema(new Schemax(built), typeDefs)
  }
})
