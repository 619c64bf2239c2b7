import { execFileSync, spawn } from 'node:child_process'
import { on } from 'node:events'
import { appendFileSync, cpSync, mkdtempSync, readdirSync, rmSync, watch } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { QUIET_MS } from '../../../dist/cli/watch/bursts.js'
import { atMost, median, ms } from '../measure.mjs'

export const title = 'Watching'
export const headings = ['a rebuild', 'a fresh command', 'share of the time', 'goal']
export const rows = { 'One save, on GUAC': measure }

const BIN = fileURLToPath(new URL('../../../dist/cli/bin.js', import.meta.url))
const RUNS = 21

async function measure() {
  if (!process.env.SCHEMAX_CORPUS) return ['skipped without SCHEMAX_CORPUS']
  const cwd = mkdtempSync(join(tmpdir(), 'schemax-bench-'))
  cpSync(resolve(process.env.SCHEMAX_CORPUS, 'guac'), join(cwd, 'guac'), { recursive: true })
  const edited = readdirSync(join(cwd, 'guac')).find((name) => name.endsWith('.graphql'))
  const merge = (output) => [BIN, 'merge', 'guac', '-o', output]
  const watcher = spawn(process.execPath, [...merge('watched.graphql'), '--watch'], { cwd })
  const verdicts = on(createInterface(watcher.stderr), 'line')
  const rebuilds = []
  const commands = []
  try {
    await verdicts.next()
    for (let run = 0; run < RUNS; run++) {
      const written = whenWritten(cwd, 'watched.graphql')
      const saved = performance.now()
      appendFileSync(join(cwd, 'guac', edited), `\nscalar Added${run}\n`)
      rebuilds.push((await written) - saved - QUIET_MS)
      await verdicts.next()

      const started = performance.now()
      execFileSync(process.execPath, merge('fresh.graphql'), { cwd })
      commands.push(performance.now() - started)
    }
  } finally {
    watcher.kill()
    rmSync(cwd, { recursive: true })
  }
  const [rebuild, fresh] = [median(rebuilds), median(commands)]
  return [ms(rebuild), ms(fresh), ...atMost(0.5, rebuild / fresh, 2)]
}

function whenWritten(folder, file) {
  return new Promise((written) => {
    const watcher = watch(folder, (_, name) => {
      if (name !== file) return
      written(performance.now())
      watcher.close()
    })
  })
}
