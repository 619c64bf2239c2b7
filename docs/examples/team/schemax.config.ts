import { defineConfig } from 'schemax/files'

export default defineConfig({
  sources: 'services/*/schema.graphql',
  directiveConflicts: 'preserve-access',
  // `diff` needs the modes, and the synth stops if they differ from the API's.
  appsync: { defaultAuth: 'iam', additionalAuth: ['api_key', 'cognito_user_pools'] },
  strict: true,
  outputs: [
    { file: 'schema/deployed.graphql', target: 'appsync' },
    { file: 'schema/clients.graphql', target: 'standalone', sort: true },
  ],
})
