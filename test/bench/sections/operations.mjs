import { diff } from 'schemax/diff'
import { atMost, ms, raceSizes } from '../measure.mjs'

export const title = 'Client operations'
export const headings = ['Schemax', 'beside', 'ratio', 'goal']

export const rows = {
  '3,000 operations and input types, beside 300': growth,
}

/** Each operation has a variable of its own input type, which can contain all the other input types. */
function createTask(count) {
  const times = (create) => Array.from({ length: count }, (_, n) => create(n))
  const createSchema = (extraField) => [
    `type Query { ${extraField} ${times((n) => `find${n}(where: Where${n}): Int`).join(' ')} }`,
    ...times((n) => `input Where${n} { id: ID next: Where${(n + 1) % count} }`),
  ]
  const before = createSchema('legacy: Int')
  const after = [...createSchema(''), 'extend input Where0 { name: String }']
  const operations = times((n) => `query Find${n}($where: Where${n}) { find${n}(where: $where) }`)
  return () => diff(before, after, { operations })
}

async function growth() {
  const [few, many] = await raceSizes(...[300, 3000].map(createTask))
  return [ms(many), ms(few), ...atMost(15, many / few)]
}
