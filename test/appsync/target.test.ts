import { buildSchema, validateSchema } from 'graphql'
import { describe, expect, test } from 'vitest'
import { corpusFragments, describeCorpus } from '../support/corpus'
import { codesOf, compose, expectSchema, only, times } from '../support/schemas'

const QUERY = 'type Query { q: Int }'
const COGNITO = 'cognito_user_pools'
const composeForAppSync = (sdl, appsync, options) =>
  compose([QUERY, sdl], { target: 'appsync', appsync, ...options })
const withSubscription = (field) => `type Mutation { add: Int! } type Subscription { ${field} }`
const ADMINS = '(cognito_groups: ["admin"])'

describe("target: 'appsync'", () => {
  test.each([
    ['error', 'custom-scalar', 'scalar Instant'],
    ['error', 'reserved-name', 'type AWSThing { a: Int }'],
    [
      'error',
      'invalid-subscription',
      withSubscription('a: Int @aws_subscribe(mutations: ["gone"])'),
    ],
    [
      'error',
      'invalid-subscription',
      withSubscription('a: [Int] @aws_subscribe(mutations: ["add"])'),
    ],
    ['error', 'subscription-name-too-long', withSubscription(`${'a'.repeat(51)}: Int`)],
    ['error', 'groups-not-enforced', `type A { a: Int @aws_auth${ADMINS} b: Int @aws_iam }`],
    [
      'error',
      'groups-not-enforced',
      `type A { a: Int @aws_auth${ADMINS} }`,
      { defaultAuth: COGNITO, additionalAuth: ['iam'] },
    ],
    [
      'error',
      'groups-not-enforced',
      `type A { a: Int @aws_auth${ADMINS} }`,
      { defaultAuth: 'api_key' },
    ],
    [
      'error',
      'groups-not-enforced',
      `type A { a: Int @aws_${COGNITO}${ADMINS} }`,
      { defaultAuth: COGNITO },
    ],
    [
      'error',
      'auth-mode-disabled',
      'type A @aws_oidc { a: Int }',
      { defaultAuth: 'iam', additionalAuth: [] },
    ],
    [
      'warning',
      'non-null-subscription',
      withSubscription('a: Int! @aws_subscribe(mutations: ["add"])'),
    ],
    ['warning', 'ineffective-auth', 'input A @aws_iam { a: Int }'],
    ['warning', 'ineffective-auth', 'type A { a(x: Int @aws_iam): Int }'],
    ['warning', 'ineffective-auth', `type A @aws_auth${ADMINS} { a: Int }`],
    [
      'warning',
      'unreadable-result',
      'type Mutation @aws_iam { b: [B!] } type B @aws_oidc { a: Int }',
    ],
    [
      'warning',
      'unreadable-result',
      'type Mutation { b: U } union U = B type B @aws_oidc { a: Int }',
      { defaultAuth: 'iam' },
    ],
    [
      'warning',
      'unreadable-result',
      `type Mutation @aws_${COGNITO} { b: B } type B @aws_${COGNITO}${ADMINS} { a: Int }`,
    ],
  ])('%s %s: %s %j', (severity, code, sdl, appsync) => {
    const diagnostic = only(composeForAppSync(sdl, appsync), code)
    expect([diagnostic.severity, diagnostic.locations[0].source]).toEqual([severity, 'fragment 2'])
    expect(codesOf(composeForAppSync(sdl, appsync, { ignoreRules: [code] }))).toEqual([])
  })

  test.each([
    ['type A { a: Long } input AWSInput { a: Int } type B { a: Int @deprecated }'],
    [withSubscription(`${'a'.repeat(50)}: Int @aws_subscribe(mutations: ["add"])`)],
    [`type Query { a: Int @aws_auth${ADMINS} }`, { defaultAuth: COGNITO, additionalAuth: [] }],
    [
      `type A { a: Int @aws_${COGNITO}${ADMINS} }`,
      { defaultAuth: COGNITO, additionalAuth: ['iam'] },
    ],
    ['type A @aws_oidc { a: Int }', { defaultAuth: 'iam' }],
    ['type Mutation @aws_iam { b: B } type B { a: Int }'],
    ['type Mutation @aws_iam { b: B } type B @aws_oidc { a: Int b: Int @aws_iam }'],
    [
      `type Mutation @aws_${COGNITO}${ADMINS} { b: B } type B { a: Int }`,
      { defaultAuth: COGNITO, additionalAuth: ['iam'] },
    ],
  ])('accepts %s %j', (sdl, appsync) => {
    expect(composeForAppSync(sdl, appsync).check()).toEqual([])
  })

  test('Long is unknown without the target', () => {
    only(compose('type Query { a: Long }'), 'invalid-schema')
  })

  test('leaves out what AppSync rejects, with one warning for each directive', () => {
    const schema = composeForAppSync(
      'directive @d on FIELD_DEFINITION scalar AWSURL type A { a: AWSURL @d b: Int @d } input I @oneOf { a: Int }',
    )
    expectSchema(schema, `${QUERY} type A { a: AWSURL b: Int } input I { a: Int }`)
    expect(schema.check().map(({ code, locations }) => [code, locations.length])).toEqual([
      ['directive-dropped', 2],
      ['directive-dropped', 1],
    ])
  })

  test('prints a single string as a list, and uses the appsync style by default', () => {
    const sdl = withSubscription(
      `"Doc" a: Int @aws_subscribe(mutations: "add") @aws_${COGNITO}(cognito_groups: "x")`,
    )
    expect(composeForAppSync(sdl).toString()).toContain(
      `\t# Doc\n\ta: Int @aws_subscribe(mutations: ["add"]) @aws_${COGNITO}(cognito_groups: ["x"])`,
    )
    expect(composeForAppSync(sdl, {}, { style: 'default' }).toString()).toContain('"Doc"')
  })

  test("drops an interface's implements clause, and reports an error if the schema needs it", () => {
    const interfaces = 'interface A { a: Int } interface B implements A { a: Int }'
    expectSchema(
      composeForAppSync(interfaces),
      `${QUERY} interface A { a: Int } interface B { a: Int }`,
    )
    only(composeForAppSync(interfaces), 'interface-clause-dropped')
    expect(
      codesOf(composeForAppSync(`${interfaces} interface H { h: A } type T implements H { h: B }`)),
    ).toEqual(['interface-clause-dropped', 'invalid-schema'])
  })

  test('needs a query root and a definition for each extension', () => {
    expect(
      only(compose('type A { a: Int }', { target: 'appsync' }), 'no-query-root').severity,
    ).toBe('error')
    only(composeForAppSync('extend type A { a: Int }', {}, { validate: false }), 'orphan-extension')
  })

  test('measures the size of the printed schema in bytes', () => {
    const large = times(1100, (n) => `"${'é'.repeat(500)}" type T${n} { a: Int }`).join('\n')
    expect(only(composeForAppSync(large), 'schema-too-large')).toMatchObject({
      message: expect.stringMatching(/1\.\d\d MB/),
      hint: expect.stringContaining("style: 'bare'"),
    })
    expect(codesOf(composeForAppSync(large, {}, { style: 'bare' }))).toEqual([])
    expect(codesOf(composeForAppSync(large, { mergedApi: true }))).toEqual(['merged-api-only'])
  })
})

test("target: 'standalone' declares the built-ins that are used and not yet declared", () => {
  expectSchema(
    compose(
      'directive @aws_oidc on OBJECT type Query @aws_oidc { a: AWSURL } union U @aws_iam = Query',
      { target: 'standalone' },
    ),
    `scalar AWSURL directive @aws_iam on OBJECT | FIELD_DEFINITION | UNION
     directive @aws_oidc on OBJECT type Query @aws_oidc { a: AWSURL } union U @aws_iam = Query`,
  )
  only(compose('directive @aws_oidc on OBJECT type Query { a: Int @aws_oidc }'), 'invalid-schema')
})

describeCorpus('deployed APIs', () => {
  test.each([
    [
      'appsync-masterclass',
      { defaultAuth: COGNITO, additionalAuth: ['iam'] },
      times(4, () => 'ineffective-auth'),
    ],
    ['appsync-merged-api', { mergedApi: true }, []],
  ])('%s', (folder, appsync, warnings) => {
    const fragments = corpusFragments(folder)
    const schema = compose(fragments, { target: 'appsync', appsync })
    expect(codesOf(schema)).toEqual(warnings)
    expect(schema.toString()).not.toContain('@hidden')
    expect(
      validateSchema(buildSchema(compose(fragments, { target: 'standalone', appsync }).toString())),
    ).toEqual([])
  })
})
