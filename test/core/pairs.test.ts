import { fragment } from 'schemax'
import { describe, expect, test } from 'vitest'
import { codesOf, compose, expectSchema, only } from '../support/schemas'

const composeQuery = (body, options) => compose(['type Query', body], options)
const getDefinitionNames = (schema) =>
  schema.toDocument().definitions.flatMap(({ name }) => name?.value ?? [])

describe('bodies', () => {
  test('keys and values are SDL', () => {
    const body = {
      '"""Posts"""': null,
      'posts(first: Int = 1)': '[Int!]! @deprecated',
      'a: Int b: Int': null,
      '@aws_iam': null,
      'c(x: Int)': {
        y: 'ID',
        '@deprecated': null,
        ':': 'Int @aws_iam',
        __description: 'C',
        __directives: '@aws_oidc',
      },
      __description: 'Root',
    }
    expectSchema(
      composeQuery(body),
      `"Root" type Query { "Posts" posts(first: Int = 1): [Int!]! @deprecated a: Int b: Int @aws_iam
        "C" c(x: Int, y: ID @deprecated): Int @aws_iam @aws_oidc }`,
    )
  })

  test('an enum keeps its order in an object, and is sorted in an array', () => {
    const sdl = compose(
      ['enum A', { B: null, 'A @deprecated': null }, 'enum B', ['b', 'B', '_a']],
      { validate: false },
    ).toString()
    expect(sdl).toBe('enum A {\n\tB\n\tA @deprecated\n}\n\nenum B {\n\tB\n\t_a\n\tb\n}')
  })

  test("a field keeps a comment key before ':' and a comment after its type", () => {
    expect(composeQuery({ a: { '# one': null, ':': 'Int # two' } }).toString()).toContain(
      '\t# one\n\t# two\n\ta: Int',
    )
  })

  test('a schema definition can be written as a pair', () => {
    expectSchema(
      compose(['schema', { query: 'Root' }, 'type Root', { a: 'Int' }]),
      'schema { query: Root } type Root { a: Int }',
    )
  })

  test.each([
    ['a directive with no field before it', { '@aws_iam': null, a: 'Int' }],
    ['directives for a missing field', { a: 'Int', 'b:@aws_iam': null }],
    ['a description with no field after it', { a: 'Int', '"Doc"': null }],
    ['two descriptions', { '"Doc"': null, a: { ':': 'Int', __description: 'Doc' } }],
    ["an argument after ':'", { a: { ':': 'Int', b: 'Int' } }],
    ["':' in an input type", { a: { b: { ':': 'Int' }, ':': 'Int' } }],
    ['a number as a type', { a: 1 }],
    ['an empty array', { a: [] }],
    ['a list of two objects', { a: [{ b: 'Int' }, { c: 'Int' }] }],
    ['a marker of the wrong type', { a: { ':': { b: 'Int', __required: 'yes' } } }],
    ['two names', { a: { ':': { b: 'Int', __name: 'A', '#': 'B' } } }],
    ['a __name that contains SDL', { a: { ':': { b: 'Int', __name: 'A { b: Int } type C' } } }],
    ['a key that comments out its value', { 'a: Int #': 'ID' }],
    ['a comment key with a field on its second line', { '# note\nevil: Int': null }],
    ['half a surrogate pair', { a: 'Int', __description: '\ud800' }],
  ])('%s is an error', (_, body) => {
    only(composeQuery(body), 'invalid-fragment')
  })

  test.each([
    [{ a: 'Int } type Evil { b: Int' }],
    [{ a: 'Int evil: Int' }],
    [{ 'a: Int } type Evil { b': 'Int' }],
    [{ 'a: Int } type Evil { b: Int': null }],
    [{ a: { b: 'Int): Int evil(c: Int', ':': 'Int' } }],
    [{ a: { ':': { b: 'Int', __directives: '@aws_iam { evil: Int } type C' } } }],
  ])('%j is a syntax error, and cannot add a field or a type', (body) => {
    only(composeQuery(body, { validate: false }), 'syntax')
  })

  test.each(['type A { a: Int } type B', 'scalar A type B', 'tpye A'])(
    '%s is not a valid head',
    (head) => {
      only(compose([head, { b: 'Int' }]), 'syntax')
    },
  )

  test.each(['admin!', '2x', 'true', 'A B', ''])(
    'the enum value %j is quoted in its error',
    (value) => {
      expect(only(composeQuery({ a: ['A', value] }), 'invalid-fragment').message).toContain(
        JSON.stringify(value),
      )
    },
  )

  test('an unknown marker is left out, with a warning', () => {
    const schema = composeQuery({ a: { ':': { b: 'Int', __name: 'A', __requierd: true } } })
    expectSchema(schema, 'type Query { a: A } type A { b: Int }')
    expect(only(schema, 'ignored-key').hint).toContain('__required')
  })

  test('names from Object.prototype work like any other name', () => {
    const body = JSON.parse(
      '{"constructor":"toString","hasOwnProperty":{"valueOf":"Int",":":"Int"},"__proto__":{"polluted":"Int"}}',
    )
    const schema = compose(['type Query', body, 'enum toString', ['constructor']])
    expectSchema(
      schema,
      'type Query { constructor: toString hasOwnProperty(valueOf: Int): Int } enum toString { constructor }',
    )
    expect(codesOf(schema)).toEqual(['ignored-key'])
    expect({}.polluted).toBeUndefined()
  })
})

describe('inline types', () => {
  test('can be in nested lists, where markers make the items or the list non-null', () => {
    expectSchema(
      composeQuery({
        a: [[{ '#': 'A', b: 'Int', '!': true, '!0': true }]],
        e: [[['#E', 'X', '!0']]],
      }),
      'type Query { a: [[A!]]! e: [[E!]] } type A { b: Int } enum E { X }',
    )
  })

  test('can have fields with arguments, and can appear in a top-level input', () => {
    expectSchema(
      compose([
        'type Query',
        { a: { ':': { '#': 'A', b: { c: { '#': 'C', d: 'Int' }, ':': 'Int' } } } },
        'input I',
        { j: { '#': 'J', k: 'Int' } },
      ]),
      'type Query { a: A } type A { b(c: C): Int } input C { d: Int } input I { j: J } input J { k: Int }',
    )
  })

  test('merge with a definition of the same name, and inherit its directives', () => {
    const items = [
      'type Query',
      { a: { ':': { '#': 'A', b: 'Int' } } },
      'type A @aws_iam',
      { c: 'Int' },
    ]
    expectSchema(compose(items), 'type Query { a: A } type A @aws_iam { b: Int c: Int }')
    only(
      compose([
        ...items,
        'type Query',
        { d: { ':': { '#': 'A', __directives: '@aws_oidc', e: 'Int' } } },
      ]),
      'directive-conflict',
    )
  })

  test('may contain themselves if they have a name', () => {
    const node = { __name: 'Node', id: 'ID' }
    const edge = { node }
    node.edges = [edge]
    expectSchema(
      composeQuery({ first: { ':': edge } }, { naming: 'path' }),
      'type Query { first: QueryFirst } type QueryFirst { node: Node } type Node { id: ID edges: [QueryFirst] }',
    )
    expect(getDefinitionNames(composeQuery({ first: { ':': edge } }))).toEqual([
      'Query',
      'Node',
      getDefinitionNames(composeQuery({ a: { ':': { node: 'Node' } } }, { validate: false }))[1],
    ])
  })

  test('are dropped when their field loses a conflict', () => {
    const items = ['type Query', { a: { ':': { b: 'Int' } } }, 'type Query', { a: 'Int' }]
    expectSchema(compose(items, { fieldConflicts: 'last' }), 'type Query { a: Int }')
  })
})

describe('hashed names', () => {
  const getHashedName = (body) => getDefinitionNames(composeQuery({ a: { ':': body } })).at(-1)

  test('match the names that graphql-schemax generates', () => {
    expect(getHashedName(['desc', 'asc'])).toBe('Enum_1894885946')
    expect(getHashedName({ name: 'String' })).toBe('Type_12078318863')
    expect(getHashedName({ '# why': null, name: 'String', __description: 'Doc', '!': true })).toBe(
      'Type_12078318863',
    )
    expect(getHashedName({ name: 'String', 'name:@aws_iam': null })).toBe(
      getHashedName({ name: 'String', '@aws_iam': null }),
    )
  })

  test('are stable for types with __directives or arguments', () => {
    expect(getHashedName({ name: 'String', __directives: '@aws_iam' })).toMatchInlineSnapshot(
      `"Type_1914332139"`,
    )
    expect(getHashedName({ name: { short: 'Boolean', ':': 'String' } })).toMatchInlineSnapshot(
      `"Type_0556641739"`,
    )
  })

  test('get a suffix when different bodies have the same hash, in the order of the printed bodies', () => {
    const [name] = getDefinitionNames(composeQuery({ a: { ':': { Aa: 'Int' } } })).slice(-1)
    const outer = getHashedName({ x: { Aa: 'Int' } })
    expectSchema(
      composeQuery({
        b: { ':': { x: { BB: 'Int' } } },
        a: { ':': { x: { Aa: 'Int' } } },
        c: { ':': { BB: 'Int' } },
      }),
      `type Query { a: ${outer} b: ${outer}_2 c: ${name}_2 } type ${outer} { x: ${name} } type ${outer}_2 { x: ${name}_2 }
       type ${name} { Aa: Int } type ${name}_2 { BB: Int }`,
    )
  })

  test('get a suffix when a rename makes a shared object differ between fragments', () => {
    const page = { item: 'Item' }
    const service = (name) =>
      fragment(name, 'type Item', { [name]: 'ID' }, 'type Query', { [name]: { ':': page } })
    const schema = compose([service('a'), service('b')], {
      typeResolutions: [{ def: 'type Item', to: 'type BItem', in: 'b' }],
    })
    const { a, b } = schema.toSchema().getQueryType().getFields()
    expect([a, b].map(({ type }) => String(type.getFields().item.type))).toEqual(['Item', 'BItem'])
    expect(a.type.name).toBe(`${b.type.name}_2`)
  })
})

describe("naming: 'path'", () => {
  const path = { naming: 'path' }

  test('adds the suffix Input to the types of arguments, but never twice', () => {
    const body = {
      create_user: { input: { role: ['A'], home: { zip: 'ID' } }, order: ['ASC'], ':': ['OK'] },
    }
    expect(getDefinitionNames(composeQuery(body, path))).toEqual([
      'Query',
      'QueryCreateUserInputRole',
      'QueryCreateUserInputHomeInput',
      'QueryCreateUserInput',
      'QueryCreateUserOrderInput',
      'QueryCreateUser',
    ])
  })

  test('names a shared object after its first occurrence, once for each kind', () => {
    const point = { x: 'Int' }
    expect(
      getDefinitionNames(
        composeQuery({ a: { at: point, ':': point }, b: { at: point, ':': point } }, path),
      ),
    ).toEqual(['Query', 'QueryAAtInput', 'QueryA'])
  })

  test('merges the inline types that two fragments write for the same field', () => {
    const items = ['b', 'c'].map((name) => ['type Query', { a: { ':': { [name]: 'Int' } } }])
    expectSchema(compose(items, path), 'type Query { a: QueryA } type QueryA { b: Int c: Int }')
  })

  test('reports other types that would get the same name', () => {
    expect(
      only(composeQuery({ a_b: ['X'], aB: ['X'] }, path), 'name-clash').locations.map(
        (location) => location.path,
      ),
    ).toEqual(['Query.aB', 'Query.a_b'])
    only(compose(['type Query', { a: ['X'] }, 'enum QueryA', ['X']], path), 'name-clash')
  })
})

test.each([
  [['"A" type Query', { a: 'Int', __description: 'B' }], 'two descriptions'],
  [['type Query', { a: 'Int', '"B"': null, '@aws_iam': null, b: 'Int' }], 'between a description'],
  [['directive @d on FIELD', { __directives: '@aws_iam' }], 'cannot have __directives'],
])('%j is an error, because a part of it would be lost', (pair, message) => {
  expect(only(compose([pair]), 'invalid-fragment').message).toContain(message)
})
