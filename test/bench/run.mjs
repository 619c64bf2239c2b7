// Usage: npm run bench [-- <section> [<part of a row's name>]]
//
// Each file in sections/ is one table. It exports `title`, `headings` and `rows`, which maps the name
// of a row to a function that measures it and returns its cells, or a promise of them.

import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { cpus } from 'node:os'
import { basename } from 'node:path'
import { version } from 'graphql'

const MEASURE_ROW = '--row'
const SECTIONS = readdirSync(new URL('sections', import.meta.url))
  .map((file) => basename(file, '.mjs'))
  .sort()

// Node reads these certificates when it starts, which would add the same delay to every process.
delete process.env.NODE_EXTRA_CA_CERTS

const load = (section) => import(`./sections/${section}.mjs`)
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`)

async function printSection(section, wanted) {
  const { title, headings, rows } = await load(section)
  console.log(`\n## ${title}\n`)
  printRow('workload', ...headings)
  printRow(...Array(headings.length + 1).fill('---'))
  // A process each, since what V8 learns from one workload can halve the peer's speed in the next.
  for (const name of Object.keys(rows).filter((row) => row.includes(wanted))) {
    const words = [...process.execArgv, process.argv[1], section, name, MEASURE_ROW]
    execFileSync(process.execPath, words, { stdio: 'inherit' })
  }
}

const [section, row = '', mode] = process.argv.slice(2)

if (section !== undefined && !SECTIONS.includes(section)) {
  console.error(`There is no section "${section}". Choose one of: ${SECTIONS.join(', ')}.`)
  process.exitCode = 2
} else if (mode === MEASURE_ROW) {
  const { rows } = await load(section)
  printRow(row, ...(await rows[row]()))
} else {
  console.log(`Node ${process.version}, graphql ${version}, ${cpus().length} × ${cpus()[0].model}`)
  for (const name of section === undefined ? SECTIONS : [section]) await printSection(name, row)
}
