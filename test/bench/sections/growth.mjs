import { Schemax } from 'schemax'
import { atMost, composing, getPeakMemory, ms, race } from '../measure.mjs'
import { inlinePairServices, pairServices, sdlServices, securedServices } from '../workloads.mjs'

export const title = 'Growth'
export const headings = ['1,000', '10,000', 'peak memory', 'times as long', 'goal']

export const rows = {
  'Services as SDL': () => measure(sdlServices),
  'Services as pairs': () => measure(pairServices),
  'Services with inline inputs': () => measure(inlinePairServices),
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

async function measure(make, getOptions) {
  const tasks = [1000, 10_000].map((count) => composing(make(count), getOptions?.(count)))
  const [few, many] = await race(tasks, { warmUps: 1 })
  return [ms(few), ms(many), getPeakMemory(), ...atMost(15, many / few)]
}
