import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Schemax } from 'schemax'
import { loadFragments } from 'schemax/files'
import { atMost, getPeakMemory, ms, raceSizes } from '../measure.mjs'

export const title = 'A large deployment file'
export const headings = ['500 resolvers', '5,000', 'peak memory', 'times as long', 'goal']

export const rows = {
  CloudFormation: () => measure('template.yaml', createCloudFormation),
  SAM: () => measure('template.yaml', createSam),
  Serverless: () => measure('serverless.yml', createServerless),
}

const createCloudFormation = (fields) => `
Resources:
  Api:
    Type: AWS::AppSync::GraphQLApi
    Properties:
      AuthenticationType: AWS_IAM
  Schema:
    Type: AWS::AppSync::GraphQLSchema
    Properties:
      ApiId: !GetAtt Api.ApiId
      DefinitionS3Location: schema.graphql
${fields.map(createResolverResource).join('')}`

const createResolverResource = (field) => `
  ${field}Resolver:
    Type: AWS::AppSync::Resolver
    Properties:
      ApiId: !GetAtt Api.ApiId
      TypeName: Query
      FieldName: ${field}
      DataSourceName: items`

const createSam = (fields) => `
Transform: AWS::Serverless-2016-10-31
Resources:
  Api:
    Type: AWS::Serverless::GraphQLApi
    Properties:
      SchemaUri: schema.graphql
      Auth:
        Type: AWS_IAM
      Resolvers:
        Query:
${fields.map((field) => `          ${field}:\n            Pipeline: [getItem]\n`).join('')}`

const createServerless = (fields) => `
service: shop
appSync:
  authentication:
    type: AWS_IAM
  resolvers:
${fields.map((field) => `    Query.${field}:\n      dataSource: items\n`).join('')}`

/** The last field has no resolver. A run must report that, which shows that it read all the others. */
function createTask(count, fileName, createFile) {
  const cwd = mkdtempSync(join(tmpdir(), 'schemax-bench-'))
  process.on('exit', () => rmSync(cwd, { recursive: true }))
  const fields = Array.from({ length: count }, (_, n) => `item${n}`)
  const lines = fields.map((field) => `  ${field}(id: ID!): String\n`).join('')
  writeFileSync(join(cwd, 'schema.graphql'), `type Query {\n${lines}  unresolved: ID\n}\n`)
  writeFileSync(join(cwd, fileName), createFile(fields))
  return () => {
    const diagnostics = new Schemax(loadFragments.sync(fileName, { cwd })).check()
    const codes = diagnostics.map(({ code }) => code).join()
    if (codes !== 'missing-resolver') throw new Error(`Unexpected diagnostics: ${codes}`)
  }
}

async function measure(fileName, createFile) {
  const tasks = [500, 5000].map((count) => createTask(count, fileName, createFile))
  const [few, many] = await raceSizes(...tasks)
  return [ms(few), ms(many), getPeakMemory(), ...atMost(15, many / few)]
}
