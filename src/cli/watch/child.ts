import { kindOf } from '../../files/paths'
import { execute } from '../job/execute'
import type { Call, Observer } from '../job/job'
import { flushOutput } from '../terminal/streams'
import { CHILD_MARK, type Message, type Progress } from './messages'

function tell(progress: Progress): void {
  process.send?.({ schemax: progress } satisfies Message)
}

const observer: Observer = {
  onProject({ ignored, search: { excluded = [], pluck = false } }) {
    tell({ filter: { ignored, outputs: [...excluded], pluck } })
  },
  onSearch(source, cwd, found) {
    tell({ sought: { source, cwd, found } })
  },
  onLoad({ path, isPlucked }) {
    if (kindOf(path) === 'module' && !isPlucked) tell({ runsModule: true })
  },
  onPrepared() {
    tell({ isPrepared: true })
  },
}

/** Does a run each time that the watcher asks, until the watcher is gone. */
export async function serveRuns(call: Call): Promise<void> {
  Reflect.deleteProperty(process.env, CHILD_MARK)
  process.once('disconnect', () => process.exit())
  while (process.connected) {
    await new Promise((asked) => process.once('message', asked))
    // With nothing else to wait for, Node can tell that a module never finishes loading.
    process.channel?.unref()
    const status = await execute(call, observer)
    await flushOutput()
    process.channel?.ref()
    tell({ status })
  }
}
