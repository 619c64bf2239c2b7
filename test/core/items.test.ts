import { buildSchema, Kind, parse, Source, visit } from 'graphql'
import { fragment, parseToAST, Schemax } from 'schemax'
import { describe, expect, test } from 'vitest'
import { codesOf, compose, errorOf, expectSchema, only } from '../support/schemas'

describe('items', () => {
  test('no items give an empty schema', () => {
    for (const schema of [new Schemax(), new Schemax({}), new Schemax([], '', '# nothing')]) {
      expect(schema.toString()).toBe('')
      expect(schema.check()).toEqual([])
      expect(schema.toDocument().definitions).toEqual([])
    }
  })

  test('items of different kinds can be mixed, nested and added later', () => {
    const schema = new Schemax('type Query', { a: 'A' }, [[['scalar A', null]], 'scalar B'])
      .add(parseToAST('extend type Query { b: B }'))
      .add(fragment('c', 'enum C', ['Y', 'X'], ['scalar D', 'scalar E']))
    expectSchema(
      schema,
      'type Query { a: A b: B } scalar A scalar B enum C { X Y } scalar D scalar E',
    )
  })

  test('an array of strings is only a body after the head of an enum', () => {
    expectSchema(
      new Schemax('enum A { X }', ['type Query { a: A }']),
      'enum A { X } type Query { a: A }',
    )
    expectSchema(
      new Schemax(
        '"Doc" enum A @d(v: { a: 1 })',
        ['X'],
        'extend enum A',
        ['Y'],
        'scalar S directive @d(v: S) on ENUM',
      ),
      '"Doc" enum A @d(v: { a: 1 }) { X Y } scalar S directive @d(v: S) on ENUM',
    )
  })

  test('items are read again each time output is requested', () => {
    const body = { a: 'Int' }
    const schema = new Schemax('type Query', body)
    schema.toString()
    body.b = 'Int'
    expectSchema(schema, 'type Query { a: Int b: Int }')
  })

  test('unnamed fragments are numbered, and the pairs written directly in a call are one fragment', () => {
    const schema = new Schemax(
      ['type A', { a: 'X' }],
      'type B',
      { b: 'X' },
      'type C { c: X }',
      'type Query',
      { d: 'X' },
    )
    schema.add('type E', { e: 'X' })
    expect(schema.check().map(({ locations }) => locations[0].source)).toEqual(
      [1, 2, 3, 2, 4].map((n) => `fragment ${n}`),
    )
  })

  test.each([
    ['an item', [['type Query { a: Int }'], undefined], { source: 'fragment 2', path: 'item 1' }],
    ['a body', ['type Query', undefined], { source: 'fragment 1', path: 'type Query' }],
    ['a field', ['type Query', { a: undefined }], { source: 'fragment 1', path: 'Query.a' }],
    [
      "a field's type under ':'",
      ['type Query', { a: { ':': undefined } }],
      { source: 'fragment 1', path: 'Query.a' },
    ],
    ['an enum value', ['enum E', ['A', undefined]], { source: 'fragment 1', path: 'E' }],
  ])('undefined as %s is an error with a location', (_, items, location) => {
    const { message, locations } = only(compose(items), 'invalid-fragment')
    expect(message).toContain('undefined')
    expect(locations).toEqual([location])
  })

  test.each([
    [5],
    [null],
    [() => 1],
    [new Map()],
    [Promise.resolve()],
    [{ a: 'Int' }],
    [fragment('', 'scalar A')],
  ])('%o is not a valid item', (item) => {
    only(compose([[], item]), 'invalid-fragment')
  })
})

describe('fragment()', () => {
  test.each([
    [['type Query { a: Int }']],
    [['\n# Users\n"Doc" type User { id: ID }', 'type Query { a: Int }']],
    [['extend type Query @aws_iam', 'type Query { a: Int }']],
    [['scalar Date', 'scalar DateTime type Query { a: Int }']],
    [['directive @a on OBJECT']],
    [['tpye Query { a: Int }']],
    [['type Query', { a: 'Int' }]],
    [['type query', { a: 'Int' }]],
    [['schema', { query: 'Query' }]],
    [['enum Role', ['A', 'B']]],
    [['union U', ['A', 'B']]],
    [['scalar Date', null, 'type Query', { a: 'Date' }]],
  ])('reports that the name is missing in %j', (items) => {
    const { message, hint } = only(new Schemax(fragment(...items)), 'invalid-fragment')
    expect(message).toContain('name is missing')
    expect(hint).toContain("fragment('billing'")
  })

  test.each([
    'type definitions',
    'type Query',
    'scalar types',
    'scalar Date',
    'enum values',
    'schema',
    'input from billing',
    'services/{a,b}',
  ])('accepts the name "%s"', (name) => {
    const sdl = 'scalar Date type Query { a: Date }'
    expectSchema(new Schemax(fragment(name, sdl)), sdl)
    if (name !== 'scalar Date') expectSchema(new Schemax(fragment(name, [sdl])), sdl)
  })
})

describe('an array after the head of a union', () => {
  const TYPES = 'type Query { u: U } type A { a: ID } type B { b: ID }'

  test.each([
    ['union U', ['A', 'B'], 'union U = A | B'],
    ['union U =', ['A | B'], 'union U = A | B'],
    ['union U = A', ['B'], 'union U = A | B'],
    ['extend union U @tag(name: "=")', ['A'], 'extend union U @tag(name: "=") = A'],
  ])('%s, %j is an error that shows the whole union', (head, names, union) => {
    expect(only(new Schemax(TYPES, head, names), 'invalid-fragment').hint).toContain(`'${union}'`)
  })

  test('is a separate item if it holds SDL', () => {
    expectSchema(new Schemax('union U = A | B', [TYPES]), `union U = A | B ${TYPES}`)
    expectSchema(new Schemax('union U', [TYPES, 'extend union U = A']), `union U = A ${TYPES}`)
  })
})

describe('SDL', () => {
  test('operations are skipped, with a warning', () => {
    const sdl = 'type Query { a: Int } query Q { a } fragment F on Query { a }'
    for (const schema of [compose(sdl), compose(parse(sdl))]) {
      expectSchema(schema, 'type Query { a: Int }')
      expect(codesOf(schema)).toEqual(['operation-skipped'])
    }
  })

  test('legacy syntax is accepted with a warning, and columns stay correct', () => {
    const schema = compose(
      'interface A { a: Int } interface B { a: Int }\ntype Query implements A, B {} extend type Query {} extend type Query { a: Int b: Nope }',
    )
    expect(
      schema.check().map(({ code, locations: [{ line, column }] }) => [code, line, column]),
    ).toEqual([
      ['legacy-syntax', 2, 26],
      ['legacy-syntax', 2, 28],
      ['legacy-syntax', 2, 49],
      ['invalid-schema', 2, 82],
    ])
  })

  test('valid SDL that resembles legacy syntax gets no warning', () => {
    const sdl =
      'interface A { a: Int } interface B implements A, scalar J type Query { "implements A, B {}" a(j: J = {}): Int }'
    const schema = compose(sdl, { validate: false })
    expect(schema.check()).toEqual([])
    expectSchema(schema, sdl)
  })

  test.each([
    'extend type A',
    'extend scalar A',
    'extend "d" type A { a: Int }',
    'type A extends B { a: Int }',
    'type A implements B C { a: Int }',
  ])('%s is a syntax error', (sdl) => {
    only(compose(sdl), 'syntax')
  })

  test('a missing "|" in a union is a syntax error at the next member', () => {
    const { locations, hint } = only(compose('union Foo = Bar Qux | Quux'), 'syntax')
    expect(locations).toEqual([{ source: 'fragment 1', line: 1, column: 17 }])
    expect(hint).toContain('| Qux')
  })
})

describe('documents', () => {
  test('a document keeps its comments, its source name and its location offset', () => {
    const source = new Source('# Root\ntype Query {\n  "Doc"\n  a: Int\n}', 'a.graphql', {
      line: 10,
      column: 1,
    })
    expect(compose(parse(source)).toString()).toContain('# Root\ntype Query')
    expect(
      only(compose([parse(source), 'type Query { a: ID }']), 'type-conflict').locations[0],
    ).toEqual({ source: 'a.graphql', line: 13, column: 3 })
  })

  test('an error in a document without locations has a path', () => {
    const document = parse('type Query { a(b: Nope): Int }', { noLocation: true })
    expect(only(compose(document), 'invalid-schema').locations).toEqual([
      { source: 'fragment 1', path: 'Query.a.b' },
    ])
  })

  test('a changed document is read from its nodes, not from its source text', () => {
    const changed = visit(parse('type Query { a: Int b: Int }'), {
      FieldDefinition: (node) => (node.name.value === 'b' ? null : node),
    })
    expectSchema(compose(changed), 'type Query { a: Int }')
  })

  test.each([
    [Kind.NAME, { value: 'a: Int } type Evil { b' }],
    [Kind.INT, { value: '1) type Evil' }],
    [Kind.ENUM, { value: 'true' }],
    [Kind.BOOLEAN, { value: 'true) x' }],
    [Kind.FIELD_DEFINITION, { type: undefined }],
    [Kind.OBJECT_TYPE_DEFINITION, { fields: 'a' }],
  ])('a malformed %s node is an error', (kind, change) => {
    const document = visit(
      parse('type Query { a(i: Int = 1, e: E = A, b: Boolean = true): Int }'),
      { [kind]: { leave: (node) => ({ ...node, ...change }) } },
    )
    only(compose(document, { validate: false }), 'invalid-fragment')
  })
})

describe('options', () => {
  test.each([
    [{ stirct: true }, 'invalid-option', 'Did you mean "strict"?'],
    [{ style: 'bear' }, 'invalid-option', 'Did you mean "bare"?'],
    [{ sort: 'yes' }, 'invalid-option', '"sort"'],
    [{ appsync: { defaultauth: 'iam' } }, 'invalid-option', 'Did you mean "defaultAuth"?'],
    [{ appsync: { additionalAuth: ['aws_iam'] } }, 'invalid-option', 'aws_iam'],
    [{ typeResolutions: [{ to: 'type A' }] }, 'invalid-rule', 'typeResolutions[0] has no "def"'],
    [{ typeResolutions: [{ def: 'type A', keepLongst: true }] }, 'invalid-rule', '"keepLongest"'],
    [
      { typeResolutions: [{ def: 'type A', to: 'type B', preserveAccess: true }] },
      'invalid-rule',
      'preserveAccess',
    ],
    [{ typeResolutions: [null] }, 'invalid-rule', 'typeResolutions[0]'],
    [{ ignoreRules: [5] }, 'invalid-rule', 'ignoreRules[0]'],
  ])('%j is an error that names the option', (options, code, mention) => {
    const error = errorOf(() => new Schemax(options))
    expect(error.diagnostics.map((diagnostic) => diagnostic.code)).toEqual([code])
    expect(error.message).toContain(mention)
  })

  test('rules that are added later are checked too', () => {
    expect(errorOf(() => new Schemax().addTypeResolutions([{ def: 5 }])).message).toContain('"def"')
  })
})

test('a built schema keeps the directives of its schema extensions', () => {
  const built = buildSchema(
    'directive @team(name: String) on SCHEMA type Query { a: Int } extend schema @team(name: "shop")',
  )
  expect(compose([built]).toString()).toContain('schema @team(name: "shop")')
})

test('an operation with empty parentheses is skipped, and the text after it is read', () => {
  const schema = compose(['type Query { a: Day } query Q() { a() } scalar Day'])
  expect(codesOf(schema)).toEqual(['legacy-syntax', 'legacy-syntax', 'operation-skipped'])
  expect(String(schema)).toContain('scalar Day')
})

test('a comma after an interface may be followed by an operation', () => {
  const sdl =
    'interface A { a: ID } type Query { a: ID } extend type Query implements A, query Q { a }'
  expect(codesOf(compose([sdl]))).toEqual(['operation-skipped'])
})
