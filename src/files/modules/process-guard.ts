// Stops a module from ending the process, or setting its exit code, while the module loads.

import { AsyncLocalStorage } from 'node:async_hooks'
import type { EventEmitter } from 'node:events'
import type { SourceFile } from '../load-options'
import { createUnreadableSourceError } from '../read/problems'

interface Load {
  readonly file: SourceFile
  /** Receives a call of `process.exit`. It is removed when the load ends. */
  onExit: ((error: Error) => void) | undefined
}

/** Tells a module's code from the application's code, which also runs during an asynchronous load. */
const currentLoad = new AsyncLocalStorage<Load>()

const reportedErrors = new Set<unknown>()
let activeLoads = 0
let isTrackingKept = false
let restoreProcess = (): void => undefined

/**
 * Returns a function that finds the module whose code is running, even in a timer that fires after
 * the load. This slows every promise down a little, so only the command uses it.
 */
export function trackModules(): () => SourceFile | undefined {
  isTrackingKept = true
  return () => currentLoad.getStore()?.file
}

/** Calls `run`, and throws a `ProblemError` if it calls `process.exit`. */
export function guardProcessSync(file: SourceFile, run: () => unknown): unknown {
  const exitErrors: Error[] = []
  const load = startLoad(file, (error) => exitErrors.push(error))
  try {
    const result = currentLoad.run(load, run)
    // The module may have caught the error that `process.exit` threw.
    if (exitErrors[0]) throw exitErrors[0]
    return result
  } catch (error) {
    throw exitErrors[0] ?? error
  } finally {
    endLoad(load)
  }
}

/** Like `guardProcessSync`, but it waits for the promise that `run` returns. */
export async function guardProcess(file: SourceFile, run: () => unknown): Promise<unknown> {
  const load = startLoad(file, undefined)
  try {
    return await new Promise((resolve, reject) => {
      load.onExit = reject
      Promise.resolve(currentLoad.run(load, run)).then(resolve, reject)
    })
  } finally {
    endLoad(load)
  }
}

function startLoad(file: SourceFile, onExit: Load['onExit']): Load {
  if (activeLoads++ === 0) restoreProcess = patchProcess()
  return { file, onExit }
}

function endLoad(load: Load): void {
  load.onExit = undefined
  if (--activeLoads > 0) return
  restoreProcess()
  if (!isTrackingKept) currentLoad.disable()
}

/** Replaces `process.exit`, and returns a function that restores it and `process.exitCode`. */
function patchProcess(): () => void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called with `process` below
  const { exit, exitCode } = process
  // A module may keep this function and call it after the load, when it must really exit.
  const guardedExit: typeof exit = (...values) => {
    const load = currentLoad.getStore()
    if (!load?.onExit) return exit.apply(process, values)
    const error = createExitError(load.file)
    load.onExit(error)
    // If the module exits in a callback, nothing catches the error.
    ignoreIfUncaught(error)
    // The code after the call must not run.
    throw error
  }
  process.exit = guardedExit
  return () => {
    if (process.exit === guardedExit) process.exit = exit
    process.exitCode = exitCode
  }
}

function createExitError({ name }: SourceFile): Error {
  return createUnreadableSourceError(
    name,
    `The module ${name} called process.exit while it was loading.`,
    'Loading a module runs its code and its imports. Remove the call, or ignore the file.',
  )
}

/** Stops an error that the load reports from also ending the process as an uncaught error. */
export function ignoreIfUncaught(error: unknown): void {
  const isListening = reportedErrors.size > 0
  reportedErrors.add(error)
  if (isListening) return
  const emitter: Pick<EventEmitter, 'on' | 'off' | 'listenerCount'> = process
  for (const event of ['uncaughtException', 'unhandledRejection']) {
    const listener = (uncaught: unknown): void => {
      if (!reportedErrors.has(uncaught) && emitter.listenerCount(event) === 1) throw uncaught
    }
    emitter.on(event, listener)
    setImmediate(() => {
      emitter.off(event, listener)
      reportedErrors.clear()
    })
  }
}
