// Reads the templates that aws-cdk-lib synthesizes for an app that does not use `schemax/cdk`.

import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { test } from 'node:test'
import * as cdk from 'aws-cdk-lib'
import * as appsync from 'aws-cdk-lib/aws-appsync'
import { UserPool } from 'aws-cdk-lib/aws-cognito'
import { Function as Lambda } from 'aws-cdk-lib/aws-lambda'
import { folder, here } from './project.mjs'

const TEMPLATES = 'cdk.out/*.template.json'
const ROOT_TEMPLATE = 'cdk.out/Shop.template.json'

const createCognitoMode = (stack, defaultAction) => ({
  authorizationType: 'AMAZON_COGNITO_USER_POOLS',
  userPoolConfig: { userPool: new UserPool(stack, 'Pool'), defaultAction },
})

/** Synthesizes an app with one API, and returns a function that runs Schemax next to `cdk.out`. */
function synthesize(t, { sdl, createModes = () => [], addResolvers }) {
  const cwd = folder(t, { 'schema.graphql': sdl })
  // The CDK CLI sets this context by default. It records the file of each nested stack.
  const context = { 'aws:cdk:enable-asset-metadata': true }
  const app = new cdk.App({ outdir: join(cwd, 'cdk.out'), context })
  const stack = new cdk.Stack(app, 'Shop')
  const [defaultAuthorization, ...additionalAuthorizationModes] = createModes(stack)
  const api = new appsync.GraphqlApi(stack, 'Api', {
    name: 'shop',
    definition: appsync.Definition.fromFile(join(cwd, 'schema.graphql')),
    authorizationConfig: { defaultAuthorization, additionalAuthorizationModes },
  })
  addResolvers?.(api)
  app.synth()
  return (...args) => spawnSync(here('node_modules/.bin/schemax'), args, { cwd, encoding: 'utf8' })
}

/** Returns the code of each diagnostic, with the first field that its message names. */
function check(schemax, source) {
  const diagnostics = JSON.parse(schemax('check', source, '--reporter', 'json').stdout)
  return diagnostics.map(({ code, message }) => [code, /Query\.\w+/.exec(message)?.[0]]).sort()
}

const addResolver = (scope, api, fieldName) =>
  new appsync.Resolver(scope, fieldName, { api, typeName: 'Query', fieldName })

test('the template supplies the schema and all five modes', (t) => {
  const schemax = synthesize(t, {
    sdl: `type Query {
      a: Int
      b: Int @aws_api_key @aws_oidc @aws_lambda
      c: Int @aws_cognito_user_pools(cognito_groups: ["hr"])
    }`,
    createModes: (stack) => [
      { authorizationType: 'AWS_IAM' },
      { authorizationType: 'API_KEY' },
      {
        authorizationType: 'OPENID_CONNECT',
        openIdConnectConfig: { oidcProvider: 'https://example.com' },
      },
      {
        authorizationType: 'AWS_LAMBDA',
        lambdaAuthorizerConfig: { handler: Lambda.fromFunctionName(stack, 'Authorizer', 'check') },
      },
      createCognitoMode(stack),
    ],
  })
  assert.deepEqual(check(schemax, TEMPLATES), [])
  const rows = JSON.parse(schemax('access', TEMPLATES, '--json').stdout)
  assert.deepEqual(
    rows.map(({ modes }) => modes.sort()),
    [['iam'], ['api_key', 'lambda', 'oidc'], ['cognito_user_pools']],
  )
})

test('a directive for a mode that the API lacks is an error', (t) => {
  const schemax = synthesize(t, { sdl: 'type Query { a: Int @aws_iam }' })
  assert.deepEqual(
    check(schemax, TEMPLATES).map(([code]) => code),
    ['auth-mode-disabled'],
  )
})

test("the template supplies the user pool's default action", (t) => {
  const sdl = 'type Query { open: Int staff: Int @aws_auth(cognito_groups: ["staff"]) }'
  const checkWith = (action) =>
    check(
      synthesize(t, { sdl, createModes: (stack) => [createCognitoMode(stack, action)] }),
      TEMPLATES,
    )
  assert.deepEqual(checkWith(undefined), [])
  assert.deepEqual(checkWith('DENY'), [['denied-by-default', 'Query.open']])
})

const SDL = 'type Query { a: Int b: Int c: Int }'

for (const [name, createScope, sources] of [
  ['the same stack', (api) => api.stack, [ROOT_TEMPLATE]],
  ['another stack', (api) => new cdk.Stack(api.node.root, 'Other'), [TEMPLATES]],
  ['a nested stack', (api) => new cdk.NestedStack(api.stack, 'Inner'), [ROOT_TEMPLATE, TEMPLATES]],
]) {
  test(`resolvers in ${name} are compared with the schema`, (t) => {
    const addResolvers = (api) => {
      addResolver(api, api, 'a')
      const scope = createScope(api)
      for (const fieldName of ['b', 'gone']) addResolver(scope, api, fieldName)
    }
    const schemax = synthesize(t, { sdl: SDL, addResolvers })
    for (const source of sources)
      assert.deepEqual(check(schemax, source), [
        ['missing-resolver', 'Query.c'],
        ['unknown-resolver', 'Query.gone'],
      ])
  })

  test(`a second resolver for a field, in ${name}, is an error`, (t) => {
    const addResolvers = (api) => {
      for (const fieldName of ['a', 'b', 'c']) addResolver(api, api, fieldName)
      addResolver(createScope(api), api, 'a')
    }
    const schemax = synthesize(t, { sdl: SDL, addResolvers })
    for (const source of sources)
      assert.deepEqual(check(schemax, source), [['duplicate-resolver', 'Query.a']])
  })
}
