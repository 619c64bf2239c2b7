import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { loadFragments } from 'schemax/files'
import { atMost, ms, race } from '../measure.mjs'

export const title = 'A folder with 5,000 unrelated code files'
export const headings = ['reading them', 'Schemax', 'times as long', 'goal']

export const rows = {
  'Looking for skipped fragments': () => measure({}),
  'With `pluck`': () => measure({ pluck: true }),
}

const codeOf = (index) => `import { format } from './format'

interface Row${index} {
  type: 'input' | 'enum'
}
${`
export function describe${index}(row: Row${index}): string {
  // The type of a row decides its label.
  return row.type === 'input' ? format(\`Row \${row.type}\`) : 'type your name here'
}
`.repeat(12)}
export default describe${index}
`

function readAll(folder) {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) readAll(path)
    else readFileSync(path, 'utf8')
  }
}

async function measure(options) {
  const cwd = mkdtempSync(join(tmpdir(), 'schemax-bench-'))
  try {
    writeFileSync(join(cwd, 'schema.graphql'), 'type Query { a: ID }')
    for (let index = 0; index < 5000; index++) {
      const folder = join(cwd, `part${index % 100}`)
      mkdirSync(folder, { recursive: true })
      writeFileSync(join(folder, `row${index}.ts`), codeOf(index))
    }
    const tasks = [() => readAll(cwd), () => loadFragments.sync('.', { cwd, ...options })]
    const [reading, loading] = await race(tasks)
    return [ms(reading), ms(loading), ...atMost(2, loading / reading)]
  } finally {
    rmSync(cwd, { recursive: true })
  }
}
