import { execFileSync, spawn } from 'node:child_process'
import { on } from 'node:events'
import { appendFileSync, cpSync, mkdtempSync, readdirSync, rmSync, watch } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { createJiti } from 'jiti'
import { atMost, median, ms } from '../measure.mjs'

export const title = 'Watching'
export const headings = ['a rebuild', 'a fresh command', 'share of the time', 'goal']
export const rows = { 'One save, on GUAC': measure }

const BIN = fileURLToPath(new URL('../../../dist/cli/bin.js', import.meta.url))
const { DEBOUNCE_MS } = await createJiti(import.meta.url).import('../../../src/cli/watch/debouncer')
const RUNS = 21

async function measure() {
  if (!process.env.SCHEMAX_CORPUS) return ['skipped without SCHEMAX_CORPUS']
  const cwd = mkdtempSync(join(tmpdir(), 'schemax-bench-'))
  cpSync(resolve(process.env.SCHEMAX_CORPUS, 'guac'), join(cwd, 'guac'), { recursive: true })
  const editedFile = readdirSync(join(cwd, 'guac')).find((name) => name.endsWith('.graphql'))
  const getMergeArgs = (output) => [BIN, 'merge', 'guac', '-o', output]
  const watcher = spawn(process.execPath, [...getMergeArgs('watched.graphql'), '--watch'], { cwd })
  const statusLines = on(createInterface(watcher.stderr), 'line')
  const rebuildTimes = []
  const commandTimes = []
  try {
    await statusLines.next()
    for (let run = 0; run < RUNS; run++) {
      const written = waitForWrite(cwd, 'watched.graphql')
      const saved = performance.now()
      appendFileSync(join(cwd, 'guac', editedFile), `\nscalar Added${run}\n`)
      // The debounce delay is deliberate, so it does not count as rebuild time.
      rebuildTimes.push((await written) - saved - DEBOUNCE_MS)
      await statusLines.next()

      const started = performance.now()
      execFileSync(process.execPath, getMergeArgs('fresh.graphql'), { cwd })
      commandTimes.push(performance.now() - started)
    }
  } finally {
    watcher.kill()
    rmSync(cwd, { recursive: true })
  }
  const [rebuild, fresh] = [median(rebuildTimes), median(commandTimes)]
  return [ms(rebuild), ms(fresh), ...atMost(0.5, rebuild / fresh, 2)]
}

/** Resolves with the time at which the file is next written. */
function waitForWrite(folder, file) {
  return new Promise((onWritten) => {
    const watcher = watch(folder, (_, name) => {
      if (name !== file) return
      onWritten(performance.now())
      watcher.close()
    })
  })
}
