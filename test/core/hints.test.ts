import { fragment, Schemax } from 'schemax'
import { describe, expect, test } from 'vitest'
import { parse } from 'graphql'
import { codesOf, compose, errorOf, expectSchema, only, times } from '../support/schemas'

const evaluate = (code) => new Function(`return ${code}`)()
const parseSuggestedRules = (hint) => hint.match(/\{ def: .*? \}/g).map(evaluate)
const parseSuggestedOption = (hint, name) =>
  evaluate(`{ ${new RegExp(`${name}: (?:\\[.*?\\]|'.*?')`).exec(hint)[0]} }`)
const getModesByField = (schema) =>
  Object.fromEntries(schema.access().map(({ coordinate, modes }) => [coordinate, modes.join()]))

/** Composes again, with the type resolutions that the only diagnostic's hint suggests. */
function applySuggestedRules(defs, code, options) {
  const typeResolutions = parseSuggestedRules(only(compose(defs, options), code).hint)
  return compose(defs, { ...options, typeResolutions })
}

describe('a suggested rename keeps the interfaces and directives of the head', () => {
  const base = 'interface Node { id: ID } type Query { a: Int }'

  test.each(['users', "o'hara\\users"])('kind-conflict, in %s', (name) => {
    const defs = [
      fragment('base', base, 'enum Item { A }'),
      fragment(name, 'type Item implements Node @aws_auth(cognito_groups: ["it\'s"]) { id: ID }'),
    ]
    const schema = applySuggestedRules(defs, 'kind-conflict')
    expect(codesOf(schema)).toEqual([])
    expect(String(schema)).toContain(
      `type Item2 implements Node @aws_auth(cognito_groups: ["it's"])`,
    )
  })

  test('kind-conflict, with heads that differ', () => {
    const defs = [
      fragment('base', base, 'enum Item { A }'),
      fragment('users', 'type Item @aws_iam { a: ID } type Item @aws_oidc { b: ID }'),
    ]
    const schema = applySuggestedRules(defs, 'kind-conflict', {
      directiveConflicts: 'preserve-access',
    })
    expect(getModesByField(schema)).toMatchObject({ 'Item2.a': 'iam', 'Item2.b': 'oidc' })
  })

  test.each(['type', 'extend type'])('root-conflict, with "%s"', (keyword) => {
    const defs = [
      'schema { query: Query } type Query { open: Int }',
      `schema { query: Admin } ${keyword} Admin @aws_iam { secret: Int }`,
    ]
    const options = { directiveConflicts: 'preserve-access', appsync: { defaultAuth: 'api_key' } }
    const schema = applySuggestedRules(defs, 'root-conflict', options)
    expect(codesOf(schema)).toEqual([])
    expect(getModesByField(schema)).toEqual({ 'Query.open': 'api_key', 'Query.secret': 'iam' })
  })

  test('reserved-name', () => {
    const defs = [base, 'type AWSThing implements Node @aws_iam { id: ID }']
    const schema = applySuggestedRules(defs, 'reserved-name', { target: 'appsync' })
    expect(codesOf(schema)).toEqual([])
    expect(String(schema)).toContain('type AwsThing implements Node @aws_iam')
  })
})

describe('following a hint fixes the problem', () => {
  test.each([
    ['DateTime', 'AWSDateTime'],
    ['Url', 'AWSURL'],
    ['Blob', 'AWSJSON'],
  ])('custom-scalar %s', (name, builtIn) => {
    const defs = `scalar ${name} type Query { a: ${name} }`
    expectSchema(
      applySuggestedRules(defs, 'custom-scalar', { target: 'appsync' }),
      `type Query { a: ${builtIn} }`,
    )
  })

  test('the hint for auth-mode-disabled keeps the modes that are already listed', () => {
    const defs = 'type Query { a: Int @aws_iam b: Int @aws_oidc }'
    const build = (more) =>
      compose(defs, { target: 'appsync', appsync: { defaultAuth: 'api_key', ...more } })
    const { hint } = only(build({ additionalAuth: ['iam'] }), 'auth-mode-disabled')
    expect(codesOf(build(parseSuggestedOption(hint, 'additionalAuth')))).toEqual([])
  })

  test('the suggested scopedDirectives keeps the directives that are already listed', () => {
    const defs = [
      'directive @a on OBJECT | FIELD_DEFINITION directive @b on OBJECT | FIELD_DEFINITION',
      'type Query @a @b { x: Int }',
      'type Query { y: Int }',
    ]
    const { hint } = only(compose(defs, { scopedDirectives: ['a'] }), 'directive-conflict')
    expect(String(compose(defs, parseSuggestedOption(hint, 'scopedDirectives')))).toMatch(
      /x: Int @. @.\s+y: Int\n/,
    )
  })
})

describe('several conflicts between heads', () => {
  const createConflict = (name) => [`type ${name} @cached { a: Int }`, `type ${name} { b: Int }`]
  const defs = [
    'directive @cached on OBJECT',
    ...createConflict('Query'),
    ...createConflict('User'),
  ]

  test('the hint for a single conflict does not suggest directiveConflicts', () => {
    expect(only(compose(defs.slice(0, 3)), 'directive-conflict').hint).not.toContain(
      'directiveConflicts',
    )
  })

  test('each hint suggests the option that resolves all the conflicts', () => {
    const hints = compose(defs)
      .check()
      .map(({ hint }) => parseSuggestedOption(hint, 'directiveConflicts'))
    expect(hints).toEqual(times(2, () => ({ directiveConflicts: 'merge' })))
    expect(codesOf(compose(defs, hints[0]))).toEqual([])
  })

  test('the suggested option does not widen access, whichever hint is followed', () => {
    const all = [...defs, 'type Pay @aws_iam { a: Int }', 'type Pay @aws_api_key { b: Int }']
    const diagnostics = compose(all).check()
    expect(diagnostics).toHaveLength(3)
    for (const { hint } of diagnostics) {
      const schema = compose(all, parseSuggestedOption(hint, 'directiveConflicts'))
      expect(getModesByField(schema)).toMatchObject({ 'Pay.a': 'iam', 'Pay.b': 'api_key' })
    }
  })
})

describe('options that are passed as the last argument', () => {
  test.each([
    ['type Query { a: Int }', { target: 'appsync' }],
    ['scalar A scalar B', { strict: true, sort: undefined }],
  ])('get a hint when they follow %s', (sdl, options) => {
    const [{ hint }, ...others] = new Schemax(sdl, options).check()
    expect(hint).toContain(
      `Options go first, with "defs": new Schemax({ defs: sdl, ${Object.keys(options)[0]}: …`,
    )
    expect(others).toEqual([])
  })

  test('are not confused with a body whose fields are named like options', () => {
    expect(only(new Schemax('typ Post', { style: 'String' }), 'syntax').hint).toBe(
      'Did you mean "type"?',
    )
  })
})

describe('repeated problems are shown once', () => {
  test('the same message at many locations', () => {
    const schema = compose(`type Query {\n${times(40, (n) => `f${n}: Money`).join('\n')} }`)
    const { message, diagnostics } = errorOf(() => schema.toString())
    expect(diagnostics).toHaveLength(40)
    expect(message.match(/Unknown type/g)).toHaveLength(1)
    expect(message.match(/ at fragment/g)).toHaveLength(3)
    expect(message).toContain('and 37 more, 40 places in all')
  })

  test.each([String, parse])('the skipped operations of one fragment', (toItem) => {
    const operations = toItem('query A { a }\nquery B { a }\nfragment C on Query { a }')
    const defs = ['type Query { a: Int }', fragment('one', operations), fragment('two', '{ a }')]
    const codesAndLines = compose(defs)
      .check()
      .map(({ code, locations }) => [code, locations.map(({ line }) => line)])
    expect(codesAndLines).toEqual([
      ['operation-skipped', [1, 2, 3]],
      ['operation-skipped', [1]],
    ])
  })
})

test('the hint for a rename that drops auth keeps the directive in the rule', () => {
  const typeResolutions = [{ def: /^type S\b/, to: 'type T' }]
  const [{ hint }] = new Schemax({ defs: 'type S @aws_iam { x: Int }', typeResolutions }).check()
  expect(hint).toContain("to: 'type T @aws_iam'")
})

test('the hint for a shared field locks out neither service', () => {
  const [{ hint }] = new Schemax(
    'type A { id: ID @aws_iam } type A { id: ID @aws_api_key }',
  ).check()
  expect(hint).toContain('such as @aws_iam @aws_api_key')
})

describe('a hint leads to the intended schema', () => {
  const appsync = { target: 'appsync' }
  const subscribeTo = (name) => `
    type Query { a: ID }
    type Mutation { placeOrder: ID updateOrderStatus: ID }
    type Subscription { on: ID @aws_subscribe(mutations: ["${name}"]) }`

  test.each([
    [subscribeTo('updateOrder'), appsync, 'Did you mean "updateOrderStatus"?'],
    [subscribeTo('placeOrde'), appsync, 'Did you mean "placeOrder"?'],
    ['type Query { a: ID @aws_cognito_user_pools(groups: ["a"]) }', {}, 'is "cognito_groups"'],
    ['type Query { a: ID @aws_iam(role: "a") }', {}, '@aws_iam has no arguments'],
    [['type Query', { a: { __required: true, ':': { b: 'ID' } } }], {}, "the object under ':'"],
    [
      'type Query @aws_api_key { pay: Pay } type Pay @aws_iam { sum: Int }',
      appsync,
      'If that caller should not read Pay, restrict Query.pay.',
    ],
    [
      'type Query { a: QueryResult } type QueryResult { b: ID }',
      { typeResolutions: [{ def: /^type Query/ }], validate: false },
      String.raw`/^type Query\b/`,
    ],
  ])('%j', (defs, options, text) => {
    const hints = compose([defs], options)
      .check()
      .map(({ hint }) => hint)
    expect(hints).toContainEqual(expect.stringContaining(text))
  })

  test('an invalid list shows only its invalid items', () => {
    expect(() => compose([], { appsync: { additionalAuth: ['cognito', 'iam'] } })).toThrow(
      /not an array that has "cognito"\./,
    )
  })
})
