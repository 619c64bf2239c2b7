import { readFileSync } from 'node:fs'
import { diff as inspect } from '@graphql-inspector/core'
import { buildSchema } from 'graphql'
import { diff } from 'schemax/diff'
import { atLeast, atMost, ms, race, raceSizes } from '../measure.mjs'
import { github, sdlServices } from '../workloads.mjs'

export const title = 'Changes'
export const headings = ['Schemax', 'beside', 'ratio', 'goal']

export const rows = {
  'GitHub, beside graphql-inspector': againstThePeer,
  '5,000 services, beside 500': growth,
  '2,000 Cognito groups, beside 200': () => growthInGroups(comparingOpenHub),
  '2,000 groups below a hub, beside 200': () => growthInGroups(comparingGuardedHub),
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
  const [few, many] = await raceSizes(...[500, 5000].map(comparing))
  return [ms(many), ms(few), ...atMost(15, many / few)]
}

const POOL = '@aws_cognito_user_pools'
const team = (n) => `${POOL}(cognito_groups: ["team${n}"])`
const repeat = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n')

/** Every group reaches every room through the hub. Then an API key gets a path to one room. */
function comparingOpenHub(count) {
  const before = `
    type Query { hub: Hub ${POOL} ${repeat(count, (n) => `desk${n}: Int ${team(n)}`)} }
    type Hub ${POOL} { ${repeat(count, (n) => `room${n}: Room${n}`)} }
    ${repeat(count, (n) => `type Room${n} ${POOL} @aws_api_key { id: ID }`)}`
  return () => diff(before, `${before} extend type Query { door: Room0 @aws_api_key }`)
}

/** Each group has a field that leads to the hub, and a room below it. Then each gets a second room. */
function comparingGuardedHub(count) {
  const before = `
    type Query { ${repeat(count, (n) => `desk${n}: Hub ${team(n)}`)} }
    type Hub { ${repeat(count, (n) => `room${n}: Room${n} ${team(n)}`)} }
    ${repeat(count, (n) => `type Room${n} ${POOL} { id: ID }`)}`
  const doors = repeat(count, (n) => `door${n}: Room${(n + 1) % count} ${team(n)}`)
  return () => diff(before, `${before} extend type Hub { ${doors} }`)
}

async function growthInGroups(createTask) {
  const [few, many] = await raceSizes(...[200, 2000].map(createTask))
  return [ms(many), ms(few), ...atMost(15, many / few)]
}
