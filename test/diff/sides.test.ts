import { buildSchema, introspectionFromSchema, parse } from 'graphql'
import { fragment } from 'schemax'
import { diff } from 'schemax/diff'
import { loadFragments } from 'schemax/files'
import { describe, expect, test } from 'vitest'
import { linesOf, testChanges } from '../support/changes'
import { project } from '../support/projects'
import { compose, errorOf } from '../support/schemas'

const QUERY = 'type Query { a: Int }'
const FOR_IAM = 'type Query { a: Int @aws_iam }'
const withDefault = (defaultAuth) => ({ appsync: { defaultAuth } })
const WIDENED_AND_NARROWED = ['exposing access-widened Query.a', 'breaking access-narrowed Query.a']

describe('options', () => {
  const HEADS = ['type Query @aws_iam { a: Int }', 'type Query @aws_api_key { b: Int }']
  const SOURCES = [
    fragment('orders', 'type Query { a: Int, old: Int @renamed(to: "b"), c: Int @hidden }'),
    fragment('stock', 'type Query { d: Int @aws_oidc }'),
  ]
  const composeMergedApi = (orders) =>
    compose(SOURCES, {
      appsync: { mergedApi: true, defaultAuth: 'api_key', sourceAuth: { orders } },
    })
  const subgraph = (imports, body) =>
    `extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ${imports}) ${body}`

  testChanges({
    'any item can be a side': [
      parse(QUERY),
      buildSchema('type Query { a: Int! }'),
      ['safe type-changed Query.a'],
    ],
    'an item is composed with the given options': [
      compose(HEADS, { directiveConflicts: 'preserve-access' }),
      HEADS,
      [],
      { directiveConflicts: 'preserve-access' },
    ],
    'a Schemax keeps its own options': [
      compose(HEADS, { directiveConflicts: 'preserve-access' }),
      compose(HEADS, { typeResolutions: [{ def: /^type Query/, mergeDirectives: true }] }),
      ['exposing access-widened Query.a', 'exposing access-widened Query.b'],
    ],
    'each Schemax has its own default mode': [
      compose(QUERY, withDefault('iam')),
      compose(QUERY, withDefault('api_key')),
      WIDENED_AND_NARROWED,
    ],
    'the appsync option applies to both sides': [
      compose(QUERY, withDefault('iam')),
      compose(FOR_IAM, withDefault('api_key')),
      [],
      withDefault('iam'),
    ],
    'an item on the old side takes the AppSync options of the new side': [
      QUERY,
      compose(FOR_IAM, withDefault('iam')),
      [],
    ],
    'an item on the new side takes the AppSync options of the old side': [
      compose(FOR_IAM, withDefault('iam')),
      QUERY,
      [],
    ],
    'an omitted field counts as removed': [
      'type Query { a: Int, b: Int }',
      compose('type Query { a: Int, b: Int }', { omit: ['Query.b'] }),
      ['breaking field-removed Query.b'],
    ],
    'an omitted field does not have to exist in the old schema': [
      QUERY,
      'type Query { a: Int, b: Int }',
      [],
      { omit: ['Query.b'] },
    ],
    'a Merged API equals its own output': [
      composeMergedApi('iam').toString(),
      composeMergedApi('iam'),
      [],
    ],
    "a change of a source API's default mode changes access": [
      composeMergedApi('iam'),
      composeMergedApi('lambda'),
      [
        'exposing access-widened Query.a',
        'exposing access-widened Query.b',
        'breaking access-narrowed Query.a',
        'breaking access-narrowed Query.b',
      ],
    ],
    'an extension of an entity from another subgraph is compared': [
      subgraph('["@key"]', 'extend type U @key(fields: "id") { id: ID!, n: Int, m: Int }'),
      subgraph('["@key"]', 'extend type U @key(fields: "n") { id: ID!, n: Int }'),
      ['breaking field-removed U.m', 'dangerous use-changed U'],
    ],
    "the order of a link's imports does not matter": [
      subgraph('["@key", "@tag"]', QUERY),
      subgraph('["@tag", "@key"]', QUERY),
      [],
    ],
    'a field that is removed from a parent type is removed from its child type': [
      ['type Query { a: A } type Base { x: ID, y: ID }', 'type A extends Base', { z: 'ID' }],
      ['type Query { a: A } type Base { x: ID }', 'type A extends Base', { z: 'ID' }],
      ['breaking field-removed A.y', 'safe field-removed Base.y'],
    ],
  })

  test.each([
    { target: 'appsync' },
    { target: 'appsync', style: 'bare' },
    { target: 'standalone' },
    { style: 'descriptions' },
    { style: 'appsync', sort: true },
  ])('an output does not differ from its sources, with %j', (options) => {
    const sdl = `directive @mine on FIELD_DEFINITION
      # A comment
      """A description"""
      type Query @aws_iam { a("Which" x: Int): AWSJSON @mine @deprecated }`
    const schema = compose(sdl, options)
    expect(diff(schema.toString(), schema, { operations: ['{ a }'] })).toEqual([])
    expect(diff(schema.toString(), sdl, options)).toEqual([])
  })

  test.each([{ operation: [] }, { operations: '{ a }' }, withDefault('key'), null])(
    '%j is rejected',
    (options) => {
      expect(errorOf(() => diff(QUERY, QUERY, options)).diagnostics[0].code).toBe('invalid-option')
    },
  )
})

describe('invalid schemas', () => {
  const UNENFORCED = 'type Query { a: Int @aws_auth(cognito_groups: ["ops"]), b: Int @aws_iam }'

  test.each([
    ['type Query { a: Nope }', {}],
    ['type Query { a: S } scalar S', { target: 'appsync' }],
    [[QUERY, 'type Query { a: ID }'], {}],
  ])('the new schema %j throws the same errors as toString()', (after, options) => {
    expect(
      errorOf(() => diff(QUERY, after, options)).diagnostics.map(({ message }) => message),
    ).toEqual(
      errorOf(() => compose([after], options).toString()).diagnostics.map(({ message }) => message),
    )
  })

  test.each([{}, { target: 'standalone' }, { target: 'appsync' }, { validate: false }])(
    'groups that are not enforced throw, with %j',
    (options) => {
      const { diagnostics } = errorOf(() => diff(QUERY, UNENFORCED, options))
      expect(diagnostics.map(({ code }) => code)).toEqual(['groups-not-enforced'])
    },
  )

  test.each([
    'type Query { a: Int, b: Nope @unknown }',
    'type Query { a: Int, b: S } scalar S type AWSThing { x: ID } extend type Orphan { x: ID }',
    'type Query { a: Int, b(x: Query): I } interface I { z: Int } type A implements I & Z union U = Int',
    UNENFORCED,
  ])('the old schema may be invalid: %s', (before) => {
    const options = { strict: true, pedantic: true, target: 'appsync' }
    const operations = ['query B { b }']
    const removal = 'breaking field-removed Query.b <- B'
    expect(linesOf(before, QUERY, { ...options, operations })).toContain(removal)
    expect(linesOf(compose(before, options), QUERY, { operations })).toContain(removal)
  })

  test('the old schema may be empty, but may not have a syntax error', () => {
    expect(errorOf(() => diff('type Query {', QUERY)).message).toContain('Syntax Error')
    expect(linesOf('', QUERY)).toEqual(['safe root-added Query', 'safe type-added Query'])
  })
})

describe('an introspection result', () => {
  const SDL = `directive @cost on FIELD_DEFINITION directive @aws_iam on FIELD_DEFINITION
    input F { a: Int = 1, b: [ID] }
    type Query { a(f: F = { b: 7 }, x: Float = 1.0): Int @aws_iam @cost, b: Int @deprecated }`
  const folder = project({ 'api.json': JSON.stringify(introspectionFromSchema(buildSchema(SDL))) })
  const load = () => loadFragments(`${folder}/api.json`)

  test('turns off the comparison of applied directives and access, on either side', async () => {
    expect(diff(await load(), SDL, { strict: true })).toEqual([])
    expect(diff(SDL, await load())).toEqual([])
    expect(diff(compose([compose(await load())]), SDL)).toEqual([])
  })

  test('is still compared for types and deprecations', async () => {
    expect(linesOf(await load(), SDL.replace('b: Int @deprecated', 'b: ID'))).toEqual([
      'breaking type-changed Query.b',
      'safe deprecation-changed Query.b',
    ])
  })
})
