import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { loadFragments } from 'schemax/files'
import { atMost, composing, ms, raceSizes } from '../measure.mjs'

export const title = 'Files that import one another'
export const headings = ['200', '2,000', 'times as long', 'goal']

const whole = (next) => `#import ${next}.graphql`
const byName = (next) => `# import T${next} from "./${next}.graphql"`

export const rows = {
  'A chain, whole': () => measure((count) => createChain(count, whole, false)),
  'A chain, by name': () => measure((count) => createChain(count, byName, false)),
  'A cycle, whole': () => measure((count) => createChain(count, whole, true)),
  'A cycle, by name': () => measure((count) => createChain(count, byName, true)),
  'A hub that imports every file': () => measure((count) => createHub(count, true)),
  'A hub of shared types': () => measure((count) => createHub(count, false)),
  'Folders with one glob, whole': () => measure((count) => createFolders(count, () => '*')),
  'Folders with one glob, by name': () =>
    measure((count) => createFolders(count, (next) => `T${next}`)),
}

const times = (count, create) => Array.from({ length: count }, (_, index) => create(index))

function createChain(count, lineFor, isCycle) {
  return times(count, (index) => {
    const next = (index + 1) % count
    const sdl =
      next > 0 || isCycle
        ? `${lineFor(next)}\ntype T${index} { id: ID! next: T${next} }`
        : `type T${index} { id: ID! }`
    return [`${index}.graphql`, index > 0 ? sdl : `${sdl} type Query { a: T0 }`]
  })
}

/** Each file imports the whole hub, and one name from the next file. */
function createHub(count, importsEveryFile) {
  const hub = times(count, importsEveryFile ? whole : (index) => `scalar S${index}`).join('\n')
  const files = createChain(count, (next) => `${whole('hub')}\n${byName(next)}`, true)
  return [...files, ['hub.graphql', hub]]
}

/** Each folder has one file, which imports from a glob that matches the files of all folders. */
function createFolders(count, namesFor) {
  const lineFor = (next) => `# import ${namesFor(next)} from "../*/types.graphql"`
  const files = createChain(count, lineFor, true).map(([, sdl], index) => [
    `${index}/types.graphql`,
    sdl,
  ])
  return [...files, ['0.graphql', whole('0/types')]]
}

function writeFiles(files) {
  const cwd = mkdtempSync(join(tmpdir(), 'schemax-bench-'))
  for (const [name, sdl] of files) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true })
    writeFileSync(join(cwd, name), sdl)
  }
  return cwd
}

async function measure(createFiles) {
  const folders = [200, 2000].map((count) => writeFiles(createFiles(count)))
  try {
    const tasks = folders.map((cwd) => () => composing(loadFragments.sync('0.graphql', { cwd }))())
    const [few, many] = await raceSizes(...tasks)
    return [ms(few), ms(many), ...atMost(15, many / few)]
  } finally {
    for (const folder of folders) rmSync(folder, { recursive: true })
  }
}
