import { readFileSync } from 'node:fs'
import { fragment, Schemax } from 'schemax'
import catalog from './catalog.mjs'
import warehouse from './warehouse.mjs'

const orders = readFileSync(new URL('orders.graphql', import.meta.url), 'utf8')

const schema = new Schemax({
  defs: [
    fragment('catalog', catalog),
    fragment('orders', orders),
    fragment('warehouse', warehouse),
  ],
  directiveConflicts: 'preserve-access',
  target: 'appsync',
  appsync: { defaultAuth: 'cognito_user_pools', additionalAuth: ['api_key', 'iam'] },
  strict: true,
})

console.log(schema.toString())
