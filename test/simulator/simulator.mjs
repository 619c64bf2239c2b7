import { once } from 'node:events'
import { AmplifyAppSyncSimulator } from '@aws-amplify/amplify-appsync-simulator'

// The simulator reads a token's claims, and checks no signature.
export function tokenFor(...groups) {
  const claims = { iss: 'https://cognito-idp.example/pool', sub: 'user', 'cognito:groups': groups }
  return `e30.${Buffer.from(JSON.stringify(claims)).toString('base64url')}.unsigned`
}

/** Serves an API whose default mode is Cognito. `answers` holds fields' values by coordinate. */
export async function withSimulator(sdl, answers, work) {
  const simulator = new AmplifyAppSyncSimulator()
  simulator.init({
    schema: { content: sdl },
    appSync: {
      name: 'test',
      apiKey: 'test-key',
      defaultAuthenticationType: { authenticationType: 'AMAZON_COGNITO_USER_POOLS' },
      additionalAuthenticationProviders: [
        { authenticationType: 'API_KEY' },
        { authenticationType: 'AWS_IAM' },
      ],
    },
    dataSources: [{ name: 'none', type: 'NONE' }],
    resolvers: Object.entries(answers).map(([coordinate, answer]) => ({
      kind: 'UNIT',
      typeName: coordinate.split('.')[0],
      fieldName: coordinate.split('.')[1],
      dataSourceName: 'none',
      requestMappingTemplate: '{ "version": "2018-05-29", "payload": {} }',
      responseMappingTemplate: JSON.stringify(answer),
    })),
  })
  // Its own start() would listen on every interface.
  const server = simulator._server._httpServer.listen(0, '127.0.0.1')
  await once(server, 'listening')
  try {
    return await work(async (query, headers) => {
      const response = await fetch(`http://127.0.0.1:${server.address().port}/graphql`, {
        method: 'POST',
        headers: { ...headers, 'content-type': 'application/json' },
        body: JSON.stringify({ query }),
      })
      return response.json()
    })
  } finally {
    server.close().closeAllConnections()
  }
}
