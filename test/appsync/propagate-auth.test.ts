import { print } from 'graphql'
import { diff } from 'schemax/diff'
import { describe, expect, test } from 'vitest'
import { project, schemax } from '../support/projects'
import { codesOf, compose, expectSchema, only } from '../support/schemas'

const COGNITO = 'cognito_user_pools'
const KEY = '@aws_api_key'
const IAM = '@aws_iam'
const USERS = '@aws_cognito_user_pools'
const groups = (...names) => `${USERS}(cognito_groups: ${JSON.stringify(names)})`
const PORT = `type Query { port: Port ${KEY} } type Port { name: ID }`

const propagate = (defs, appsync = {}, options = {}) =>
  compose(defs, { appsync: { defaultAuth: 'iam', propagateAuth: true, ...appsync }, ...options })

/** Returns the directives of each type that has any. */
const getHeads = (schema) =>
  Object.fromEntries(
    schema
      .toDocument()
      .definitions.filter(({ directives }) => directives?.length)
      .map(({ name, directives }) => [name.value, directives.map(print).join(' ')]),
  )

describe('which types are opened', () => {
  test.each([
    ['a result keeps the default mode', PORT, { Port: `${KEY} ${IAM}` }],
    [
      'a type for the default mode needs nothing',
      `type Query { a: A ${IAM} } type A { x: ID }`,
      {},
    ],
    [
      'a type whose fields all have directives needs nothing',
      `type Query { a: A ${KEY} } type A { b: B ${KEY} } type B { x: ID }`,
      { B: `${KEY} ${IAM}` },
    ],
    [
      'lists and cycles',
      `type Query { a: [A!]! ${KEY} } type A { b: B } type B { a: A, b: B }`,
      { A: `${KEY} ${IAM}`, B: `${KEY} ${IAM}` },
    ],
    [
      'interfaces and unions',
      `type Query { node: Node ${KEY}, hit: Hit @aws_oidc } interface Node { id: ID }
       union Hit = A | B type A implements Node { id: ID } type B { id: ID }`,
      { A: `${KEY} ${IAM} @aws_oidc`, B: `${IAM} @aws_oidc` },
    ],
    [
      'mutations and subscriptions',
      `type Query { q: ID } type Mutation { a: A ${KEY} } type Subscription { b: B @aws_lambda }
       type A { x: ID } type B { x: ID }`,
      { A: `${KEY} ${IAM}`, B: `${IAM} @aws_lambda` },
    ],
    [
      'a root is never opened',
      `type Query { a: A } type Mutation { query: Query ${KEY} } type A { x: ID }`,
      {},
    ],
    [
      "an author's directive on a type stays, and limits who passes",
      `type Query { a: A ${KEY} @aws_oidc } type A ${KEY} { b: B } type B { x: ID }`,
      { A: KEY, B: `${KEY} ${IAM}` },
    ],
    [
      'a field passes on only the callers who reach its type',
      `type Query { a: A ${KEY} } type A { x: ID, b: B @aws_oidc, c: C ${KEY} @aws_lambda }
       type B { x: ID } type C { x: ID }`,
      { A: `${KEY} ${IAM}`, C: `${KEY} ${IAM}` },
    ],
    [
      'a field that nobody reaches passes on nothing',
      `type Query { q: ID } type A { b: B ${KEY} } type B { x: ID }`,
      {},
    ],
    [
      'groups are united',
      `type Query { a: A ${groups('ops')}, b: A ${groups('hr', 'a"b')} } type A { x: ID }`,
      { A: `${IAM} ${groups('a"b', 'hr', 'ops').replaceAll(',', ', ')}` },
    ],
    [
      'any Cognito user includes the groups',
      `type Query { a: A ${groups('ops')}, b: A ${USERS} }
       type A { x: ID, b: B ${groups('hr')} } type B { x: ID }`,
      { A: `${IAM} ${USERS}`, B: `${IAM} ${groups('hr')}` },
    ],
  ])('%s', (_, sdl, heads) => {
    const schema = propagate(sdl)
    expect(getHeads(schema)).toEqual(heads)
    expect(codesOf(schema)).toEqual([])
  })

  test('a default mode of Cognito already includes every group', () => {
    const sdl = `type Query { a: A ${groups('ops')}, b: B ${groups('ops')} ${KEY} }
      type A { x: ID } type B { x: ID }`
    const schema = propagate(sdl, { defaultAuth: COGNITO, additionalAuth: ['api_key'] })
    expect(getHeads(schema)).toEqual({ B: `${KEY} ${USERS}` })
  })

  test('a type is left alone if that would open a field whose @aws_auth is ignored', () => {
    const sdl = `type Query { a: A ${KEY} } type A { x: ID, pin: ID @aws_auth(cognito_groups: ["hr"]) }`
    const schema = propagate(sdl, { defaultAuth: COGNITO })
    expectSchema(schema, sdl)
    expect(only(schema, 'unreadable-result').message).toContain('A.pin')
  })

  test('inline types and other directives', () => {
    const defs = [
      'directive @cached on OBJECT',
      [
        `type Query ${KEY}`,
        { port: { ':': { __name: 'Port', __directives: '@cached', id: 'ID' } } },
      ],
    ]
    expect(getHeads(propagate(defs)).Port).toBe(`@cached ${KEY} ${IAM}`)
  })

  test('a long chain of types', () => {
    const types = Array.from({ length: 10_000 }, (_, i) => `type T${i} { next: T${i + 1} }`)
    const sdl = `type Query { t: T0 ${KEY} } ${types.join('\n')} type T10000 { x: ID }`
    expect(propagate(sdl).access().at(-1).modes).toEqual(['api_key', 'iam'])
  })
})

describe('who sees the result', () => {
  test.each([undefined, 'appsync', 'standalone'])('the target %s', (target) => {
    const schema = propagate(PORT, {}, { target, pedantic: true })
    expect(String(schema)).toContain(`type Port ${KEY} ${IAM} {`)
    expect(schema.access({ caller: 'api_key' }).at(-1).coordinate).toBe('Port.name')
    expect(String(schema).includes('directive @aws_iam')).toBe(target === 'standalone')
  })

  test('diff reports turning the option on as exposing', () => {
    const changes = diff(propagate(PORT, { propagateAuth: false }), propagate(PORT))
    expect(changes.filter(({ level }) => level === 'exposing')).not.toEqual([])
    expect(diff(propagate(String(propagate(PORT))), propagate(PORT))).toEqual([])
  })

  test('an outer instance keeps what a nested one opened', () => {
    const schema = compose([propagate(PORT)], { appsync: { defaultAuth: 'iam' }, pedantic: true })
    expect(getHeads(schema)).toEqual({ Port: `${KEY} ${IAM}` })
  })

  test('if an outer instance has the option too, its callers count as well', () => {
    const outer = 'extend type Query { other: Port @aws_oidc } extend type Port { id: ID }'
    const schema = propagate([compose([propagate(PORT)]), outer], {}, { pedantic: true })
    expect(getHeads(schema)).toEqual({ Port: `${KEY} ${IAM} @aws_oidc` })
  })
})

describe('the default mode', () => {
  test('is required', () => {
    const error = only(propagate(PORT, { defaultAuth: undefined }), 'invalid-option')
    expect(error.severity).toBe('error')
    expect(error.hint).toContain('defaultAuth')
  })

  const createTemplate = (mode, additional = '[{ AuthenticationType: API_KEY }]') => `
Parameters: { Unknown: { Type: String } }
Resources:
  Api:
    Type: AWS::AppSync::GraphQLApi
    Properties:
      AuthenticationType: ${mode}
      AdditionalAuthenticationProviders: ${additional}
  Schema:
    Type: AWS::AppSync::GraphQLSchema
    Properties:
      ApiId: !GetAtt Api.ApiId
      Definition: "${PORT}"
`
  const merge = (template) =>
    schemax(project({ 'template.yaml': template }), 'merge template.yaml --propagate-auth')

  test('can come from a deployment file', async () => {
    expect((await merge(createTemplate('AWS_IAM'))).stdout).toContain(`type Port ${KEY} ${IAM} {`)
  })

  test('is not guessed', async () => {
    const { stdout, stderr } = await merge(createTemplate('!Ref Unknown'))
    expect(stdout).toBe('')
    expect(stderr).toContain('--default-auth')
  })

  test('is not written on a type if an unresolved mode may be a second provider', async () => {
    const additional = '[{ AuthenticationType: API_KEY }, { AuthenticationType: !Ref Unknown }]'
    const { stdout, stderr } = await merge(createTemplate('OPENID_CONNECT', additional))
    expect(stdout).toContain('type Port {')
    expect(stderr).toContain('unreadable-result')
  })
})

describe.each([
  [COGNITO, 'user pool'],
  ['oidc', 'OIDC provider'],
])('a second provider for the default mode %s', (mode, noun) => {
  const appsync = { defaultAuth: mode, additionalAuth: ['api_key', mode] }

  test.each([undefined, 'appsync'])('leaves the type alone and says why (target %s)', (target) => {
    const schema = propagate(PORT, appsync, { target })
    expectSchema(schema, PORT)
    const { severity, message, hint } = only(schema, 'unreadable-result')
    expect(severity).toBe('warning')
    expect(message).toContain(`second ${noun}`)
    expect(hint).not.toContain('propagateAuth')
  })

  test('a type that is left alone passes on only the callers of its own fields', () => {
    const sdl = `type Query { a: A ${KEY} } type A { b: B } type B { x: ID }`
    expect(only(propagate(sdl, appsync), 'unreadable-result').message).toMatch(/^A /)
  })

  test('opens a type that the second provider reaches', () => {
    const sdl = `type Query { a: A ${KEY}, b: A @aws_${mode} } type A { b: B } type B { x: ID }`
    const head = `${KEY} @aws_${mode}`
    expect(getHeads(propagate(sdl, appsync))).toEqual({ A: head, B: head })
  })

  test('a nested instance knows the modes of the outer one', () => {
    const nested = compose(PORT, { appsync: { propagateAuth: true } })
    expectSchema(compose([nested], { appsync }), PORT)
  })
})

describe('the hint of unreadable-result', () => {
  const getHint = (sdl, appsync = { defaultAuth: 'iam' }) =>
    only(compose(sdl, { target: 'appsync', appsync }), 'unreadable-result').hint

  test('offers the option', () => {
    expect(getHint(PORT)).toContain('appsync: { propagateAuth: true }')
  })

  test.each([
    ['the type has a directive', `type Query { a: A ${KEY} } type A ${IAM} { x: ID }`],
    ['every field has a directive', `type Query { a: A ${KEY} } type A { x: ID ${IAM} }`],
    ['the result is a root', `type Query { x: ID } type Mutation { query: Query ${KEY} }`],
    [
      'there is a second provider',
      PORT,
      { defaultAuth: 'oidc', additionalAuth: ['api_key', 'oidc'] },
    ],
  ])('does not offer the option if %s', (_, sdl, appsync = undefined) => {
    expect(getHint(sdl, appsync)).not.toContain('propagateAuth')
  })
})
