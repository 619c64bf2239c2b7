import { documented } from './project.mjs'

/** The documented lines that name the loader. */
export const [WITH_CONFIG, WITH_SOURCE] = documented('ts').filter((line) => line.includes('loader'))

/** Two services with different auth, and AppSync's built-ins. */
export const SERVICES = {
  'services/orders.graphql': `type Query @aws_iam { order(id: ID!): Order debug: String }
type Order { id: ID! placed: AWSDateTime }`,
  'services/shop.graphql': 'type Query @aws_api_key { open: Boolean }',
  'stock.ts': `export default ['type Order', { total: 'Long' as string }]`,
  'schemax.config.ts': `import { defineConfig } from 'schemax/files'
export default defineConfig({
  sources: ['services', 'stock.ts'],
  directiveConflicts: 'preserve-access',
  appsync: { defaultAuth: 'iam' },
  outputs: [
    { file: 'deploy.graphql', target: 'appsync' },
    { file: 'types.graphql', target: 'standalone', omit: ['Query.debug'] },
    { file: 'public.graphql', target: 'standalone', omit: ['Query.open'] },
  ],
})`,
}
