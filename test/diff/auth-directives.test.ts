import { Schemax } from 'schemax'
import { diff } from 'schemax/diff'
import { describe, expect, test } from 'vitest'
import { changeOf, lineOf, linesOf } from '../support/changes'

const DECLARED = `
  directive @guard on OBJECT | INTERFACE | FIELD_DEFINITION | ARGUMENT_DEFINITION
  directive @role(is: String = "admin") on OBJECT | FIELD_DEFINITION
  directive @cached(ttl: Int) on OBJECT | FIELD_DEFINITION`
const OPTIONS = { authDirectives: ['guard', 'role'], scopedDirectives: ['cached'] }
const link = (imports) =>
  `extend schema @link(url: "https://specs.apollo.dev/federation/v2.6", import: [${imports}])`
const LINK = link('"@authenticated", "@requiresScopes", "@inaccessible", "@key", "@shareable"')

/** Each case is a schema in which `«old|new»` marks what differs, and its changes that are not safe. */
function testEdits(prefix, options, cases) {
  test.each(Object.entries(cases))('%s', (_, [schema, ...expected]) => {
    const [before, after] = ['$1', '$2'].map(
      (side) => `${prefix} ${schema.replace(/«(.*?)\|(.*?)»/g, side)}`,
    )
    const lines = linesOf(before, after, options)
    expect(lines.filter((line) => !line.startsWith('safe '))).toEqual(expected)
  })
}

describe('listed auth directives', () => {
  testEdits(DECLARED, OPTIONS, {
    'a lost directive': ['type Query { a: Int «@guard|» }', 'exposing access-widened Query.a'],
    'a gained directive': ['type Query { a: Int «|@guard» }', 'breaking access-narrowed Query.a'],
    'other arguments': [
      'type Query { a: Int @role(is: «"a"|"b"») }',
      'exposing access-widened Query.a',
    ],
    'a default that is written out': ['type Query { a: Int @role«|(is: "admin")» }'],
    'a move to all fields': ['type Query «@guard|» { a: Int «|@guard» b: Int «|@guard» }'],
    'a move to some fields': [
      'type Query «@guard|» { a: Int «|@guard» b: Int }',
      'exposing access-widened Query.b',
    ],
    'a directive on an argument': [
      'type Query { a(x: Int «@guard|»): Int }',
      'exposing access-widened Query.a(x:)',
    ],
    'a renamed type': [
      'type Query { a: «Old|New» } type «Old|New» { pin: ID «@guard|» }',
      'exposing access-widened New.pin',
      'breaking type-renamed New',
    ],
    'a replaced result type': [
      'type Query { a: «A|B» } type A { pin: ID @guard } type B { pin: ID }',
      'exposing access-widened B.pin',
      'breaking type-changed Query.a',
    ],
    'a result type that is replaced by a union': [
      'type Query { a: «A|U» } union U = B type A { pin: ID @guard } type B { pin: ID }',
      'exposing access-widened B.pin',
      'breaking type-changed Query.a',
    ],
    'a new path through an interface': [
      'type Query { me: M @guard «|node: N» } interface N { id: ID } type M implements N { id: ID }',
      'exposing type-exposed M',
    ],
    'a new path to a type with the same directive': [
      'type Query { me: M @guard «|m: M» } type M @guard { id: ID }',
    ],
    'a new path to a type with another directive': [
      'type Query { me: M @role «|m: M» } type M @guard { id: ID }',
      'exposing type-exposed M',
    ],
  })

  test('the message of an exposed type has the path', () => {
    const schema = (more) =>
      `${DECLARED} type Query { me: M @guard ${more} } union U = M type M { id: ID }`
    const { message } = changeOf('type-exposed', schema(''), schema('find: U'), OPTIONS)
    expect(message).toContain('Query.find → ... on M')
  })

  test.each([
    'directive @role(is: Int = $) on FIELD_DEFINITION type Query { a: Int @role }',
    'directive @role(is: R) on FIELD_DEFINITION input R { n: Int = $ } type Query { a: Int @role(is: {}) }',
  ])('a changed default changes the arguments: %s', (schema) => {
    const lines = linesOf(schema.replace('$', '1'), schema.replace('$', '2'), {
      authDirectives: ['role'],
    })
    expect(lines).toContain('exposing access-widened Query.a')
  })

  test('the list of one side, or of a nested instance, counts for both sides', () => {
    const create = (field, options) =>
      new Schemax({ defs: [DECLARED, `type Query { a: Int ${field} }`], ...options })
    const nest = (item) => new Schemax([new Schemax([item])])
    for (const [before, after] of [
      [create('@guard', OPTIONS), create('', {})],
      [create('@guard', {}), create('', OPTIONS)],
      [nest(create('@guard', OPTIONS)), create('', {})],
    ])
      expect(diff(before, after).map(lineOf)).toEqual(['exposing access-widened Query.a'])
  })
})

describe('Federation', () => {
  testEdits(
    LINK,
    {},
    {
      'a directive on a result type': [
        'type Query { a: S } scalar S «@authenticated|»',
        'exposing access-widened Query.a',
      ],
      'a directive on an interface': [
        'type Query { a: T } interface I { id: ID «@authenticated|» } type T implements I { id: ID }',
        'exposing access-widened I.id',
        'exposing access-widened T.id',
      ],
      'a prefixed name': [
        'type Query { a: Int «@federation__policy(policies: [["a"]])|» }',
        'exposing access-widened Query.a',
      ],
      'reordered scopes': [
        'type Query { a: Int @requiresScopes(scopes: [«["a"], ["b"]|["b"], ["a"]»]) }',
      ],
      'a new path from an entity': [
        'type Query { me: M @authenticated } type M { id: ID } type E @key(fields: "id") { id: ID «|m: M» }',
        'exposing type-exposed M',
      ],
      'an added @inaccessible': [
        'type Query { a: Int b: Int «|@inaccessible» }',
        'breaking use-changed Query.b',
      ],
      'a removed @inaccessible': [
        'type Query { a: Int b: Int «@inaccessible|» }',
        'exposing use-changed Query.b',
      ],
      'removed inaccessible elements': [
        'type Query { a(y: Int «x: Int @inaccessible|»): E «t: T @inaccessible|» } enum E { A «B @inaccessible|» } «type T @inaccessible { id: ID }|»',
      ],
      'changes inside an inaccessible type': [
        'type Query { a: Int } type T @inaccessible { a: ID «@inaccessible|» b: ID «|@inaccessible» «c: ID|» }',
      ],
      'a moved @shareable': ['type Query «@shareable|» { a: Int «|@shareable» }'],
    },
  )

  test('importing a directive under another name changes no access', () => {
    const before = `${link('"@authenticated"')} type Query { a: Int @authenticated }`
    const after = `${link('{ name: "@authenticated", as: "@in" }')} type Query { a: Int @in }`
    expect(linesOf(before, after)).toEqual(['dangerous use-changed schema'])
  })
})

describe('directives that are no change', () => {
  testEdits(DECLARED, OPTIONS, {
    'a scoped directive that moves': [
      'type Query «|@cached(ttl: 5)» { a: Int «@cached(ttl: 5)|» }',
    ],
    'a scoped directive that one field loses': [
      'type Query «@cached(ttl: 5)|» { a: Int «|@cached(ttl: 5)» b: Int }',
      'dangerous use-changed Query.b',
    ],
    'a scoped directive that the head loses': [
      'type Query «@cached|» { a: Int }',
      'dangerous use-changed Query',
    ],
    "AppSync's @defer": ['«directive @defer on FIELD|» type Query { a: Int }'],
    'the standard @defer': [
      '«directive @defer on INLINE_FRAGMENT|» type Query { a: Int }',
      'breaking directive-removed @defer',
    ],
  })
})

test('says how a new field is protected, if the option names any directive', () => {
  const getMessages = (options) =>
    diff(
      `${DECLARED} type Query { a: Int }`,
      `${DECLARED} type Query { a: Int b: Int c: Int @guard }`,
      options,
    ).map(({ message }) => message)
  expect(getMessages(OPTIONS)).toEqual([
    'Query.b is added as Int. It has no auth directive.',
    'Query.c is added as Int. It is covered by @guard.',
  ])
  expect(getMessages({})).toEqual(['Query.b is added as Int.', 'Query.c is added as Int.'])
})

test('suggests the option when an unlisted directive that looks like auth is removed', () => {
  const getHint = (name) =>
    diff(`${DECLARED} type Query { a: Int @${name} }`, `${DECLARED} type Query { a: Int }`)[0].hint
  expect(getHint('guard')).toContain('authDirectives')
  expect(getHint('cached')).toBeUndefined()
})

describe('default values inside the object argument of an auth directive', () => {
  testEdits(
    'directive @guard(rules: [Rule]) on FIELD_DEFINITION',
    { authDirectives: ['guard'] },
    {
      'writing out a default is no change': [
        'input Rule { role: String = "admin" } type Query { a: Int @guard(rules: [{ «|role: "admin"» }]) }',
      ],
    },
  )

  test('a new default changes the access of each field that relies on it', () => {
    const before = `directive @guard(rules: [Rule]) on FIELD_DEFINITION input Rule { role: String = "admin" }
      type Query { a: Int @guard(rules: [{}]) b: Int @guard(rules: [{ role: "staff" }]) }`
    const changes = diff(before, before.replace('admin', 'guest'), { authDirectives: ['guard'] })
    expect(changes.filter(({ coordinate }) => coordinate.startsWith('Query.'))).toMatchObject([
      { level: 'exposing', coordinate: 'Query.a' },
    ])
  })
})

test('replacing one long cycle of types with another is a limit error, and not a hang', () => {
  const createCycle = (prefix, length) => [
    `${DECLARED} type Query { start: ${prefix}0 secret: Int @guard }`,
    ...Array.from(
      { length },
      (_, n) => `type ${prefix}${n} { next: ${prefix}${(n + 1) % length} }`,
    ),
  ]
  // The old types stay, so the new types are not taken for renames.
  const before = createCycle('A', 499)
  const after = [...createCycle('B', 503), ...before.slice(1)]
  expect(() => diff(before, after, OPTIONS)).toThrow(/over 200000 pairs of types/)
})
