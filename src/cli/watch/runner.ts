import { fork, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { CHILD_MARK, type Message, type Progress, type Sought } from './messages'

/** All that is known of one run, which grows while it lasts. */
export interface RunState extends Omit<Progress, 'sought'> {
  readonly sought: Sought[]
}

/**
 * Runs the command in another process, so that no module can end, block or bloat the watcher.
 * That process is kept warm, and is only replaced once it has loaded a module.
 */
export class Runner {
  #child = start()
  #isClosed = false

  /** Ends with no status, if the process ended first. */
  async run(state: RunState): Promise<void> {
    if (hasEnded(this.#child)) this.#child = start()
    const child = this.#child
    await new Promise<void>((resolve) => {
      const end = (): void => {
        child.off('message', listen).off('close', end)
        resolve()
      }
      const listen = (message: Message | null): void => {
        const { sought, ...rest } = message?.schemax ?? {}
        if (sought) state.sought.push(sought)
        Object.assign(state, rest)
        if (rest.status !== undefined) end()
      }
      child.on('message', listen).once('close', end).send('run')
    })
    if (!state.runsModule) return
    await this.interrupt()
    if (!this.#isClosed) this.#child = start()
  }

  async interrupt(): Promise<void> {
    if (hasEnded(this.#child)) return
    const ended = once(this.#child, 'exit')
    this.#child.kill('SIGKILL')
    await ended
  }

  async close(): Promise<void> {
    this.#isClosed = true
    await this.interrupt()
  }
}

function start(): ChildProcess {
  const [, program = '', ...args] = process.argv
  const child = fork(program, args, {
    env: { ...process.env, [CHILD_MARK]: '1' },
    stdio: ['ignore', 'inherit', 'inherit', 'ipc'],
  })
  // Its end is noticed as "close", whatever the cause.
  return child.on('error', () => undefined)
}

function hasEnded({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode !== null || signalCode !== null
}
