import { codesOf, compose, only } from '../support/schemas'
import { fragment, Schemax } from 'schemax'
import { describe, expect, test } from 'vitest'

const PRESERVE = { directiveConflicts: 'preserve-access' }
const GUARD = 'directive @guard on OBJECT | FIELD_DEFINITION'
const LINK = `extend schema @link(url: "https://specs.apollo.dev/federation/v2.5", import: ["@key", "@shareable"])`

const listModes = (schema) =>
  Object.fromEntries(schema.access().map(({ coordinate, modes }) => [coordinate, modes.join()]))

describe.each([1, 2, 3])('a service inside %i instances', (depth) => {
  const wrap = (defs, levels = depth) => (levels === 0 ? defs : compose([wrap(defs, levels - 1)]))
  const user = { __name: 'User', a: 'Int' }

  test.each([
    [
      'an extension',
      ['extend type Query { a: Int }'],
      ['type Query @aws_iam { b: Int }'],
      PRESERVE,
    ],
    [
      'an extension, by default',
      ['extend type Query { a: Int }'],
      ['type Query @aws_iam { b: Int }'],
      {},
    ],
    [
      'heads that differ',
      ['type Query @aws_iam { a: Int } type Query @aws_oidc { b: Int }'],
      ['type Query { c: Int }'],
      PRESERVE,
    ],
    [
      'a definition that an outer extension inherits from',
      ['type Query @aws_iam { a: Int } extend type Query @aws_oidc { b: Int }'],
      ['extend type Query { c: Int }'],
      PRESERVE,
    ],
    [
      'a named inline type',
      ['type Query', { me: { ':': user } }],
      ['type User @aws_iam { b: Int }'],
      { ...PRESERVE, sort: true },
    ],
    [
      'a block that fill adds to',
      ['type Query implements Node @aws_iam { a: Int } type Query { b: Int }'],
      ['interface Node { id: ID }'],
      { ...PRESERVE, fill: true },
    ],
    [
      'heads that a rule preserves',
      ['type Query @aws_iam { a: Int } type Query @aws_oidc { b: Int }'],
      ['type Query { c: Int }'],
      { typeResolutions: [{ def: 'type Query @aws_iam', preserveAccess: true }] },
    ],
    [
      'a scoped directive',
      ['type Query { a: Int } extend type Query @guard { b: Int }'],
      [GUARD, 'type Query { c: Int }'],
      { scopedDirectives: ['guard'] },
    ],
    [
      'a scoped directive for the whole type',
      ['type Query { a: Int } extend type Query @guard'],
      [GUARD, 'type Query { c: Int }'],
      { scopedDirectives: ['guard'] },
    ],
    [
      'a scoped directive that an outer inline type inherits',
      ['type User @guard { b: Int } extend type User { c: Int }'],
      [GUARD, 'type Query', { me: { ':': user } }],
      { scopedDirectives: ['guard'] },
    ],
    [
      'Federation directives that a later fragment links',
      ['type A @key(fields: "a") @shareable { a: ID } type A @key(fields: "b") { b: ID }'],
      [LINK],
      {},
    ],
    [
      'a link inside another instance',
      ['type A { a: ID } extend type A @shareable { b: ID }'],
      [compose(LINK)],
      {},
    ],
  ])('gives the same schema as its fragments: %s', (_, service, others, options) => {
    const [nested, flat] = [wrap(service), service].map((item) =>
      compose([item, ...others], options),
    )
    expect(nested.check()).toEqual([])
    expect(nested.toString()).toBe(flat.toString())
  })

  test.each([
    ['definitions that disagree', ['extend type Query { c: Int }'], 'access-conflict'],
    [
      'an extension that adds auth to the whole type',
      ['extend type Query @aws_api_key'],
      'access-conflict',
    ],
    ['a child type', ['type Admin extends Query', {}], 'access-changed'],
  ])('does not hide what was written from %s', (_, others, code) => {
    const service = compose(
      'type Query @aws_iam { a: Int } type Query @aws_oidc { b: Int }',
      PRESERVE,
    )
    expect(codesOf(compose([wrap(service), others], PRESERVE))).toContain(code)
  })

  describe('with another default mode', () => {
    const service = compose('type Query { a: Int b: Int @aws_oidc }', {
      appsync: { defaultAuth: 'iam' },
    })
    const composeWith = (options) =>
      compose([wrap(service), 'type Query { c: Int }'], {
        appsync: { defaultAuth: 'api_key' },
        ...options,
      })

    test.each([PRESERVE, { typeResolutions: [{ def: /^type Query/, preserveAccess: true }] }])(
      'keeps that mode with %j',
      (options) => {
        expect(composeWith(options).check()).toEqual([])
        expect(listModes(composeWith(options))).toEqual({
          'Query.a': 'iam',
          'Query.b': 'oidc',
          'Query.c': 'api_key',
        })
      },
    )

    test('is reported if access is not preserved', () => {
      expect(
        composeWith()
          .check()
          .map(({ message }) => message),
      ).toEqual(['Who may read Query.a changes from @aws_iam to the default mode.'])
    })
  })
})

describe("a nested instance's own choices", () => {
  const heads = 'type Query @aws_iam { a: Int } type Query @aws_oidc { b: Int }'

  test('its directiveConflicts wins, and its warnings are reported once', () => {
    const schema = compose(
      [
        compose(heads, { directiveConflicts: 'merge' }),
        'extend type Query @aws_api_key { c: Int }',
      ],
      PRESERVE,
    )
    expect(codesOf(schema)).toEqual(['access-changed', 'access-changed'])
    expect(listModes(schema)).toEqual({
      'Query.a': 'iam,oidc',
      'Query.b': 'iam,oidc',
      'Query.c': 'api_key',
    })
    expect(codesOf(compose([compose(heads, { directiveConflicts: 'error' })], PRESERVE))).toEqual([
      'directive-conflict',
    ])
  })

  test('its warnings are reported once, however many paths lead to it', () => {
    const common = compose(['type Query', { a: 'Int', __colour: 'red' }])
    only(compose([common, common, compose([common])]), 'ignored-key')
  })

  test('its ignore rules do not silence a change that the outer instance makes', () => {
    const service = compose('type Query @aws_iam { a: Int }', { ignoreRules: ['access-changed'] })
    const schema = compose([service, 'type Query @aws_oidc { b: Int }'], {
      directiveConflicts: 'merge',
    })
    expect(
      schema
        .check()
        .map(({ message }) => message)
        .join(),
    ).toContain('Query.a changes')
  })

  test('one instance is composed for each outer context that it appears in', () => {
    const common = compose('type A { a: Int } extend type A @guard { b: Int }')
    const rename = (name) => [{ def: /^type A\b/, to: `type ${name}` }]
    const scoped = compose([common], { scopedDirectives: ['guard'], typeResolutions: rename('B') })
    const sdl = compose([GUARD, 'type Query { a: A b: B }', common, scoped]).toString()
    expect(sdl).toContain('type A @guard {\n\ta: Int\n\tb: Int\n}')
    expect(sdl).toContain('type B {\n\ta: Int\n\tb: Int @guard\n}')
  })

  test('an outer rule with "in" preserves only the instances in that fragment', () => {
    const typeResolutions = [{ def: /^type Query/, preserveAccess: true, in: 'one' }]
    expect(compose([fragment('one', compose(heads))], { typeResolutions }).check()).toEqual([])
    expect(codesOf(compose([fragment('two', compose(heads))], { typeResolutions }))).toEqual([
      'directive-conflict',
    ])
  })
})

describe('removed members', () => {
  const defs = ['type Query { card: Card } type Card implements Secret { id: ID pin: Int }']

  test.each([
    [defs, { omit: ['Card.pin'] }],
    [defs[0].replace('pin: Int', 'pin: Int @hidden'), { appsync: { mergedApi: true } }],
  ])('the outer fill does not bring back what a nested instance removed', (items, options) => {
    const schema = compose([compose([compose(items, options)]), 'interface Secret { pin: Int }'], {
      fill: true,
    })
    expect(only(schema, 'invalid-schema').message).toContain('Secret.pin expected but Card')
  })

  test('the outer omit gives advice about a copy that a nested instance made', () => {
    const service = compose([
      'type Query { b: B } type A { id: ID pin: Int }',
      'type B extends A',
      {},
    ])
    expect(
      only(compose([compose([service])], { omit: ['A.pin'] }), 'omitted-field-copied').message,
    ).toContain('B.pin')
  })
})

describe('unnamed fragments', () => {
  const createService = (type) => new Schemax('scalar S', `type Query { a: ${type} }`)

  test('get different names if they would collide in a message', () => {
    const [{ message, locations }] = new Schemax(createService('Int'), createService('ID')).check()
    const names = ['fragment 2 of nested Schemax 1', 'fragment 2 of nested Schemax 2']
    expect(message).toBe(`Query.a is Int in ${names[0]}, but ID in ${names[1]}.`)
    expect(locations.map(({ source }) => source)).toEqual(names)
  })

  test("the outer instance's own fragment keeps its name", () => {
    expect(new Schemax(createService('Int'), 'type Query { a: ID }').check()[0].message).toBe(
      'Query.a is Int in fragment 2 of nested Schemax 1, but ID in fragment 2.',
    )
  })

  test('keep their names if nothing collides', () => {
    expect(new Schemax('type Query { a: ID }', createService('Int')).check()[0].message).toBe(
      'Query.a is ID in fragment 1, but Int in fragment 2.',
    )
  })
})

test.each([
  ['type Log @aws_iam { b: Int }', []],
  ['type Log @aws_api_key { b: Int }', ['access-changed']],
  ['type Log { b: Int }', ['access-changed']],
])('a nested instance that only extends %s is audited like its fragments', (definition, codes) => {
  const outer = ['type Query { log: Log }', definition]
  const extensions = ['extend type Log @aws_iam', 'extend type Log { a: Int }']
  const [nested, flat] = [
    compose([...outer, compose(extensions)]),
    compose([...outer, ...extensions]),
  ]
  expect([codesOf(nested), codesOf(flat)]).toEqual([codes, codes])
  expect(listModes(nested)).toEqual(listModes(flat))
})
