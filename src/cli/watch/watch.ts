// The main loop of `--watch`. This process only watches files. A child process runs the command
// (child.ts) and reports the sources that each run looked for, which decide what is watched next.

import { dirname, resolve } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { CONFIG_FILE_NAMES } from '../../files/config/read-config'
import { uniqueBy } from '../../util/collections'
import { escapeControlCharacters, getErrorMessage } from '../../util/text'
import { EXIT_SUCCESS } from '../exit-status'
import type { Flags } from '../flags'
import { ChildRunner, type RunState } from './child-runner'
import { Debouncer } from './debouncer'
import { FileWatcher } from './file-watcher'
import { WatchedPaths, type RunDependencies } from './watched-paths'

/** A run that is still loading a module after this long may be stuck, so a change cancels it. */
const SLOW_RUN_MS = 1000

/** Runs the command now and after every change, until a signal ends the process. */
export async function runWatchLoop({ config }: Flags): Promise<never> {
  const configPaths = (config === undefined ? CONFIG_FILE_NAMES : [config]).map((name) =>
    resolve(name),
  )
  const runner = new ChildRunner()
  const debouncer = new Debouncer()
  const watcher = new FileWatcher(debouncer.recordChange, (error) => {
    printStatusLine(`warning: Some files cannot be watched: ${getErrorMessage(error)}`)
  })
  handleExitSignals(runner)

  let dependencies: RunDependencies = {
    configPaths,
    searches: [],
    filter: undefined,
    codeFolder: undefined,
  }
  for (;;) {
    const state: RunState = { searches: [] }
    const startTime = performance.now()
    watcher.recordRunStart()
    const runFinished = runner.run(state).then(() => true)
    const fileChanged = debouncer.waitForChange()

    let hasFinished = await Promise.race([runFinished, sleep(SLOW_RUN_MS)])
    if (!hasFinished) {
      // The run may never finish, so watch the inputs that it has reported so far.
      await watcher.restart(new WatchedPaths(updateDependencies(dependencies, state)))
      hasFinished = await Promise.race([runFinished, fileChanged])
    }
    // A run that has read all its inputs is not canceled, because it may be writing its outputs.
    const isCanceled = !hasFinished && state.loadsModule && !state.isPrepared
    if (isCanceled) await runner.killChild()
    await runFinished
    const duration = Math.round(performance.now() - startTime)

    dependencies = updateDependencies(dependencies, state)
    await watcher.restart(new WatchedPaths(dependencies))
    if (!isCanceled)
      printStatusLine(`${describeOutcome(state)} in ${duration} ms. Watching for changes.`)
    await fileChanged
    await debouncer.waitUntilQuiet()
  }
}

/** A run that stopped early has not reported all its inputs, so the previous inputs are kept too. */
function updateDependencies(
  previous: RunDependencies,
  { searches, filter, loadsModule, isPrepared }: RunState,
): RunDependencies {
  const { configPaths } = previous
  const codeFolder = loadsModule ? dirname(configPaths[0] ?? '') : undefined
  if (isPrepared) return { configPaths, searches, filter, codeFolder }
  // The previous matches may have been deleted since. They must not be reported as deleted again.
  const previousSearches = previous.searches.map((search) => ({ ...search, matchedFiles: [] }))
  return {
    configPaths,
    searches: uniqueBy(
      [...searches, ...previousSearches],
      ({ source, cwd }) => `${cwd}\0${source}`,
    ),
    filter: filter ?? previous.filter,
    codeFolder: codeFolder ?? previous.codeFolder,
  }
}

function describeOutcome({ status }: RunState): string {
  if (status === undefined) return 'Ended without a result'
  return status === EXIT_SUCCESS ? 'Done' : 'Failed'
}

function printStatusLine(text: string): void {
  process.stderr.write(`${escapeControlCharacters(text)}\n`)
}

/** On a signal, kills the child and then ends this process with the same signal. */
function handleExitSignals(runner: ChildRunner): void {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.once(signal, () => void runner.close().then(() => process.kill(process.pid, signal)))
}
