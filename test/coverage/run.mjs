// Runs the quick and slow tests, and reports which code in src they do not reach. Arguments go to
// vitest. The report is written even if a test fails.
//
// Vitest's own coverage does not see child processes, and c8 counts most of a bundle's sources as
// covered. So record.cjs collects the counts, and this script maps them to src as vitest would.

import { spawnSync } from 'node:child_process'
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { mergeProcessCovs } from '@bcoe/v8-coverage'
import { convert } from 'ast-v8-to-istanbul'
import istanbulCoverage from 'istanbul-lib-coverage'
import istanbulReport from 'istanbul-lib-report'
import reports from 'istanbul-reports'
import { parseAst } from 'rolldown/parseAst'

const COUNTS_FOLDER = 'coverage/tmp'

/** `npm run test:tools` tests this folder, with the tarball. */
const CDK_FOLDER = /src.integrations.cdk/

/** Returns the exit code. */
function runTests(args) {
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '-c', 'test/coverage/vitest.config.mjs']
  return spawnSync(process.execPath, [...vitest, ...args], { stdio: 'inherit' }).status ?? 1
}

/** Returns the counts of all processes, with one entry for each script in dist. */
function mergeCounts() {
  let merged = { result: [] }
  for (const name of readdirSync(COUNTS_FOLDER).filter((name) => name.endsWith('.json'))) {
    const counts = JSON.parse(readFileSync(`${COUNTS_FOLDER}/${name}`, 'utf8'))
    merged = mergeProcessCovs([merged, counts])
  }
  return merged.result
}

async function mapToSources(scripts) {
  const coverageMap = istanbulCoverage.createCoverageMap()
  for (const script of scripts) {
    const code = readFileSync(new URL(script.url), 'utf8')
    // A script without a source map only re-exports.
    if (!code.includes('sourceMappingURL=')) continue
    const sourceMap = JSON.parse(readFileSync(new URL(`${script.url}.map`), 'utf8'))
    coverageMap.merge(await convert({ code, sourceMap, ast: parseAst(code), coverage: script }))
  }
  coverageMap.filter((path) => !CDK_FOLDER.test(path))
  return coverageMap
}

rmSync('coverage', { recursive: true, force: true })
mkdirSync(COUNTS_FOLDER, { recursive: true })
process.exitCode = runTests(process.argv.slice(2))

const coverageMap = await mapToSources(mergeCounts())
const context = istanbulReport.createContext({ dir: 'coverage', coverageMap })
for (const format of ['text', 'html']) reports.create(format, { skipFull: true }).execute(context)
