import { readDocumentedBlocks } from './project.mjs'

/** The two `schema:` settings in the docs that use the loader. */
export const [WITH_CONFIG, WITH_SOURCE] = readDocumentedBlocks('ts').filter((line) =>
  line.includes('loader'),
)

/** A project whose two services have different auth directives, and which uses AppSync's scalars. */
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
