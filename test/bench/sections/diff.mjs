import { readFileSync } from 'node:fs'
import { diff as inspect } from '@graphql-inspector/core'
import { buildSchema } from 'graphql'
import { diff } from 'schemax/diff'
import { atLeast, atMost, ms, race } from '../measure.mjs'
import { github, sdlServices } from '../workloads.mjs'

export const title = 'Changes'
export const headings = ['Schemax', 'beside', 'ratio', 'goal']

export const rows = {
  'GitHub, beside graphql-inspector': againstThePeer,
  '5,000 services, beside 500': growth,
}

async function againstThePeer() {
  const former = readFileSync(
    new URL('../../../node_modules/graphql-schema14/schema.graphql', import.meta.url),
    'utf8',
  )
  // As for Schemax, only the new schema is validated.
  const [ours, peer] = await race([
    () => diff(former, github),
    () => inspect(buildSchema(former, { assumeValidSDL: true }), buildSchema(github)),
  ])
  return [ms(ours), ms(peer), ...atLeast(1.5, peer / ours)]
}

const GROUPS = 50
const groupOf = (n) => `@aws_cognito_user_pools(cognito_groups: ["team${n % GROUPS}"])`

/** Each service's roots are for one group. Then a tenth go to another, and a user gets a new path. */
function comparing(count) {
  const open = (text) =>
    text.replace(/^type (Item\d+|User) /gm, '$&@aws_cognito_user_pools @aws_api_key ')
  const before = sdlServices(count, groupOf).map(open)
  const after = [
    ...sdlServices(count, (n) => groupOf(n % 10 === 0 ? n + 1 : n)).map(open),
    'type Query { author: User @aws_api_key, health: String }',
  ]
  return () => diff(before, after, { directiveConflicts: 'preserve-access' })
}

async function growth() {
  const [many, few] = await race([5000, 500].map(comparing), { runs: 7, warmUps: 1 })
  return [ms(many), ms(few), ...atMost(15, many / few)]
}
