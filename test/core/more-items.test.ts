import * as graphql from 'graphql'
import { fragment, Schemax } from 'schemax'
import { describe, expect, test } from 'vitest'
import { canonical, codesOf, compose, errorOf, expectSchema, only } from '../support/schemas'

const { buildSchema, GraphQLInt, GraphQLObjectType, GraphQLSchema, printSchema } = graphql
const getAuthModes = (schema) =>
  Object.fromEntries(schema.access().map(({ coordinate, modes }) => [coordinate, modes.join()]))
const createSchemaWithQuery = (fields, config = {}) =>
  new GraphQLSchema({ query: new GraphQLObjectType({ name: 'Query', fields }), ...config })

describe('a built schema as an item', () => {
  const SDL = `directive @d(n: Int = 1) repeatable on OBJECT | FIELD_DEFINITION | ENUM_VALUE | SCHEMA | UNION
    "Roots" schema @d { query: Root } scalar Big @specifiedBy(url: "u")
    type Root @d(n: 2) @d { "A" a(x: Big = 9223372036854775807, i: In = { e: B }): U @deprecated }
    extend type Root { b: N } union U = A extend union U @d
    interface N { id: ID } type A implements N { id: ID @d }
    enum E { B @d } extend enum E { C } input In @oneOf { e: E }`

  test('gives the same output as its SDL, and is not mistaken for options', () => {
    const schema = new Schemax(buildSchema(SDL))
    expect(schema.check()).toEqual([])
    expectSchema(schema, String(new Schemax(SDL)))
  })

  test("keeps each extension's directives on that extension's fields, and keeps locations", () => {
    const sdl = 'type Query @aws_iam { a: Int }\nextend type Query @aws_api_key { b: Int }'
    const built = buildSchema(sdl, { assumeValid: true })
    const schema = compose([built], { directiveConflicts: 'preserve-access' })
    expect(getAuthModes(schema)).toEqual({ 'Query.a': 'iam', 'Query.b': 'api_key' })
    const { locations } = only(
      compose([buildSchema('type Query {\n a: Int }'), 'type Query { a: ID }']),
      'type-conflict',
    )
    expect(locations[0]).toEqual({ source: 'fragment 1', line: 2, column: 2 })
  })

  test('serializes default values that were given in code', () => {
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
    const built = createSchemaWithQuery({ a: { type: GraphQLInt, args, description: 'One\nTwo' } })
    expect(canonical(String(new Schemax(built)))).toBe(canonical(printSchema(built)))
  })

  test.each([
    [{ aws_auth: { cognito_groups: ['hr'] } }],
    [[{ name: 'aws_auth', args: { cognito_groups: ['hr'] } }]],
  ])('keeps the directives in extensions.directives: %j', (directives) => {
    const built = createSchemaWithQuery({ a: { type: GraphQLInt, extensions: { directives } } })
    expectSchema(new Schemax(built), 'type Query { a: Int @aws_auth(cognito_groups: ["hr"]) }')
  })

  test('does not bring back a field that a transform removed', () => {
    const built = buildSchema('type Query { a: Int secret: Int }')
    delete built.getQueryType().getFields().secret
    expectSchema(
      new Schemax(built, 'type Mutation { b: Int }'),
      'type Query { a: Int } type Mutation { b: Int }',
    )
  })

  test('reports a default value that cannot be written in SDL', () => {
    const built = createSchemaWithQuery({
      a: { type: GraphQLInt, args: { n: { type: GraphQLInt, defaultValue: 'x' } } },
    })
    expect(only(new Schemax(built), 'invalid-fragment').message).toContain('"n"')
  })
})

describe('a Schemax as an item', () => {
  test('can be the first argument, and is composed again for each output', () => {
    const inner = new Schemax('type Query { a: Later }')
    const outer = new Schemax(inner, 'type Mutation { b: Query } scalar Later')
    inner.add('type Query { c: Int }')
    expect(outer.check()).toEqual([])
    expectSchema(outer, 'type Query { a: Later c: Int } type Mutation { b: Query } scalar Later')
  })

  test('is composed with its own options, except for its target', () => {
    const inner = compose(
      ['type Query @aws_iam { "A" a: Date }', 'type Query { b: Int } scalar Date'],
      {
        directiveConflicts: 'preserve-access',
        target: 'appsync',
      },
    )
    expectSchema(new Schemax(inner), 'type Query { "A" a: Date @aws_iam b: Int } scalar Date')
  })

  test('passes on its warnings and errors, with their locations', () => {
    const service = fragment('users', 'type Query {\n a: Nope } query { a }')
    const diagnostics = compose([new Schemax(service)], { strict: true }).check()
    expect(
      diagnostics.map(({ code, severity, locations: [{ source, line }] }) => [
        code,
        severity,
        source,
        line,
      ]),
    ).toEqual([
      ['operation-skipped', 'error', 'users', 2],
      ['invalid-schema', 'error', 'users', 2],
    ])
    expect(codesOf(new Schemax(new Schemax('type A { a: Int }', 'type A { a: ID }')))).toEqual([
      'type-conflict',
    ])
  })

  test("counts as one fragment for the outer instance's options", () => {
    const inner = new Schemax(
      fragment('a', 'type Query { a: Int }'),
      fragment('b', 'type Query { b: Int }'),
    )
    const sourceAuth = (name) => ({ appsync: { sourceAuth: { [name]: 'iam' } } })
    expect(codesOf(compose([inner], sourceAuth('a')))).toEqual(['invalid-option'])
    expect(getAuthModes(compose([fragment('both', inner)], sourceAuth('both')))).toEqual({
      'Query.a': 'iam',
      'Query.b': 'iam',
    })
  })

  test('is a limit error if it contains itself, and is composed once if it is shared', () => {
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

  test('leaves out types, fields, enum values, and a root with no fields left', () => {
    const schema = compose(SDL, { omit: ['*.debug*', '*.oldId', 'Log', 'E.B'], pedantic: true })
    expectSchema(schema, 'type Query { me: User } type User { id: ID } enum E { A }')
    expect(String(schema)).not.toContain('mutation')
  })

  test('removes an inline type along with its field, and applies to inherited fields', () => {
    const items = [
      'type A',
      { id: 'ID', x: { ':': { y: 'Int' } } },
      'type Query extends A',
      { a: 'Int' },
    ]
    expectSchema(compose([items], { omit: ['A', 'Query.x'] }), 'type Query { id: ID a: Int }')
  })

  test('the parts of a pattern with several wildcards match in order, and do not overlap', () => {
    const sdl =
      'type Query { getOldId: ID getOldUserId: ID getIdOld: ID getId: ID aba: ID abba: ID }'
    expectSchema(
      compose(sdl, { omit: ['Query.get*Old*Id', 'Query.a*b*ba'] }),
      'type Query { getIdOld: ID getId: ID aba: ID }',
    )
  })

  test.each([true, false])(
    'a reference to an omitted type is an error (validate: %s)',
    (validate) => {
      const { message, locations } = only(
        compose(SDL, { omit: ['Log'], validate }),
        'invalid-schema',
      )
      expect(message).toBe('Log is omitted, but Query still refers to it.')
      expect(locations).toMatchObject([{ line: 1 }])
    },
  )

  test('reports a type with no fields left, an unused pattern and an invalid pattern', () => {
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

  test('resolves the conflict of each field separately', () => {
    const composeWithChoices = (choices) =>
      compose(defs, { fieldConflicts: (coordinate) => choices[coordinate] })
    expectSchema(
      composeWithChoices({ 'Query.a': 'first', 'Query.b': 'last' }),
      'type Query { a: Int b: ID c: Int }',
    )
    const diagnostics = composeWithChoices({ 'Query.a': 'first', 'Query.b': 'error' }).check()
    expect(diagnostics.map(({ severity }) => severity)).toEqual(['warning', 'error'])
    expect(codesOf(composeWithChoices({ 'Query.a': 'first' }))).toContain('invalid-option')
  })
})
