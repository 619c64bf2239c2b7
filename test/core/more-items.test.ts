import * as graphql from 'graphql'
import { fragment, Schemax } from 'schemax'
import { describe, expect, test } from 'vitest'
import { canonical, codesOf, compose, errorOf, expectSchema, only } from '../support/schemas'

const { buildSchema, GraphQLInt, GraphQLObjectType, GraphQLSchema, printSchema } = graphql
const modesOf = (schema) =>
  Object.fromEntries(schema.access().map(({ coordinate, modes }) => [coordinate, modes.join()]))
const withQuery = (fields, more = {}) =>
  new GraphQLSchema({ query: new GraphQLObjectType({ name: 'Query', fields }), ...more })

describe('a built schema', () => {
  const SDL = `directive @d(n: Int = 1) repeatable on OBJECT | FIELD_DEFINITION | ENUM_VALUE | SCHEMA | UNION
    "Roots" schema @d { query: Root } scalar Big @specifiedBy(url: "u")
    type Root @d(n: 2) @d { "A" a(x: Big = 9223372036854775807, i: In = { e: B }): U @deprecated }
    extend type Root { b: N } union U = A extend union U @d
    interface N { id: ID } type A implements N { id: ID @d }
    enum E { B @d } extend enum E { C } input In @oneOf { e: E }`

  test('gives what its SDL gives, also as the first argument', () => {
    const schema = new Schemax(buildSchema(SDL))
    expect(schema.check()).toEqual([])
    expectSchema(schema, String(new Schemax(SDL)))
  })

  test('keeps each head over its own fields, and its places', () => {
    const sdl = 'type Query @aws_iam { a: Int }\nextend type Query @aws_api_key { b: Int }'
    const built = buildSchema(sdl, { assumeValid: true })
    const schema = compose([built], { directiveConflicts: 'preserve-access' })
    expect(modesOf(schema)).toEqual({ 'Query.a': 'iam', 'Query.b': 'api_key' })
    const { locations } = only(
      compose([buildSchema('type Query {\n a: Int }'), 'type Query { a: ID }']),
      'type-conflict',
    )
    expect(locations[0]).toEqual({ source: 'fragment 1', line: 2, column: 2 })
  })

  test('from code spells its internal values', () => {
    const Color = new graphql.GraphQLEnumType({
      name: 'Color',
      values: { RED: { value: 0 }, OLD: { value: 1, deprecationReason: 'Gone' } },
    })
    const Day = new graphql.GraphQLScalarType({
      name: 'Day',
      serialize: (date) => date.toISOString(),
    })
    const Filter = new graphql.GraphQLInputObjectType({
      name: 'Filter',
      fields: { colors: { type: new graphql.GraphQLList(Color) }, day: { type: Day } },
    })
    const args = { by: { type: Filter, defaultValue: { colors: [0], day: new Date(0) } } }
    const built = withQuery({ a: { type: GraphQLInt, args, description: 'One\nTwo' } })
    expect(canonical(String(new Schemax(built)))).toBe(canonical(printSchema(built)))
  })

  test.each([
    [{ aws_auth: { cognito_groups: ['hr'] } }],
    [[{ name: 'aws_auth', args: { cognito_groups: ['hr'] } }]],
  ])('from code keeps the directives in its extensions: %j', (directives) => {
    const built = withQuery({ a: { type: GraphQLInt, extensions: { directives } } })
    expectSchema(new Schemax(built), 'type Query { a: Int @aws_auth(cognito_groups: ["hr"]) }')
  })

  test('does not bring back a field that a transform took out', () => {
    const built = buildSchema('type Query { a: Int secret: Int }')
    delete built.getQueryType().getFields().secret
    expectSchema(
      new Schemax(built, 'type Mutation { b: Int }'),
      'type Query { a: Int } type Mutation { b: Int }',
    )
  })

  test('with a default that cannot be spelt is an error', () => {
    const built = withQuery({
      a: { type: GraphQLInt, args: { n: { type: GraphQLInt, defaultValue: 'x' } } },
    })
    expect(only(new Schemax(built), 'invalid-fragment').message).toContain('"n"')
  })
})

describe('a Schemax', () => {
  test('is an item as the first argument, and is read anew each time', () => {
    const inner = new Schemax('type Query { a: Later }')
    const outer = new Schemax(inner, 'type Mutation { b: Query } scalar Later')
    inner.add('type Query { c: Int }')
    expect(outer.check()).toEqual([])
    expectSchema(outer, 'type Query { a: Later c: Int } type Mutation { b: Query } scalar Later')
  })

  test('follows its own rules, but not its target', () => {
    const inner = compose(
      ['type Query @aws_iam { "A" a: Date }', 'type Query { b: Int } scalar Date'],
      {
        directiveConflicts: 'preserve-access',
        target: 'appsync',
      },
    )
    expectSchema(new Schemax(inner), 'type Query { "A" a: Date @aws_iam b: Int } scalar Date')
  })

  test('brings its warnings, its errors and its places', () => {
    const service = fragment('users', 'type Query {\n a: Nope } query { a }')
    const found = compose([new Schemax(service)], { strict: true }).check()
    expect(
      found.map(({ code, severity, locations: [at] }) => [code, severity, at.source, at.line]),
    ).toEqual([
      ['operation-skipped', 'error', 'users', 2],
      ['invalid-schema', 'error', 'users', 2],
    ])
    expect(codesOf(new Schemax(new Schemax('type A { a: Int }', 'type A { a: ID }')))).toEqual([
      'type-conflict',
    ])
  })

  test('is one fragment to the rules around it', () => {
    const inner = new Schemax(
      fragment('a', 'type Query { a: Int }'),
      fragment('b', 'type Query { b: Int }'),
    )
    const sourceAuth = (name) => ({ appsync: { sourceAuth: { [name]: 'iam' } } })
    expect(codesOf(compose([inner], sourceAuth('a')))).toEqual(['invalid-option'])
    expect(modesOf(compose([fragment('both', inner)], sourceAuth('both')))).toEqual({
      'Query.a': 'iam',
      'Query.b': 'iam',
    })
  })

  test('that holds itself is a limit, and one that is shared is composed once', () => {
    const loop = new Schemax('type Query { a: Int }')
    expect(errorOf(() => String(loop.add(loop, loop))).diagnostics[0].code).toBe('limit')
    let shared = new Schemax('type Query { a: Int } { a }')
    for (let level = 0; level < 40; level++)
      shared = new Schemax(new Schemax(shared), new Schemax(shared))
    expectSchema(shared, 'type Query { a: Int }')
  })
})

describe('omit', () => {
  const SDL = `type Query { me: User debugA: Int debugB: Log } type User { id: ID oldId: ID }
    type Log { id: ID oldId: ID } type Mutation { debug: Int } enum E { A B }`

  test('leaves out types, fields, values and an emptied root', () => {
    const schema = compose(SDL, { omit: ['*.debug*', '*.oldId', 'Log', 'E.B'], pedantic: true })
    expectSchema(schema, 'type Query { me: User } type User { id: ID } enum E { A }')
    expect(String(schema)).not.toContain('mutation')
  })

  test('takes an inline type with its field, and works on the fields that reuse copies', () => {
    const items = [
      'type A',
      { id: 'ID', x: { ':': { y: 'Int' } } },
      'type Query extends A',
      { a: 'Int' },
    ]
    expectSchema(compose([items], { omit: ['A', 'Query.x'] }), 'type Query { id: ID a: Int }')
  })

  test.each([true, false])(
    'a reference to what is omitted is an error (validate: %s)',
    (validate) => {
      const { message, locations } = only(
        compose(SDL, { omit: ['Log'], validate }),
        'invalid-schema',
      )
      expect(message).toBe('Log is omitted, but Query still refers to it.')
      expect(locations).toMatchObject([{ line: 1 }])
    },
  )

  test('says when it empties a type, and when an entry matches nothing', () => {
    expect(only(compose(SDL, { omit: ['Log.*'] }), 'invalid-schema').message).toContain('omitted')
    expect(only(compose(SDL, { omit: ['User.oldID'] }), 'unused-rule').hint).toBe(
      'Did you mean "User.oldId"?',
    )
    expect(errorOf(() => compose(SDL, { omit: ['A.b.c'] })).diagnostics[0].code).toBe(
      'invalid-option',
    )
  })
})

describe('fieldConflicts as a function', () => {
  const defs = ['type Query { a: Int b: Int c: Int }', 'type Query { a: ID b: ID c: Int }']

  test('settles each field by itself', () => {
    const choose = (choices) =>
      compose(defs, { fieldConflicts: (coordinate) => choices[coordinate] })
    expectSchema(
      choose({ 'Query.a': 'first', 'Query.b': 'last' }),
      'type Query { a: Int b: ID c: Int }',
    )
    const found = choose({ 'Query.a': 'first', 'Query.b': 'error' }).check()
    expect(found.map(({ severity }) => severity)).toEqual(['warning', 'error'])
    expect(codesOf(choose({ 'Query.a': 'first' }))).toContain('invalid-option')
  })
})
