import { mergeTypeDefs } from '@graphql-tools/merge'
import { buildASTSchema, parse, print, validateSchema } from 'graphql'
import { atLeast, composing, ms, race } from '../measure.mjs'
import { commentedGithub, github, pairServices, sdlServices } from '../workloads.mjs'

export const title = 'Against graphql-tools'
export const headings = ['Schemax', 'graphql-tools', '`parse`', 'times as fast', 'goal']

const services = () => sdlServices(1000)

const WORKLOADS = [
  { name: 'GitHub', texts: () => [github], goals: [2.3, 2] },
  { name: 'GitHub with comments', texts: () => [commentedGithub], goals: [2, 1.7] },
  { name: '1,000 services as SDL', texts: services, goals: [3.3, 2.5] },
  {
    name: '1,000 services as pairs',
    texts: services,
    items: () => pairServices(1000),
    goals: [2.2, 1.8],
  },
]

export const rows = Object.fromEntries(
  WORKLOADS.flatMap(({ name, texts, items = texts, goals: [validated, unvalidated] }) => [
    [`${name}, validated`, () => measure(items(), texts(), true, validated)],
    [`${name}, not validated`, () => measure(items(), texts(), false, unvalidated)],
  ]),
)

async function measure(items, texts, validate, goal) {
  const [ours, peer, floor] = await race([
    composing(items, { validate }),
    () => mergeAsThePeer(texts, validate),
    () => texts.map((text) => parse(text)),
  ])
  return [ms(ours), ms(peer), ms(floor), ...atLeast(goal, peer / ours)]
}

function mergeAsThePeer(texts, validate) {
  const document = mergeTypeDefs(texts)
  if (validate && validateSchema(buildASTSchema(document)).length > 0) throw new Error('Invalid')
  return Buffer.byteLength(print(document))
}
