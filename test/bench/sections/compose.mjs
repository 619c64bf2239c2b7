import { mergeTypeDefs } from '@graphql-tools/merge'
import { buildASTSchema, print, validateSchema } from 'graphql'
import { atLeast, composing, ms, race } from '../measure.mjs'
import {
  commentedGithub,
  github,
  inlinePairServices,
  namedInputServices,
  pairServices,
  sdlServices,
} from '../workloads.mjs'

export const title = 'Against graphql-tools'
export const headings = ['Schemax', 'graphql-tools', 'times as fast', 'goal']

const services = () => sdlServices(1000)

const WORKLOADS = [
  { name: 'GitHub', texts: () => [github], goals: [3.2, 2.6] },
  { name: 'GitHub with comments', texts: () => [commentedGithub], goals: [3, 2.5] },
  { name: '1,000 services as SDL', texts: services, goals: [5, 3.4] },
  {
    name: '1,000 services as pairs',
    texts: services,
    items: () => pairServices(1000),
    goals: [2.9, 1.9],
  },
  {
    name: '1,000 services with inline inputs',
    texts: () => namedInputServices(1000),
    items: () => inlinePairServices(1000),
    goals: [2.9, 1.9],
  },
]

export const rows = Object.fromEntries(
  WORKLOADS.flatMap(({ name, texts, items = texts, goals: [validated, unvalidated] }) => [
    [`${name}, validated`, () => measure(items(), texts(), true, validated)],
    [`${name}, not validated`, () => measure(items(), texts(), false, unvalidated)],
  ]),
)

async function measure(items, texts, validate, goal) {
  const [ours, peer] = await race(
    [composing(items, { validate }), () => mergeAsThePeer(texts, validate)],
    { rounds: 21, warmUps: 5 },
  )
  return [ms(ours), ms(peer), ...atLeast(goal, peer / ours)]
}

function mergeAsThePeer(texts, validate) {
  const document = mergeTypeDefs(texts)
  if (validate && validateSchema(buildASTSchema(document)).length > 0) throw new Error('Invalid')
  return Buffer.byteLength(print(document))
}
