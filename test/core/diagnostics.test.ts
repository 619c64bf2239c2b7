import { buildASTSchema, graphqlSync, parse, validateSchema } from 'graphql'
import { validateSDL } from 'graphql/validation/validate.js'
import { fragment } from 'schemax'
import { describe, expect, test } from 'vitest'
import { codesOf, compose, errorOf, only, times } from '../support/schemas'

describe('validation errors have the same messages as in graphql-js', () => {
  test.each([
    'type Query { a: Strng b: [Usr!] } type User { a: Int }',
    'type Query { a: Int } extend type Qeury { b: Int }',
    'type Query @nope { a(x: Int @nope): Int } enum E { A @nope } schema @nope { query: Query }',
    'type Query @deprecated { a: Int } input I { a: Int @specifiedBy(url: "") }',
    'type Query { a: Int @deprecated(reasn: "") } scalar S @specifiedBy',
    'type Query { a: Int @deprecated(reason: "", reason: "") }',
    'type Query { a(i: [I] = [{ a: 1, a: 2 }]): Int } input I { a: Int }',
    'directive @d(a: Nope @nope) on FIELD type Query { a: Int }',
    'type Query implements I { b: Query } interface I { a: Int b: Int } input J { q: Query j: J! }',
    'type Query { __a: Int } type E union U = Int enum F',
  ])('%s', (sdl) => {
    const document = parse(sdl)
    const sdlErrors = validateSDL(document)
    const expected = sdlErrors.length > 0 ? sdlErrors : validateSchema(buildASTSchema(document))
    const diagnostics = compose(sdl).check()
    expect(expected.length).toBeGreaterThan(0)
    expect(diagnostics.map(({ message }) => message).sort()).toEqual(
      expected.map(({ message }) => message).sort(),
    )
    for (const { code, locations, hint } of diagnostics)
      expect([code, locations[0].line, typeof hint]).toEqual(['invalid-schema', 1, 'string'])
  })

  test.each([
    'type Query { a(q: Query = {}): Int }',
    'type Query { a(i: [I] = [{ u: 1 }]): Int } input I { u: U } union U = Query',
    'type Query { a(t: __Type = 1): Int }',
  ])('a default value for an output type does not crash validation: %s', (sdl) => {
    expect(only(compose(sdl), 'invalid-schema').message).toContain('must be Input Type')
    expect(compose(sdl, { ignoreRules: ['invalid-schema'] }).toString()).toContain(' = ')
    expect(compose(sdl, { validate: false }).toSchema().getQueryType().name).toBe('Query')
  })

  test('every invalid @deprecated argument is reported, along with other errors', () => {
    expect(
      compose(
        'type Query { a: Int @deprecated(reason: 1) b: Int @deprecated(reason: 2) } type E',
      ).check(),
    ).toHaveLength(3)
  })
})

describe('locations', () => {
  test('in SDL are the lines and columns of the original text', () => {
    const a = fragment('a', '\r\n"""\r\nDoc\r\n"""\r\ntype Query {\r\n  "Doc"\r\n  total: Int\r\n}')
    expect(
      only(compose([a, fragment('b', 'type Query {\n\n\ttotal: ID }')]), 'type-conflict').locations,
    ).toEqual([
      { source: 'a', line: 7, column: 3 },
      { source: 'b', line: 3, column: 2 },
    ])
  })

  test('in pairs are paths, inside inline types too', () => {
    const schema = compose([
      'type Query',
      { users: { where: { id: 'Nope' }, ':': [{ 'tags(n: Int)': 'Int @nope' }] } },
    ])
    expect(schema.check().map(({ locations }) => locations)).toEqual([
      [{ source: 'fragment 1', path: 'Query.users.where.id' }],
      [{ source: 'fragment 1', path: 'Query.users.tags' }],
    ])
  })

  test('have a path when a fragment has several texts', () => {
    const { locations } = only(
      compose([['type Query { a: Int }', 'union U = Nope', null]]),
      'invalid-schema',
    )
    expect(locations).toEqual([{ source: 'fragment 1', line: 1, column: 11, path: 'U' }])
  })

  test('survive a rename', () => {
    const schema = compose(['type Query { a(u: User): Int }', 'type User { a: Int }'], {
      typeResolutions: [{ def: 'type User', to: 'type Person' }],
    })
    expect(only(schema, 'invalid-schema')).toMatchObject({
      message: expect.stringContaining('Person'),
      locations: [{ source: 'fragment 1', line: 1, column: 19 }],
    })
  })
})

describe('one run', () => {
  const conflicts = ['type Query { a: Int b: Nope } enum E { A }', 'type Query { a: ID } scalar E']

  test('reports all errors of the first stage that has any', () => {
    expect(codesOf(compose([...conflicts, 'type {', ['type A', { a: '[', b: '!' }]]))).toEqual([
      'syntax',
      'syntax',
      'syntax',
    ])
    expect(codesOf(compose(conflicts))).toEqual(['type-conflict', 'kind-conflict'])
  })

  test('shows twenty errors in the message, and keeps all of them in diagnostics', () => {
    const error = errorOf(() =>
      compose(`type Query { ${times(30, (n) => `f${n}: Nope${n}`)} }`).toString(),
    )
    expect(error.diagnostics).toHaveLength(30)
    expect(error.name).toBe('SchemaxError')
    expect(error.message).toMatch(
      /^Invalid schema\. Unknown type "Nope0"\.\n {2}at fragment 1:1:18\n {2}hint: /,
    )
    expect(error.message.match(/Unknown type/g)).toHaveLength(20)
  })

  test('suggests the nearest type and directive, built-ins included', () => {
    expect(
      compose('type Query { a: AWSDatetime @aws_aim }')
        .check()
        .map(({ hint }) => hint),
    ).toEqual(['Did you mean "AWSDateTime"?', 'Did you mean "@aws_iam"?'])
  })

  test("truncates and escapes users' text in messages", () => {
    const { message } = errorOf(() =>
      compose(fragment('a\u001b[2J\nb', 'type A', { ['x'.repeat(1e6)]: 1 })).toString(),
    )
    expect(message).toContain('a\\u001B[2J\\nb')
    expect(message.length).toBeLessThan(1000)
  })
})

describe('ignore rules', () => {
  const unknown = 'type Query { a: Nope }'

  test.each([
    ['Unknown type'],
    ['invalid-schema'],
    [/"Nope"/g],
    [(message) => message.includes('Nope')],
  ])('%o', (rule) => {
    expect(compose([unknown, 'type B { b: Nope }']).addIgnoreRules([rule]).check()).toEqual([])
  })

  test('a string must start the message', () => {
    only(compose(unknown, { ignoreRules: ['Nope'] }), 'invalid-schema')
  })

  test('an ignored unknown type hides no other error, and causes none', () => {
    const sdl =
      'type Query implements I { a(x: X, q: Query): X u: U } union U = Y schema { query: Query mutation: M }'
    expect(
      only(compose(sdl, { ignoreRules: ['Unknown type'] }), 'invalid-schema').message,
    ).toContain('Query.a(q:) must be Input Type')
  })

  test('an ignored extension without a definition can be referred to, and is still validated', () => {
    const composeOrphan = (fields) =>
      compose(`type Query { c: C } extend type C @aws_iam ${fields}`, {
        ignoreRules: ['Cannot extend type'],
      })
    expect(composeOrphan('').check()).toEqual([])
    only(composeOrphan('{ a(c: C): Int }'), 'invalid-schema')
  })

  test('cannot silence a syntax error', () => {
    only(compose('type {', { ignoreRules: [() => true] }), 'syntax')
  })

  test('a schema can be executed although it has an ignored error', () => {
    const schema = compose('type Query { a: Int } input Empty', {
      ignoreRules: [/must define/],
    }).toSchema()
    expect(graphqlSync({ schema, source: '{ a }', rootValue: { a: 1 } })).toEqual({
      data: { a: 1 },
    })
  })
})

test('strict makes each warning an error, unless it is ignored', () => {
  expect(only(compose('type A { a: Int }'), 'no-query-root').severity).toBe('warning')
  expect(
    errorOf(() => compose('type A { a: Int }', { strict: true }).toString()).diagnostics,
  ).toMatchObject([{ code: 'no-query-root', severity: 'error' }])
  expect(
    compose('type A { a: Int }', { strict: true, ignoreRules: ['no-query-root'] }).check(),
  ).toEqual([])
})

test('without validation, a schema still cannot be built on an unknown type', () => {
  const schema = compose('type Query { a: Nope }', { validate: false })
  expect(schema.toString()).toContain('Nope')
  expect(errorOf(() => schema.toSchema()).message).toContain('Unknown type "Nope"')
})
