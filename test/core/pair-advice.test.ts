import { Schemax } from 'schemax'
import { describe, expect, test } from 'vitest'
import { codesOf, compose, expectSchema, only } from '../support/schemas'

const composeQuery = (body, others = [], options = {}) =>
  compose([['type Query', body], ...others], options)
const withDirectiveKey = (key) => ({ user: { id: 'ID', [key]: null, ':': 'Int' } })
const NO_VALIDATION = { validate: false }
const LINK =
  'extend schema @link(url: "https://specs.apollo.dev/federation/v2.5", import: ["@tag", { name: "@authenticated", as: "@login" }])'

describe('a directive that was meant for the field', () => {
  test('stays on the argument, with advice that shows the right spelling', () => {
    const schema = composeQuery(withDirectiveKey('@aws_iam'), [], { strict: true })
    expectSchema(schema, 'type Query { user(id: ID @aws_iam): Int }')
    expect(only(schema, 'suspicious-pair')).toMatchObject({
      severity: 'warning',
      message: '@aws_iam is applied to the argument "id" of "user", where it has no effect.',
      hint: expect.stringContaining("__directives: '@aws_iam'"),
      locations: [{ path: 'Query.user.@aws_iam' }],
    })
  })

  test.each([
    ['between two arguments', { a: 'ID', '@aws_iam': null, b: 'ID', ':': 'Int' }],
    [
      'next to a directive that has an effect',
      { a: 'ID', '@deprecated @aws_iam': null, ':': 'Int' },
    ],
    ['on an input field', { a: { b: 'ID', '@aws_iam': null }, ':': 'Int' }],
    ['on an input type', { a: [{ b: 'ID', __directives: '@aws_iam' }], ':': 'Int' }],
    ['on the result type', { ':': { b: 'ID', __directives: '@aws_auth(cognito_groups: ["a"])' } }],
    ['in an inline type', { ':': withDirectiveKey('@aws_iam') }],
  ])('gets advice %s', (_, user) => {
    expect(only(composeQuery({ user }), 'suspicious-pair').hint).toContain("__directives: '@aws_")
  })

  test.each([
    ['a later fragment', '@staff', ['directive @staff on FIELD_DEFINITION'], {}],
    ['a Federation link', '@login', [LINK], {}],
    ['authDirectives', '@staff', [], { authDirectives: ['staff'] }],
    ['scopedDirectives', '@staff', [], { scopedDirectives: ['staff'] }],
    [
      'AppSync, whatever is declared',
      '@aws_iam',
      ['directive @aws_iam on ARGUMENT_DEFINITION'],
      {},
    ],
  ])('is known from %s', (_, key, others, options) => {
    const schema = composeQuery(withDirectiveKey(key), others, { ...options, ...NO_VALIDATION })
    only(schema, 'suspicious-pair')
  })

  test.each([
    ['@deprecated', []],
    ['@trim', ['directive @trim on ARGUMENT_DEFINITION | FIELD_DEFINITION']],
    ['@hidden', ['directive @hidden on ARGUMENT_DEFINITION']],
    ['@tag(name: "a")', [LINK]],
    ['@unknown', []],
    ['id:@aws_iam', []],
  ])('is not suspected in the key %s', (key, others) => {
    expect(codesOf(composeQuery(withDirectiveKey(key), others, NO_VALIDATION))).toEqual([])
  })

  test('is not suspected in an object that is both an input and a result', () => {
    const point = { x: 'Int', '@aws_iam': null, __directives: '@aws_iam' }
    expect(codesOf(composeQuery({ move: { to: point, ':': point } }))).toEqual([])
  })
})

describe('an array around the name of a type', () => {
  test.each([
    [['String'], '[String]'],
    [[['Int']], '[[Int]]'],
    [['ID', '!', '__noempty'], '[ID!]!'],
    [['#Tags', 'String'], '[String]'],
    [['String @deprecated'], '[String] @deprecated'],
    [['AWSDate'], '[AWSDate]'],
    [['User'], '[User]'],
    [{ ':': ['User'] }, '[User]'],
    [{ ids: ['ID'], ':': 'Int' }, '[ID]'],
  ])('%j gets advice to write %s', (tags, list) => {
    const schema = composeQuery({ tags }, ['type User { id: ID }'], { strict: true })
    expect(only(schema, 'suspicious-enum')).toMatchObject({
      severity: 'warning',
      hint: expect.stringContaining(`'${list}'`),
    })
  })

  test.each([
    [['OPEN'], []],
    [['ID', 'NAME'], []],
    [['#Open', 'Open'], []],
    [['#Order', 'ID'], ['enum Order { NAME }']],
    ['Order', [['enum Order', ['ID']]]],
  ])('is not suspected in %j', (a, others) => {
    expect(codesOf(composeQuery({ a }, others))).toEqual([])
  })

  test('is reported once for an array that several fields share', () => {
    const tags = ['String']
    only(composeQuery({ a: tags, b: tags }), 'suspicious-enum')
  })
})

describe('a failed import', () => {
  const missing = undefined

  test.each([
    ['Query.__directives', { a: 'Int', __directives: missing }],
    ['Query.a.__directives', { a: { ':': 'Int', __directives: missing } }],
    ['Query.a.__name', { a: [{ b: 'Int', __name: missing }] }],
    ['"undefinedPage"', { a: [{ b: 'Int', __name: `${missing}Page` }] }],
    ['"undefined"', { [missing]: 'Int' }],
    ['"undefined"', { a: `Int @aws_cognito_user_pools(cognito_groups: ["${missing}"])` }],
  ])('gets advice that names %s', (name, body) => {
    const { message, severity } = only(composeQuery(body, [], { strict: true }), 'suspicious-pair')
    expect([message, severity]).toEqual([expect.stringContaining(name), 'warning'])
  })

  test('gets advice in a head', () => {
    only(composeQuery({ a: 'Int' }, [[`type ${missing}Page`, { a: 'Int' }]]), 'suspicious-pair')
  })

  test.each([
    ['type Query', { a: `Int ${missing}` }],
    ['type Query', { a: 'Int', [missing]: null }],
    ['type Query', { a: 'Int', __directives: `@aws_iam ${missing}` }],
    [`type Query ${missing}`, { a: 'Int' }],
  ])('is named in the hint of the syntax error in %s %j', (head, body) => {
    expect(only(compose([head, body]), 'syntax').hint).toContain('import')
  })

  test('is not suspected in an optional marker, in empty directives, or in ordinary text', () => {
    const optional = { __required: missing, __noempty: missing, __description: missing }
    const schema = composeQuery({
      a: [{ b: 'Int @deprecated(reason: "It is undefined")', __directives: '', ...optional }],
      undefinedCount: ['string', 'undefined'],
    })
    expect(codesOf(schema)).toEqual([])
  })
})

describe('a mistyped entry', () => {
  const others = ['type User { id: ID }']

  test.each([
    [['a', 'b', '_required'], '"__required"'],
    [['A', 'B', 'required'], '"__required"'],
    [[['a', 'noempty']], '"__noempty"'],
    [[{ _name: 'User', b: 'Int' }], "__name: 'User'"],
    [[{ '#Post': null, b: 'Int' }], "__name: 'Post'"],
    [[{ b: 'Int', '#Post': null }], "__name: 'Post'"],
    [[{ b: 'Int', '# Too late': null }], 'Move the comment'],
  ])('%j gets advice', (a, hint) => {
    expect(only(composeQuery({ a }, others), 'suspicious-pair').hint).toContain(hint)
  })

  test.each([
    [['optional', 'required']],
    [['A', 'REQUIRED']],
    [[{ _name: 'String', name: 'User' }]],
    [[{ '# Post': null, '#TODO': null, b: 'Int' }]],
  ])('is not suspected in %j', (a) => {
    expect(codesOf(composeQuery({ a }, others))).toEqual([])
  })

  test('in an enum may be a directive without its @', () => {
    const composeEnum = (body) => composeQuery({ a: 'State' }, [['enum State', body]])
    const advice = only(composeEnum({ NEW: null, 'OLD deprecated': null }), 'suspicious-pair')
    expect(advice.hint).toContain('"@deprecated"')
    expect(codesOf(composeEnum({ active: null, deprecated: null }))).toEqual([])
    expect(codesOf(composeEnum({ A: null, other: null }))).toEqual([])
  })
})

describe('in a nested instance', () => {
  const nest = (body) => new Schemax(new Schemax('type Query', body))

  test.each([
    ['suspicious-pair', withDirectiveKey('@aws_iam')],
    ['suspicious-pair', { a: 'Int', __directives: undefined }],
    ['suspicious-enum', { tags: ['String'] }],
  ])('%s is reported once for %j', (code, body) => {
    only(compose([nest(body)]), code)
  })

  test.each([
    ['suspicious-enum', { users: ['User'] }, 'type User { id: ID }'],
    ['suspicious-pair', withDirectiveKey('@staff'), 'directive @staff on FIELD_DEFINITION'],
    ['suspicious-pair', withDirectiveKey('@login'), LINK],
  ])('%s is reported for %j if only the outer instance has the definition', (code, body, sdl) => {
    const inner = nest(body)
    const { locations } = only(compose([inner, sdl], NO_VALIDATION), code)
    expect(locations[0].path).toMatch(/^Query\.user/)
    // One run leaves nothing behind for the next.
    only(compose([inner, sdl], NO_VALIDATION), code)
    expect(codesOf(compose([inner], NO_VALIDATION))).toEqual([])
  })
})
