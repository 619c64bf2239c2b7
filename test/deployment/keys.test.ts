import { expect, test } from 'vitest'
import { project, schemax } from '../support/projects'

import { open } from './support'

const SCHEMA = { 'schema.graphql': 'type Query { a: Int }' }

// Each file is correct. Beside the keys that Schemax reads, it has the tool's other keys.
const listKeys = (indent, names) =>
  names
    .split(/\s+/)
    .map((name) => `${' '.repeat(indent)}${name}: x`)
    .join('\n')
const FILES = {
  'plugin 2': `service: shop
plugins: [serverless-appsync-plugin]
appSync:
${listKeys(
  2,
  `name domain xrayEnabled visibility introspection queryDepthLimit resolverCountLimit substitutions
  environment waf tags caching apiKeys logging enhancedMetrics dataSources pipelineFunctions esbuild`,
)}
  schema: schema.graphql
  authentication:
    type: AMAZON_COGNITO_USER_POOLS
    config:
      defaultAction: ALLOW
${listKeys(6, 'userPoolId awsRegion appIdClientRegex')}
  additionalAuthentications:
    - type: API_KEY
  resolvers:
    Query.a:
      field: a
${listKeys(
  6,
  `kind maxBatchSize code request response sync substitutions caching metricsConfig dataSource functions`,
)}
resources:
  Resources: {}`,
  'plugin 1': `service: shop
plugins: [serverless-appsync-plugin]
custom:
  appSync:
${listKeys(
  4,
  `name apiKey apiKeys allowHashDescription caching dataSources defaultMappingTemplates domain tags
  functionConfigurations functionConfigurationsLocation lambdaAuthorizerConfig logConfig region
  mappingTemplatesLocation openIdConnectConfig substitutions wafConfig xrayEnabled`,
)}
    schema: schema.graphql
    authenticationType: AMAZON_COGNITO_USER_POOLS
    userPoolConfig: { defaultAction: ALLOW, userPoolId: x }
    additionalAuthenticationProviders: [{ authenticationType: API_KEY }]
    mappingTemplates: [{ type: Query, field: a, name: x, kind: x, sync: x }]`,
  CloudFormation: `Resources:
  Api:
    Type: AWS::AppSync::GraphQLApi
    Properties:
${listKeys(
  6,
  `EnhancedMetricsConfig EnvironmentVariables IntrospectionConfig LambdaAuthorizerConfig LogConfig
  MergedApiExecutionRoleArn Name OpenIDConnectConfig OwnerContact QueryDepthLimit ResolverCountLimit
  Tags Visibility XrayEnabled`,
)}
      AuthenticationType: AMAZON_COGNITO_USER_POOLS
      UserPoolConfig: { DefaultAction: ALLOW }
      AdditionalAuthenticationProviders: [{ AuthenticationType: API_KEY }]
  Schema:
    Type: AWS::AppSync::GraphQLSchema
    Properties: { ApiId: !GetAtt Api.ApiId, DefinitionS3Location: schema.graphql }
  A:
    Type: AWS::AppSync::Resolver
    Properties: { ApiId: !GetAtt Api.ApiId, TypeName: Query, FieldName: a }
  Events: { Type: AWS::AppSync::Api }
  Stacks: { Type: AWS::CloudFormation::StackSet }`,
  SAM: `Resources:
  Api:
    Type: AWS::Serverless::GraphQLApi
    Properties:
${listKeys(6, 'ApiKeys Cache DataSources DomainName Logging Name Tags XrayEnabled ResolverCountLimit')}
      Functions: { Query: { DataSource: NONE } }
      SchemaUri: schema.graphql
      Auth:
        Type: AMAZON_COGNITO_USER_POOLS
        UserPool: { DefaultAction: ALLOW }
        Additional: [{ Type: API_KEY }]
      Resolvers:
        Query:
          a: { FieldName: a, Pipeline: [Query] }`,
}

test.each(Object.keys(FILES))('the real keys of %s get no advice', (format) => {
  expect(open({ 'api.yml': FILES[format], ...SCHEMA }).diagnostics).toEqual([])
})

test.each([
  ['plugin 2', 'resolvers:', 'resolver:', '"resolvers"'],
  ['plugin 2', 'resolvers:', 'mappingTemplates:', '"resolvers"'],
  ['plugin 2', 'schema:', 'schemas:', '"schema"'],
  ['plugin 2', 'defaultAction', 'defaultActon', '"defaultAction"'],
  ['plugin 2', 'config:', 'userPoolConfig:', '"authentication.config"'],
  ['plugin 2', 'additionalAuthentications', 'additionalAuthentication', 'Authentications"'],
  ['plugin 2', 'additionalAuthentications', 'additionalAuthenticationProviders', 'tions"'],
  ['plugin 2', '- type:', '- authenticationType:', '"type"'],
  ['plugin 2', 'field:', 'feild:', '"field"'],
  ['plugin 2', 'appSync:', 'appsync:', '"appSync"'],
  ['plugin 2', 'resources:', 'resource:', '"resources"'],
  ['plugin 2', 'resources:', '  Query.b: x\nresources:', 'under "resolvers"'],
  ['plugin 1', 'mappingTemplates:', 'mappingTemplate:', '"mappingTemplates"'],
  ['plugin 1', 'mappingTemplates:', 'resolvers:', '"mappingTemplates"'],
  ['plugin 1', 'authenticationType:', 'authenticatonType:', '"authenticationType"'],
  ['plugin 1', 'Providers', 'Provider', '"additionalAuthenticationProviders"'],
  ['plugin 1', 'userPoolConfig', 'userpoolConfig', '"userPoolConfig"'],
  ['plugin 1', 'appSync:', 'appsync:', '"appSync"'],
  ['CloudFormation', 'AppSync::Resolver', 'Appsync::Resolver', '"AWS::AppSync::Resolver"'],
  ['CloudFormation', 'GraphQLSchema', 'GraphQlSchema', '"AWS::AppSync::GraphQLSchema"'],
  ['CloudFormation', 'Type: AWS::AppSync::Resolver', 'type: AWS::AppSync::Resolver', '"Type"'],
  ['CloudFormation', 'Providers', 'Provider', '"AdditionalAuthenticationProviders"'],
  ['CloudFormation', 'DefaultAction', 'defaultAction', '"DefaultAction"'],
  ['CloudFormation', 'ApiId:', 'ApiID:', '"ApiId"'],
  ['CloudFormation', 'Resources:', 'Resource:', '"Resources"'],
  ['SAM', 'Resolvers:', 'Resolver:', '"Resolvers"'],
  ['SAM', 'Additional:', 'Additonal:', '"Additional"'],
  ['SAM', 'UserPool:', 'UserPoolConfig:', '"Auth.UserPool"'],
  ['SAM', 'FieldName', 'Fieldname', '"FieldName"'],
  ['SAM', 'Resolvers:', 'Mutation: { b: {} }\n      Resolvers:', 'under "Resolvers"'],
  ['SAM', 'Resolvers:', 'Post: { b: { Pipeline: [x] } }\n      Resolvers:', 'under "Resolvers"'],
])('%s: %j written as %j is reported at the key', async (format, right, wrong, advice) => {
  const text = FILES[format]
  const line = text.slice(0, text.indexOf(right)).split('\n').length
  const files = { 'api.yml': text.replace(right, wrong), ...SCHEMA }
  // A loader that fails throws only the errors, but the command also prints the warnings.
  const { schema, diagnostics } = open(files)
  const all = schema
    ? diagnostics
    : JSON.parse((await schemax(project(files), 'check api.yml --json')).stdout)
  const found = all.filter(({ code }) => code === 'misplaced-key')
  expect(found).toMatchObject([{ severity: 'warning', locations: [{ line }] }])
  expect(`${found[0].message} ${found[0].hint}`).toContain(advice)
})

test('a similar key is accepted if the right key is there too', () => {
  const text = FILES['plugin 2'].replace('  schema:', '  schemas: x\n  schema:')
  expect(open({ 'api.yml': text, ...SCHEMA }).diagnostics).toEqual([])
})

test('a command without sources mentions the deployment file in the folder', async () => {
  const { status, stderr } = await schemax(
    project({ 'serverless.yml': FILES['plugin 2'] }),
    'check',
  )
  expect([status, stderr]).toEqual([2, expect.stringMatching(/No sources[^]*has serverless\.yml/)])
})
