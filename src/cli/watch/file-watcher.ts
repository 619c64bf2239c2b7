import { watch, type FSWatcher } from 'chokidar'
import { fstatSync, lstatSync, type Stats } from 'node:fs'
import { resolve } from 'node:path'
import { tryStat } from '../../files/paths'
import type { WatchedPaths } from './watched-paths'

/** The timestamp of a file can be slightly earlier than `Date.now()` was when it was written. */
const CLOCK_LAG_MS = 20

/**
 * Calls `onChange` when an input file is changed, created or deleted.
 *
 * chokidar is restarted after every run, because the inputs may have changed. A file can change
 * while chokidar is stopped, or before anyone knows that it is an input. To find those changes,
 * this class keeps a fingerprint of each file, and compares the fingerprints after each restart.
 */
export class FileWatcher {
  #chokidar: FSWatcher | undefined
  #paths: WatchedPaths | undefined
  /** The fingerprint that each input had when the latest run started. */
  #fingerprints = new Map<string, string>()
  /** The files that have changed since the latest run started. */
  readonly #changedFiles = new Set<string>()
  #runStartTime = 0

  constructor(
    private readonly onChange: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** Call this before each run. The run will see the changes so far, so they are not reported again. */
  recordRunStart(): void {
    this.#runStartTime = Date.now()
    for (const path of this.#changedFiles) {
      const stats = tryStat(path)
      if (stats) this.#fingerprints.set(path, getFingerprint(stats))
      else this.#fingerprints.delete(path)
    }
    this.#changedFiles.clear()
  }

  /**
   * Watches `paths` with a new chokidar instance. If a folder was deleted and created again, the
   * old instance would still be watching the deleted folder.
   */
  async restart(paths: WatchedPaths): Promise<void> {
    await this.#chokidar?.close()
    const existingFiles = new Map<string, Stats>()
    let isReady = false
    const chokidar = watch(paths.getRootFolders(process.cwd()), {
      alwaysStat: true,
      atomic: false,
      ignorePermissionErrors: true,
      ignored: (path, stats) => !shouldWatch(resolve(path), stats, paths),
    })
    this.#chokidar = chokidar.on('error', this.onError).on('all', (event, eventPath, stats) => {
      const path = resolve(eventPath)
      if (event.endsWith('Dir') || !paths.isInputFile(path)) return
      // Before "ready", chokidar emits "add" for each file that already exists.
      if (!isReady && event === 'add' && stats) existingFiles.set(path, stats)
      else this.#reportChange(path)
    })
    await new Promise<void>((onReady) => chokidar.once('ready', onReady))
    isReady = true
    this.#reportMissedChanges(existingFiles, paths)
  }

  #reportMissedChanges(existingFiles: ReadonlyMap<string, Stats>, paths: WatchedPaths): void {
    const oldFingerprints = this.#fingerprints
    const oldPaths = this.#paths
    this.#fingerprints = new Map(
      Array.from(existingFiles, ([path, stats]) => [path, getFingerprint(stats)]),
    )
    this.#paths = paths

    for (const [path, stats] of existingFiles) {
      // A file that was not watched before has no fingerprint, so its timestamp decides.
      const hasChanged = oldPaths?.isInputFile(path)
        ? oldFingerprints.get(path) !== getFingerprint(stats)
        : stats.ctimeMs > this.#runStartTime - CLOCK_LAG_MS
      if (hasChanged) this.#reportChange(path)
    }
    for (const path of [...oldFingerprints.keys(), ...paths.matchedFiles]) {
      if (!existingFiles.has(path) && paths.isInputFile(path) && isDeleted(path))
        this.#reportChange(path)
    }
  }

  #reportChange(path: string): void {
    if (isRedirectedOutput(path)) return
    this.#changedFiles.add(path)
    this.onChange()
  }
}

/** chokidar asks about each path twice: first without `stats`, and then with them. */
function shouldWatch(path: string, stats: Stats | undefined, paths: WatchedPaths): boolean {
  return (
    (!stats?.isDirectory() && paths.isInputFile(path)) ||
    (!stats?.isFile() && paths.mayContainInputs(path))
  )
}

function getFingerprint({ ino, size, mtimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs}`
}

/** A broken symbolic link does not count as deleted. If it did, every run would start another. */
function isDeleted(path: string): boolean {
  try {
    lstatSync(path)
    return false
  } catch {
    return true
  }
}

/** Whether the shell sends our standard output or error to this file, as in `> schema.graphql`. */
function isRedirectedOutput(path: string): boolean {
  const stats = tryStat(path)
  return [1, 2]
    .map((descriptor) => fstatSync(descriptor))
    .some(({ dev, ino }) => dev === stats?.dev && ino === stats.ino)
}
