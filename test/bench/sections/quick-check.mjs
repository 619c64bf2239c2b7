import { createRequire } from 'node:module'
import { composing, ms, race } from '../measure.mjs'
import { github, sdlServices } from '../workloads.mjs'

export const title = 'Without the quick check'
export const headings = ['a tested graphql', 'a newer graphql', 'times as long']

export const rows = {
  GitHub: () => measure([github]),
  '1,000 services as SDL': () => measure(sdlServices(1000)),
}

async function measure(defs) {
  const compose = composing(defs)
  const [tested, newer] = await race([compose, () => withNewerGraphql(compose)])
  return [ms(tested), ms(newer), (newer / tested).toFixed(1)]
}

/** Schemax reads graphql's version in every run, so this can pretend that graphql is newer. */
function withNewerGraphql(task) {
  const versionModule = createRequire(import.meta.url)('graphql/version')
  const { versionInfo } = versionModule
  versionModule.versionInfo = { ...versionInfo, minor: 999 }
  task()
  versionModule.versionInfo = versionInfo
}
