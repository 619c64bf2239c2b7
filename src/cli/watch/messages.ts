// The messages that the child process sends to the watcher. watch.ts explains the two processes.

import type { IgnoreList } from '../../files/find/ignore'
import type { ExitStatus } from '../exit-status'

/** The watcher sets this environment variable for its child, which has the same arguments. */
export const CHILD_ENV_VARIABLE = 'SCHEMAX_WATCH_CHILD'

export function isWatchChild(): boolean {
  return process.env[CHILD_ENV_VARIABLE] !== undefined && process.send !== undefined
}

/** A source or an import that a run looked for, and the files that it matched. */
export interface SearchRecord {
  readonly source: string
  readonly cwd: string
  readonly matchedFiles: readonly string[]
}

/** The settings that decide which files in a source count as inputs. */
export interface FileFilter {
  readonly ignored: readonly IgnoreList[]
  /** The real paths that are never sources, such as the outputs. */
  readonly excludedPaths: readonly string[]
  readonly pluck: boolean
}

/** An update about the current run. The child sends each property as soon as it is known. */
export interface RunUpdate {
  readonly filter?: FileFilter
  readonly search?: SearchRecord
  /** The run is about to load a user's module. Node caches modules, so the child cannot be reused. */
  readonly loadsModule?: true
  /** The run has read all of its inputs. */
  readonly isPrepared?: true
  /** The run has finished. */
  readonly status?: ExitStatus
}

/** An update has its own key, because a user's module may also call `process.send`. */
export interface ChildMessage {
  readonly schemax?: RunUpdate
}
