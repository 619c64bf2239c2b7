import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { loadFragments } from 'schemax/files'
import { atMost, composing, ms, race } from '../measure.mjs'

export const title = 'Files that import one another'
export const headings = ['200', '2,000', 'times as long', 'goal']

const whole = (next) => `#import ${next}.graphql`
const byName = (next) => `# import T${next} from "./${next}.graphql"`

export const rows = {
  'A chain, whole': () => measure(whole, false),
  'A chain, by name': () => measure(byName, false),
  'A cycle, whole': () => measure(whole, true),
  'A cycle, by name': () => measure(byName, true),
}

function writeFiles(count, lineFor, isCircle) {
  const cwd = mkdtempSync(join(tmpdir(), 'schemax-bench-'))
  for (let index = 0; index < count; index++) {
    const next = (index + 1) % count
    const sdl =
      next > 0 || isCircle
        ? `${lineFor(next)}\ntype T${index} { id: ID! next: T${next} }`
        : `type T${index} { id: ID! }`
    writeFileSync(join(cwd, `${index}.graphql`), index > 0 ? sdl : `${sdl} type Query { a: T0 }`)
  }
  return cwd
}

async function measure(lineFor, isCircle) {
  const folders = [200, 2000].map((count) => writeFiles(count, lineFor, isCircle))
  try {
    const tasks = folders.map((cwd) => () => composing(loadFragments.sync('0.graphql', { cwd }))())
    const [few, many] = await race(tasks, { runs: 7, warmUps: 2 })
    return [ms(few), ms(many), ...atMost(15, many / few)]
  } finally {
    for (const folder of folders) rmSync(folder, { recursive: true })
  }
}
