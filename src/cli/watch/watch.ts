import { dirname, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { CONFIG_NAMES } from '../../files/config/read-config'
import { uniqueBy } from '../../util/collections'
import { escapeControlCharacters, getErrorMessage } from '../../util/text'
import type { Flags } from '../flags'
import { OK } from '../status'
import { Bursts } from './bursts'
import { Inputs, type Dependencies } from './inputs'
import { Runner, type RunState } from './runner'
import { Sentry } from './sentry'

/** A run that is still loading after this long may never end, so a save is allowed to replace it. */
const PATIENCE_MS = 1000

/** Runs the command, and again after each burst of changes, until a signal ends it. */
export async function watch({ config }: Flags): Promise<never> {
  const configs = (config === undefined ? CONFIG_NAMES : [config]).map((name) => resolve(name))
  const runner = new Runner()
  const bursts = new Bursts()
  const sentry = new Sentry(bursts.touch, (error) => {
    say(`warning: Some files cannot be watched: ${getErrorMessage(error)}`)
  })
  endWithSignals(runner)

  let known: Dependencies = { configs, sought: [], filter: undefined, codeFolder: undefined }
  for (;;) {
    const state: RunState = { sought: [] }
    const start = performance.now()
    sentry.noteRunStart()
    const run = runner.run(state).then(() => 'ended' as const)
    const burst = bursts.next()
    let outcome = await Promise.race([run, sleep(PATIENCE_MS)])
    if (!outcome) {
      await sentry.follow(new Inputs(dependenciesOf(state, known)))
      outcome = await Promise.race([run, burst])
    }
    const isReplaced = !outcome && state.runsModule && !state.isPrepared
    if (isReplaced) await runner.interrupt()
    await run
    const time = Math.round(performance.now() - start)

    known = dependenciesOf(state, known)
    await sentry.follow(new Inputs(known))
    if (!isReplaced) say(`${verdictOn(state)} in ${time} ms. Watching for changes.`)
    await burst
    await bursts.settled()
  }
}

/** A run that failed early has not seen all its inputs, so those of the run before it still count. */
function dependenciesOf(
  { sought, filter, runsModule, isPrepared }: RunState,
  former: Dependencies,
): Dependencies {
  const { configs } = former
  const codeFolder = runsModule ? dirname(configs[0] ?? '') : undefined
  if (isPrepared) return { configs, sought, filter, codeFolder }
  const all = uniqueBy(
    [...sought, ...former.sought.map((one) => ({ ...one, found: [] }))],
    ({ source, cwd }) => `${cwd}\0${source}`,
  )
  return {
    configs,
    sought: all,
    filter: filter ?? former.filter,
    codeFolder: codeFolder ?? former.codeFolder,
  }
}

function verdictOn({ status }: RunState): string {
  if (status === undefined) return 'The run was cut short'
  return status === OK ? 'Done' : 'Failed'
}

function say(text: string): void {
  process.stderr.write(`${escapeControlCharacters(text)}\n`)
}

/** Ends the other process first, and then this one by the same signal. */
function endWithSignals(runner: Runner): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.once(signal, () => void runner.close().then(() => process.kill(process.pid, signal)))
}
