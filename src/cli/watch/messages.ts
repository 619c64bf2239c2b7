// What a watcher and the process that does its runs say to each other.

import type { Ignored } from '../../files/find/ignore'
import type { Status } from '../status'

export const CHILD_MARK = 'SCHEMAX_WATCH_CHILD'

export function isWatchersChild(): boolean {
  return process.env[CHILD_MARK] !== undefined && process.send !== undefined
}

/** A source or an import, and the files that it gave. */
export interface Sought {
  readonly source: string
  readonly cwd: string
  readonly found: readonly string[]
}

export interface Filter {
  readonly ignored: readonly Ignored[]
  readonly outputs: readonly string[]
  readonly pluck: boolean
}

/** News of a run. Each key is set when that much is known. */
export interface Progress {
  readonly filter?: Filter
  readonly sought?: Sought
  /** It is about to run a module, which Node would never load again. */
  readonly runsModule?: true
  /** All its inputs are read. */
  readonly isPrepared?: true
  readonly status?: Status
}

/** A module that is loaded may send messages of its own. */
export interface Message {
  readonly schemax?: Progress
}
