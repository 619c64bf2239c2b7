import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { after, describe, test } from 'node:test'
import * as cdk from 'aws-cdk-lib'
import * as appsync from 'aws-cdk-lib/aws-appsync'
import { CfnUserPoolGroup, UserPool } from 'aws-cdk-lib/aws-cognito'
import { Function as Lambda } from 'aws-cdk-lib/aws-lambda'
import { Schemax } from 'schemax'
import { definition } from 'schemax/cdk'

const here = (path) => join(import.meta.dirname, path)
const scratch = mkdtempSync(join(tmpdir(), 'schemax-cdk-'))
after(() => rmSync(scratch, { recursive: true, force: true }))

function folder(files = {}) {
  const cwd = mkdtempSync(join(scratch, 'project-'))
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true })
    writeFileSync(join(cwd, name), text)
  }
  return cwd
}

const MODES = {
  api_key: () => ({ authorizationType: 'API_KEY' }),
  iam: () => ({ authorizationType: 'AWS_IAM' }),
  oidc: () => ({
    authorizationType: 'OPENID_CONNECT',
    openIdConnectConfig: { oidcProvider: 'https://example.com' },
  }),
  lambda: (stack) => ({
    authorizationType: 'AWS_LAMBDA',
    lambdaAuthorizerConfig: { handler: Lambda.fromFunctionName(stack, 'Authorizer', 'check') },
  }),
  cognito_user_pools: (stack) => ({
    authorizationType: 'AMAZON_COGNITO_USER_POOLS',
    userPoolConfig: { userPool: new UserPool(stack, `Pool${stack.node.children.length}`) },
  }),
}

const createStack = (app = new cdk.App({ outdir: folder() }), id = 'Shop') => new cdk.Stack(app, id)

function createApi(options, modes = ['api_key'], stack = createStack(), id = 'Api') {
  const [defaultAuthorization, ...additionalAuthorizationModes] = modes.map((mode) =>
    MODES[mode](stack),
  )
  return new appsync.GraphqlApi(stack, id, {
    name: 'shop',
    definition: options.schema ? options : definition(options),
    authorizationConfig: { defaultAuthorization, additionalAuthorizationModes },
  })
}

const synth = (api) => api.node.root.synth().getStackArtifact(api.stack.artifactId)

function getDeployedSchema(api) {
  const id = api.stack.getLogicalId(api.node.findChild('Schema'))
  return synth(api).template.Resources[id].Properties.Definition
}

const getWarnings = (api) => synth(api).messages.map(({ entry }) => entry.data)

function assertFails(work, ...parts) {
  assert.throws(work, ({ message }) => {
    for (const part of parts) assert.ok(message.includes(part), `${part} is not in: ${message}`)
    return true
  })
}

const OPEN = 'type Query { products: [String] }'
const PAYROLL = 'type Query @aws_iam { salary: Int }'
const FILES = { 'services/catalog.graphql': OPEN, 'services/payroll.graphql': PAYROLL }
const COMPOSED =
  'type Query {\n\tproducts: [String]\n\tsalary: Int @aws_iam\n}\n\nschema {\n\tquery: Query\n}\n'
const BOTH = ['api_key', 'iam']

describe('the input', () => {
  test('sources, defs, a Schemax and a config give the same schema, and no file is written', () => {
    const cwd = folder({
      ...FILES,
      'schemax.config.ts': `export default { sources: 'services' as string, output: 'out.graphql' }`,
    })
    for (const options of [
      { sources: 'services', cwd },
      { defs: [OPEN, PAYROLL] },
      { defs: new Schemax(OPEN, PAYROLL) },
      { sources: 'services', ignore: '**/payroll.graphql', defs: PAYROLL, cwd },
      { config: 'schemax.config.ts', cwd },
      { config: 'schemax.config.ts', sources: 'services/catalog.graphql', defs: PAYROLL, cwd },
    ])
      assert.equal(getDeployedSchema(createApi(options, BOTH)).trim(), COMPOSED.trim())
    assert.deepEqual(readdirSync(cwd), ['schemax.config.ts', 'services'])
  })

  test("a config's first AppSync output is deployed, and the other options add to it", () => {
    const outputs = [
      { file: 'types.graphql', omit: ['Query.a'] },
      { file: 'public.graphql', target: 'appsync', omit: ['Query.b'] },
      { file: 'staff.graphql', target: 'appsync' },
    ]
    const defs = 'type Query { a: Long b: Int c: Int d: Int }'
    const cwd = folder({
      'several.json': JSON.stringify({ defs, target: 'standalone', omit: ['Query.c'], outputs }),
      'none.json': JSON.stringify({ defs, target: 'standalone' }),
    })
    const text = getDeployedSchema(createApi({ config: 'several.json', cwd, omit: ['Query.d'] }))
    assert.match(text, /^type Query {\n\ta: Long\n}/)
    assert.doesNotMatch(getDeployedSchema(createApi({ config: 'none.json', cwd })), /scalar/)
  })

  test('access is preserved unless the options, the config or the Schemax say otherwise', () => {
    const explicit = { defs: [OPEN, PAYROLL], directiveConflicts: 'error' }
    const cwd = folder({ 'explicit.json': JSON.stringify(explicit) })
    for (const options of [
      explicit,
      { config: 'explicit.json', cwd },
      { defs: new Schemax(explicit) },
    ])
      assertFails(() => createApi(options, BOTH), 'Query', '@aws_iam')
  })

  test('invalid options are reported', () => {
    assertFails(() => definition({}), 'no fragments')
    assertFails(() => definition(), 'Expected an object')
    assertFails(() => definition({ source: 'services' }), 'Did you mean "sources"?')
    assertFails(() => definition({ sources: 'nowhere', cwd: folder() }), 'nowhere')
    assertFails(() => createApi({ defs: undefined }), 'misspelt or circular')
  })
})

describe('modes', () => {
  const names = Object.keys(MODES)

  test('for each pair of modes, an auth directive is accepted only if the API has its mode', () => {
    for (const first of names)
      for (const second of names.filter((name) => name !== first))
        for (const used of names) {
          const make = () =>
            createApi({ defs: `type Query { a: Int @aws_${used} }` }, [first, second])
          if ([first, second].includes(used)) make()
          else
            assertFails(
              make,
              `@aws_${used} needs the mode`,
              'fragment 1:1:21',
              'authorizationConfig',
            )
        }
  })

  test('a shared definition uses the default mode of each API, even in a nested Schemax', () => {
    const defs = ['type Query { a: A } type A { id: ID }', 'type A @aws_oidc { id: ID }']
    for (const shared of [definition({ defs }), definition({ defs: [new Schemax(...defs)] })]) {
      assertFails(() => createApi(shared, ['iam', 'oidc']), 'A.id')
      assert.match(getDeployedSchema(createApi(shared, ['oidc', 'iam'])), /type A/)
    }
  })

  test('an API with no authorizationConfig has only the API key mode', () => {
    const props = { name: 'shop', definition: definition({ defs: PAYROLL }) }
    assertFails(() => new appsync.GraphqlApi(createStack(), 'Api', props), 'needs the mode iam')
  })

  test('the modes of the API decide whether Cognito groups are enforced', () => {
    const defs = 'type Query { a: Int @aws_cognito_user_pools(cognito_groups: ["hr"]) }'
    const pool = 'cognito_user_pools'
    assertFails(
      () => createApi({ defs }, [pool]),
      'Cognito is the only mode',
      'authorizationConfig',
    )
    for (const other of ['iam', pool])
      assert.match(getDeployedSchema(createApi({ defs }, [pool, other])), /"hr"/)
  })

  test("the options may repeat the API's modes, but not contradict them", () => {
    const modes = ['api_key', 'iam', 'oidc']
    const same = { defaultAuth: 'api_key', additionalAuth: ['oidc', 'iam'] }
    assert.match(getDeployedSchema(createApi({ defs: OPEN, appsync: same }, modes)), /products/)
    const other = { defs: OPEN, appsync: { defaultAuth: 'iam' } }
    const cwd = folder({ 'other.json': JSON.stringify(other) })
    for (const [options, source] of [
      [other, 'the options'],
      [{ config: 'other.json', cwd }, 'other.json'],
      [{ defs: new Schemax(new Schemax(other)) }, 'a Schemax among the items'],
    ])
      assertFails(() => createApi(options, modes), `'iam' in ${source}`, `Shop/Api has 'api_key'`)
    assertFails(() => createApi({ defs: OPEN, appsync: same }, BOTH), `Set additionalAuth: ['iam']`)
  })
})

describe('the default action', () => {
  const defs = 'type Query { open: Int staff: Int @aws_auth(cognito_groups: ["staff"]) }'

  function createCognitoApi(defaultAction, options) {
    const stack = createStack()
    const userPoolConfig = { userPool: new UserPool(stack, 'Pool'), defaultAction }
    return new appsync.GraphqlApi(stack, 'Api', {
      name: 'shop',
      definition: definition({ defs, ...options }),
      authorizationConfig: {
        defaultAuthorization: { authorizationType: 'AMAZON_COGNITO_USER_POOLS', userPoolConfig },
      },
    })
  }

  test("DENY in the user pool's config denies the root fields that have no @aws_auth", () => {
    assert.deepEqual(getWarnings(createCognitoApi(undefined)), [])
    const [warning, ...rest] = getWarnings(createCognitoApi('DENY'))
    assert.match(warning, /Query\.open.*schemax:denied-by-default/s)
    assert.deepEqual(rest, [])
  })

  test('the options may not contradict it', () => {
    const options = { appsync: { defaultAction: 'allow' } }
    assertFails(() => createCognitoApi('DENY', options), `Shop/Api has 'deny'`)
  })

  test('a token gets advice, unless the options supply the value', () => {
    const token = cdk.Fn.importValue('default-action')
    assert.match(getWarnings(createCognitoApi(token))[0], /schemax:unresolved-value/)
    const options = { appsync: { defaultAction: 'allow' } }
    assert.deepEqual(getWarnings(createCognitoApi(token, options)), [])
  })
})

describe('diagnostics', () => {
  test('an error shows its locations and its hint', () => {
    const cwd = folder({
      'a.graphql': 'type Query { a: Int }',
      'b.graphql': '\ntype Query { a: ID }',
    })
    assertFails(() => createApi({ sources: '.', cwd }), 'a.graphql:1:14', 'b.graphql:2:14', 'hint:')
  })

  const defs = 'type Query { a: Node } interface Node @aws_api_key { id: ID }'

  test('a warning is an annotation, and strict makes it an error', () => {
    const [warning, ...rest] = getWarnings(createApi({ defs }))
    assert.match(
      warning,
      /no effect.*\n {2}at fragment 1:1:39\n {2}hint: .* \[ack: schemax:ineffective-auth\]$/,
    )
    assert.deepEqual(rest, [])
    assertFails(() => createApi({ defs, strict: true }), 'no effect')
  })

  test('a logger gets a warning once, even if two APIs use the definition', () => {
    const messages = []
    const logger = { ...console, warn: (message) => messages.push(message) }
    const shared = definition({ defs, logger })
    for (const name of ['a', 'b'])
      new appsync.GraphqlApi(createStack(), 'Api', { name, definition: shared })
    assert.equal(messages.length, 1)
    assert.match(messages[0], /no effect/)
  })

  test('a warning can be acknowledged before or after the API is created', () => {
    const acknowledge = (scope) =>
      cdk.Annotations.of(scope).acknowledgeWarning('schemax:ineffective-auth')
    const stack = createStack()
    acknowledge(stack)
    assert.deepEqual(getWarnings(createApi({ defs }, undefined, stack)), [])
    const api = createApi({ defs })
    acknowledge(api)
    assert.deepEqual(getWarnings(api), [])
  })
})

describe('resolvers', () => {
  const createSiblingStack = (api) => createStack(api.node.root, 'Other')
  const createCfnResolver = (scope, apiId, names) =>
    new appsync.CfnResolver(scope, 'R', { apiId, ...names })
  const RESOLVER_FACTORIES = {
    createResolver: (api, names) => api.createResolver('R', names),
    'a data source': (api, names) => api.addNoneDataSource('None').createResolver('R', names),
    'another stack': (api, names) =>
      new appsync.Resolver(createSiblingStack(api), 'R', { api, ...names }),
    'a nested stack': (api, names) =>
      createCfnResolver(new cdk.NestedStack(api.stack, 'Inner'), api.apiId, names),
    CfnResolver: (api, names) => createCfnResolver(api.stack, api.apiId, names),
    'a lazy id': (api, names) =>
      createCfnResolver(
        createSiblingStack(api),
        cdk.Lazy.string({ produce: () => api.apiId }),
        names,
      ),
    'a part of the ARN': (api, names) =>
      createCfnResolver(
        createSiblingStack(api),
        cdk.Fn.select(1, cdk.Fn.split('/', api.arn)),
        names,
      ),
    'the logical id': (api, names) =>
      createCfnResolver(
        api.stack,
        cdk.Fn.getAtt(api.stack.getLogicalId(api.node.defaultChild), 'ApiId').toString(),
        names,
      ),
    'an imported API': (api, names) =>
      appsync.GraphqlApi.fromGraphqlApiAttributes(createSiblingStack(api), 'Api', {
        graphqlApiId: api.apiId,
      }).createResolver('R', names),
    exportValue: (api, names) =>
      createCfnResolver(createSiblingStack(api), api.stack.exportValue(api.apiId), names),
    'a named export': (api, names) => {
      new cdk.CfnOutput(api.stack, 'Id', { value: api.apiId, exportName: 'shop-api' })
      createCfnResolver(createSiblingStack(api), cdk.Fn.importValue('shop-api'), names)
    },
    CfnResource: (api, { typeName, fieldName }) =>
      new cdk.CfnResource(api.stack, 'R', {
        type: 'AWS::AppSync::Resolver',
        properties: { ApiId: api.apiId, TypeName: typeName, FieldName: fieldName },
      }),
    'an override': (api, { typeName, fieldName }) =>
      createCfnResolver(api.stack, api.apiId, { typeName, fieldName: 'old' }).addPropertyOverride(
        'FieldName',
        fieldName,
      ),
  }

  function synthWith(
    typeName,
    fieldName,
    options = { defs: OPEN },
    attach = RESOLVER_FACTORIES.createResolver,
  ) {
    const api = createApi(options)
    attach(api, { typeName, fieldName })
    synth(api)
  }

  for (const [name, attach] of Object.entries(RESOLVER_FACTORIES))
    test(`a resolver created through ${name} must have a field in the schema`, () => {
      synthWith('Query', 'products', undefined, attach)
      assertFails(
        () => synthWith('Query', 'prodcuts', undefined, attach),
        'Query.prodcuts',
        'Did you mean "products"?',
        '/R',
      )
    })

  test('the hint suggests types and fields or mentions omit, and an ignore rule silences the error', () => {
    const defs = [OPEN, 'type Mutation { place(a: In): Int debug: Int } input In { id: ID }']
    assertFails(() => synthWith('Qeury', 'products'), 'Did you mean "Query"?')
    assertFails(() => synthWith('Query', 'place', { defs }), 'Did you mean "Mutation.place"?')
    assertFails(() => synthWith('In', 'id', { defs }), 'no such object type')
    assertFails(() => synthWith('Mutation', 'debug', { defs, omit: ['Mutation.debug'] }), '"omit"')
    synthWith('Query', 'gone', { defs, ignoreRules: ['unknown-resolver'] })
  })

  test('names that are tokens are skipped', () => {
    synthWith('Query', `get${cdk.Aws.REGION}`)
    synthWith(cdk.Aws.STACK_NAME, 'gone')
  })

  test('the resolvers of another API are not checked, even if it has the same logical id', () => {
    const first = createApi({ defs: OPEN })
    const twin = createApi({ defs: 'type Query { b: Int }' }, undefined, createSiblingStack(first))
    const neighbor = createApi({ defs: 'type Query { c: Int }' }, undefined, first.stack, 'Second')
    first.createResolver('R', { typeName: 'Query', fieldName: 'products' })
    twin.createResolver('R', { typeName: 'Query', fieldName: 'b' })
    neighbor.createResolver('R', { typeName: 'Query', fieldName: 'c' })
    createCfnResolver(first.stack, 'an-id-from-elsewhere', { typeName: 'Query', fieldName: 'd' })
    assert.match(getDeployedSchema(twin), /b: Int/)
  })

  const PRODUCTS = { typeName: 'Query', fieldName: 'products' }
  const TWO_FIELDS = 'type Query { products: Int stock: Int }'

  test('two resolvers for one field are an error, unless one has a condition', () => {
    const synthWithSecond = (addSecond) => {
      const api = createApi({ defs: OPEN })
      const expression = cdk.Fn.conditionEquals(cdk.Aws.REGION, 'eu-west-1')
      api.createResolver('First', PRODUCTS)
      addSecond(api, new cdk.CfnCondition(api.stack, 'InEurope', { expression }))
      synth(api)
    }
    assertFails(
      () => synthWithSecond((api) => RESOLVER_FACTORIES['another stack'](api, PRODUCTS)),
      'Query.products has 2 resolvers',
      'Shop/Api/First',
      'Other/R',
    )
    synthWithSecond((api, condition) => {
      RESOLVER_FACTORIES.CfnResolver(api, PRODUCTS).cfnOptions.condition = condition
    })
    synthWithSecond((api, { logicalId }) => {
      RESOLVER_FACTORIES.CfnResolver(api, PRODUCTS).addOverride('Condition', logicalId)
    })
    synthWithSecond((api, condition) => {
      const { stack } = RESOLVER_FACTORIES['a nested stack'](api, PRODUCTS)
      stack.nestedStackResource.cfnOptions.condition = condition
    })
  })

  function createApiWithProducts(options) {
    const api = createApi({ defs: TWO_FIELDS, ...options })
    api.createResolver('Products', PRODUCTS)
    return api
  }

  test('a root field with no resolver is an annotation, and only pedantic makes it an error', () => {
    const [warning, ...rest] = getWarnings(createApiWithProducts({ strict: true }))
    assert.match(warning, /^Query\.stock has no resolver.*fragment 1:1:28.*:missing-resolver/s)
    assert.deepEqual(rest, [])
    assertFails(() => synth(createApiWithProducts({ pedantic: true })), 'Query.stock has no')
    const acknowledged = createApiWithProducts()
    cdk.Annotations.of(acknowledged).acknowledgeWarning('schemax:missing-resolver')
    assert.deepEqual(getWarnings(acknowledged), [])
  })

  test('no resolver is reported as missing if another resolver could be the one', () => {
    const untraced = createApiWithProducts()
    createCfnResolver(untraced.stack, cdk.Fn.importValue('an-unknown-export'), PRODUCTS)
    assert.deepEqual(getWarnings(untraced), [])
    const unnamed = createApiWithProducts()
    unnamed.createResolver('R', { typeName: 'Query', fieldName: cdk.Aws.STACK_NAME })
    assert.deepEqual(getWarnings(unnamed), [])
  })

  for (const name of ['createResolver', 'the logical id', 'a named export'])
    test(`a resolver that another API has through ${name} does not hide a missing one`, () => {
      const api = createApiWithProducts()
      const other = createApi({ defs: 'type Query { stock: Int }' }, undefined, api.stack, 'Second')
      RESOLVER_FACTORIES[name](other, { typeName: 'Query', fieldName: 'stock' })
      assert.match(getWarnings(api).join(), /Query\.stock has no resolver/)
    })

  for (const [code, typeName, fieldName, defs] of [
    [
      'groups-need-resolver',
      'User',
      'pay',
      'type Query { me: User } type User { id: ID pay: Int @aws_auth(cognito_groups: ["hr"]) }',
    ],
    [
      'unmatched-subscription-argument',
      'Subscription',
      'onSave',
      `type Query { me: User } type User { id: ID } type Mutation { save: User }
       type Subscription { onSave(team: ID): User @aws_subscribe(mutations: ["save"]) }`,
    ],
  ])
    test(`${code} is reported only if the field has no resolver at synthesis`, () => {
      const create = (options) =>
        createApi({ defs, ignoreRules: ['missing-resolver'], ...options }, ['cognito_user_pools'])
      const [warning, ...rest] = getWarnings(create())
      assert.ok(warning.includes(`schemax:${code}`), warning)
      assert.deepEqual(rest, [])
      assertFails(() => synth(create({ pedantic: true })), `${typeName}.${fieldName}`)
      const api = create({ pedantic: true })
      api.createResolver('R', { typeName, fieldName })
      assert.deepEqual(getWarnings(api), [])
    })

  test('a resolver that makes AppSync check groups can make a result unreadable', () => {
    const defs = 'type Query { me: User } type User { pay: Int @aws_auth(cognito_groups: ["hr"]) }'
    const create = () =>
      createApi({ defs, strict: true, ignoreRules: ['missing-resolver'] }, ['cognito_user_pools'])
    assert.doesNotMatch(getWarnings(create()).join(), /unreadable-result/)
    const api = create()
    api.createResolver('R', { typeName: 'User', fieldName: 'pay' })
    assert.match(getWarnings(api).join(), /Query\.me.*unreadable-result/s)
  })

  test('a source API keeps its Merged API directives and its original field names', () => {
    const defs = 'type Query { list: Int @renamed(to: "products") debug: Int @hidden }'
    const sourceApi = createApi({ defs })
    sourceApi.createResolver('R', { typeName: 'Query', fieldName: 'list' })
    sourceApi.createResolver('Hidden', { typeName: 'Query', fieldName: 'debug' })
    new appsync.GraphqlApi(sourceApi.stack, 'Merged', {
      name: 'all',
      definition: appsync.Definition.fromSourceApis({ sourceApis: [{ sourceApi }] }),
    })
    assert.match(
      getDeployedSchema(sourceApi),
      /list: Int @renamed\(to: "products"\)\n\tdebug: Int @hidden/,
    )
  })
})

describe('tokens', () => {
  const modes = ['cognito_user_pools', 'iam']
  const guard = (group) => `@aws_cognito_user_pools(cognito_groups: ["${group}"])`
  const REGION = cdk.Aws.REGION

  /** Returns the deployed schema, with `<Name>` for each reference. */
  function getSchemaText(createDefs, options) {
    const stack = createStack()
    const group = new CfnUserPoolGroup(stack, 'Staff', { userPoolId: 'pool_1' }).ref
    const size = new cdk.CfnParameter(stack, 'Size', { type: 'Number' }).valueAsNumber
    new cdk.CfnOutput(stack, 'Used', { value: String(size) })
    const api = createApi(
      {
        defs: createDefs(group, size),
        pedantic: true,
        ignoreRules: ['default-not-applied'],
        ...options,
      },
      modes,
      stack,
    )
    const [, parts] = getDeployedSchema(api)['Fn::Join']
    return parts.map((part) => (part.Ref ? `<${part.Ref}>` : part)).join('')
  }

  test('tokens are kept in groups, descriptions and defaults', () => {
    const text = getSchemaText((group, size) => [
      `type Query ${guard(group)} { "In ${REGION}" a(first: Int = ${size}): Int }`,
      PAYROLL,
    ])
    assert.ok(
      text.includes(`\t# In <AWS::Region>\n\ta(first: Int = <Size>): Int ${guard('<Staff>')}\n`),
      text,
    )
  })

  test('a token anywhere in an inline type with a hashed name is an error', () => {
    for (const createInlineType of [
      (group) => ({ id: `ID ${guard(group)}` }),
      (group) => ({ id: 'ID', __directives: guard(group) }),
      (group) => [{ inner: { ':': { id: `ID ${guard(group)}` } } }],
      (_, size) => ({ list: { first: `Int = ${size}`, ':': 'ID' } }),
      () => ({ id: 'ID', __description: REGION }),
      () => ({ [`# ${REGION}`]: null, id: 'ID' }),
      () => ['A', `B @deprecated(reason: "${REGION}")`],
    ]) {
      const pairs = (...tokens) => ['type Query', { me: { ':': createInlineType(...tokens) } }]
      assertFails(() => getSchemaText(pairs), 'token', 'Query.me', '__name')
      assertFails(
        () => getSchemaText((...tokens) => new Schemax(pairs(...tokens))),
        'token',
        '__name',
      )
    }
  })

  test('a token is allowed with an explicit name, with naming by path, or on the enclosing head', () => {
    const me = (group) => ({ id: 'ID', pay: `Int ${guard(group)}` })
    for (const text of [
      getSchemaText((group) => ['type Query', { all: [{ me: [{ __name: 'Me', ...me(group) }] }] }]),
      getSchemaText((group) => ['type Query', { me: [me(group)] }], { naming: 'path' }),
      getSchemaText((group) => [
        `type Query ${guard(group)}`,
        { me: [{ id: 'ID', __directives: '@aws_iam @aws_cognito_user_pools' }] },
      ]),
    ])
      assert.ok(text.includes(guard('<Staff>')), text)
  })

  test('a warning that quotes a token is still a string', () => {
    const [warning] = getWarnings(
      createApi({ defs: `type Query { a(b: Int = "${REGION}"): Int }` }),
    )
    assert.match(warning, /<token AWS.Region.*schemax:invalid-value/s)
  })
})

test('the example in the docs fails with the documented message', () => {
  const page = readFileSync(here('../../docs/cdk.md'), 'utf8')
  const blocks = [...page.matchAll(/^```\w+ file=(\S+)\n(.*?)^```$/gms)]
  const cwd = folder(Object.fromEntries(blocks.map(([, name, text]) => [name, text])))
  symlinkSync(here('node_modules'), join(cwd, 'node_modules'))
  const options = { cwd, encoding: 'utf8', env: { ...process.env, CDK_OUTDIR: folder() } }
  const { stderr } = spawnSync(process.execPath, ['app.mjs'], options)
  assert.ok(stderr.includes(/^```text\n(.*?)\n```$/ms.exec(page)[1]), stderr)
})

test('the declared CDK types match the real ones', () => {
  const cwd = folder()
  cpSync(here('fixtures/cdk-types'), cwd, { recursive: true })
  symlinkSync(here('node_modules'), join(cwd, 'node_modules'))
  const flags =
    '--noEmit --strict --exactOptionalPropertyTypes --skipLibCheck --module nodenext stack.mts'
  const { stdout, status } = spawnSync(here('node_modules/.bin/tsc'), flags.split(' '), {
    cwd,
    encoding: 'utf8',
  })
  assert.deepEqual({ stdout, status }, { stdout: '', status: 0 })
})

test('no entry point loads aws-cdk-lib before an API is created', () => {
  const script = `require('schemax'); require('schemax/cdk')
    console.log(Object.keys(require.cache).some((path) => path.includes('aws-cdk-lib')))`
  assert.equal(
    execFileSync(process.execPath, ['-e', script], { cwd: here('.'), encoding: 'utf8' }),
    'false\n',
  )
})
