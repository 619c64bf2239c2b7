import { App, Stack } from 'aws-cdk-lib'
import { AuthorizationType, GraphqlApi } from 'aws-cdk-lib/aws-appsync'
import { UserPool } from 'aws-cdk-lib/aws-cognito'
import * as lambda from 'aws-cdk-lib/aws-lambda'
import { definition } from 'schemax/cdk'
import { resolvers } from './handler'

const app = new App({ outdir: process.env.CDK_OUTDIR ?? 'cdk.out' })
const stack = new Stack(app, 'Shop')

const userPool = new UserPool(stack, 'Users')
userPool.addGroup('Customers', { groupName: 'customers' })

const api = new GraphqlApi(stack, 'Api', {
  name: 'shop',
  definition: definition({ config: 'schemax.config.ts' }),
  authorizationConfig: {
    defaultAuthorization: { authorizationType: AuthorizationType.IAM },
    additionalAuthorizationModes: [
      { authorizationType: AuthorizationType.API_KEY },
      { authorizationType: AuthorizationType.USER_POOL, userPoolConfig: { userPool } },
    ],
  },
})

const handler = new lambda.Function(stack, 'Handler', {
  runtime: lambda.Runtime.NODEJS_24_X,
  code: lambda.Code.fromAsset('dist'),
  handler: 'handler.handler',
})
const services = api.addLambdaDataSource('Services', handler)
for (const [typeName, fields] of Object.entries(resolvers)) {
  for (const fieldName of Object.keys(fields))
    services.createResolver(`${typeName}.${fieldName}`, { typeName, fieldName })
}

app.synth()
