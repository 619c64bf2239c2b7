import { Schemax } from 'schemax'
import { atMost, composing, getPeakMemory, ms, raceSizes } from '../measure.mjs'
import { inlinePairServices, pairServices, sdlServices, securedServices } from '../workloads.mjs'

export const title = 'Growth'
export const headings = [
  'the smaller input',
  'ten times the input',
  'peak memory',
  'times as long',
  'goal',
]

export const rows = {
  '1,000 services as SDL': () => measure(sdlServices),
  '1,000 services as pairs': () => measure(pairServices),
  '1,000 services with inline inputs': () => measure(inlinePairServices),
  '1,000 services with access preserved': () =>
    measure(securedServices, () => ({ directiveConflicts: 'preserve-access' })),
  '1,000 services with a scoped directive each': () =>
    measure(scopedServices, (count) => ({ scopedDirectives: listRoles(count) })),
  '200 services as nested instances': () =>
    measure(
      (count) => securedServices(count).map((sdl) => new Schemax(sdl)),
      () => ({ directiveConflicts: 'preserve-access' }),
      200,
    ),
}

const listRoles = (count) => Array.from({ length: count }, (_, n) => `role${n}`)
const scopedServices = (count) =>
  listRoles(count).map(
    (name) =>
      `directive @${name} on OBJECT | FIELD_DEFINITION extend type Query @${name} { ${name}: Int }`,
  )

async function measure(make, getOptions, size = 1000) {
  const tasks = [size, size * 10].map((count) => composing(make(count), getOptions?.(count)))
  const [few, many] = await raceSizes(...tasks)
  return [ms(few), ms(many), getPeakMemory(), ...atMost(15, many / few)]
}
