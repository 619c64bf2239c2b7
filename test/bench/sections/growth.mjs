import { getHeapStatistics } from 'node:v8'
import { Schemax } from 'schemax'
import { atMost, composing, ms, race } from '../measure.mjs'
import { pairServices, sdlServices, securedServices } from '../workloads.mjs'

export const title = 'Growth'
export const headings = ['1,000', '10,000', 'heap limit', 'peak memory', 'times as long', 'goal']

export const rows = {
  'Services as SDL': () => measure(sdlServices),
  'Services as pairs': () => measure(pairServices),
  'Services with access preserved': () =>
    measure(securedServices, () => ({ directiveConflicts: 'preserve-access' })),
  'Services with a scoped directive each': () =>
    measure(scopedServices, (count) => ({ scopedDirectives: listRoles(count) })),
  'Services as nested instances': () =>
    measure(
      (count) => securedServices(count).map((sdl) => new Schemax(sdl)),
      () => ({ directiveConflicts: 'preserve-access' }),
    ),
}

const listRoles = (count) => Array.from({ length: count }, (_, n) => `role${n}`)
const scopedServices = (count) =>
  listRoles(count).map(
    (name) =>
      `directive @${name} on OBJECT | FIELD_DEFINITION extend type Query @${name} { ${name}: Int }`,
  )

const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(0)} MB`

async function measure(make, getOptions) {
  const tasks = [1000, 10_000].map((count) => composing(make(count), getOptions?.(count)))
  const [few, many] = await race(tasks, { runs: 7, warmUps: 1 })
  return [
    ms(few),
    ms(many),
    megabytes(getHeapStatistics().heap_size_limit),
    megabytes(process.resourceUsage().maxRSS * 1024),
    ...atMost(15, many / few),
  ]
}
