import { fork, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import {
  CHILD_ENV_VARIABLE,
  type ChildMessage,
  type RunUpdate,
  type SearchRecord,
} from './messages'

/** All the updates that one run has sent so far. */
export interface RunState extends Omit<RunUpdate, 'search'> {
  readonly searches: SearchRecord[]
}

/**
 * Runs the command in a child process, so that a user's module cannot end or block the watcher, or
 * leak memory in it. The child is reused to make runs fast, unless it has loaded a user's module.
 */
export class ChildRunner {
  #child = startChild()
  #isClosed = false

  /** Updates `state` during the run. If the child exits early, `state.status` stays undefined. */
  async run(state: RunState): Promise<void> {
    if (hasExited(this.#child)) this.#child = startChild()
    const child = this.#child
    await new Promise<void>((resolve) => {
      const finish = (): void => {
        child.off('message', onMessage).off('close', finish)
        resolve()
      }
      const onMessage = (message: ChildMessage | null): void => {
        const { search, ...update } = message?.schemax ?? {}
        if (search) state.searches.push(search)
        Object.assign(state, update)
        if (update.status !== undefined) finish()
      }
      child.on('message', onMessage).once('close', finish).send('run')
    })
    if (!state.loadsModule) return
    await this.killChild()
    // The new child starts now, so that it is ready when the next run begins.
    if (!this.#isClosed) this.#child = startChild()
  }

  async killChild(): Promise<void> {
    if (hasExited(this.#child)) return
    const exited = once(this.#child, 'exit')
    this.#child.kill('SIGKILL')
    await exited
  }

  async close(): Promise<void> {
    this.#isClosed = true
    await this.killChild()
  }
}

function startChild(): ChildProcess {
  const [, script = '', ...args] = process.argv
  const child = fork(script, args, {
    env: { ...process.env, [CHILD_ENV_VARIABLE]: '1' },
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  })
  // An "error" event without a listener would throw. `run` handles every failure through "close".
  return child.on('error', () => undefined)
}

function hasExited({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode !== null || signalCode !== null
}
