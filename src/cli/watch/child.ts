// The child process of watch mode. It runs the command, and tells the watcher what each run reads.

import { getFileKind } from '../../files/paths'
import { executeCommand } from '../job/execute'
import type { Invocation, JobObserver } from '../job/job'
import { flushOutput } from '../terminal/streams'
import { CHILD_ENV_VARIABLE, type ChildMessage, type RunUpdate } from './messages'

function sendUpdate(update: RunUpdate): void {
  process.send?.({ schemax: update } satisfies ChildMessage)
}

const observer: JobObserver = {
  onProject({ ignored, search: { excluded = [], pluck = false } }) {
    sendUpdate({ filter: { ignored, excludedPaths: [...excluded], pluck } })
  },
  onSearch(source, cwd, matchedFiles) {
    sendUpdate({ search: { source, cwd, matchedFiles } })
  },
  onLoad({ path, isPlucked }) {
    if (getFileKind(path) === 'module' && !isPlucked) sendUpdate({ loadsModule: true })
  },
  onPrepared() {
    sendUpdate({ isPrepared: true })
  },
}

/** Runs the command each time that the watcher sends a message, until the watcher exits. */
export async function serveRunRequests(invocation: Invocation): Promise<void> {
  // A process that a user's module starts must not inherit the variable.
  Reflect.deleteProperty(process.env, CHILD_ENV_VARIABLE)
  process.once('disconnect', () => process.exit())
  while (process.connected) {
    await new Promise((resolve) => process.once('message', resolve))
    // The channel must not keep the event loop alive during a run. Otherwise the `beforeExit`
    // handler in bin.ts could not detect a module that never finishes loading.
    process.channel?.unref()
    const status = await executeCommand(invocation, observer)
    await flushOutput()
    process.channel?.ref()
    sendUpdate({ status })
  }
}
