import { watch, type FSWatcher } from 'chokidar'
import { fstatSync, lstatSync, type Stats } from 'node:fs'
import { resolve } from 'node:path'
import { statOf } from '../../files/paths'
import type { Inputs } from './inputs'

/** A file's clock runs a little behind the process's. */
const CLOCK_LAG_MS = 20

/** Calls back when an input changes, comes or goes, and misses nothing while it changes what it watches. */
export class Sentry {
  #watcher: FSWatcher | undefined
  #inputs: Inputs | undefined
  /** Each input, as it was when the last run began. */
  #stamps = new Map<string, string>()
  readonly #touched = new Set<string>()
  #runStart = 0

  constructor(
    private readonly onChange: () => void,
    private readonly onError: (error: unknown) => void,
  ) {}

  noteRunStart(): void {
    this.#runStart = Date.now()
    for (const path of this.#touched) {
      const stats = statOf(path)
      if (stats) this.#stamps.set(path, stampOf(stats))
      else this.#stamps.delete(path)
    }
    this.#touched.clear()
  }

  /** Starts afresh, since a watcher stays with a folder that was deleted, and not with its successor. */
  async follow(inputs: Inputs): Promise<void> {
    await this.#watcher?.close()
    const present = new Map<string, Stats>()
    let isReady = false
    const watcher = watch(inputs.anchors(process.cwd()), {
      alwaysStat: true,
      atomic: false,
      ignorePermissionErrors: true,
      ignored: (path, stats) => !isWanted(resolve(path), stats, inputs),
    })
    this.#watcher = watcher.on('error', this.onError).on('all', (event, given, stats) => {
      const path = resolve(given)
      if (event.endsWith('Dir') || !inputs.hasFile(path)) return
      if (!isReady && event === 'add' && stats) present.set(path, stats)
      else this.#touch(path)
    })
    await new Promise<void>((ready) => watcher.once('ready', ready))
    isReady = true
    this.#compare(present, inputs)
  }

  /** Finds what happened while nothing was watching. */
  #compare(present: ReadonlyMap<string, Stats>, inputs: Inputs): void {
    const [stamps, former] = [this.#stamps, this.#inputs]
    this.#stamps = new Map(Array.from(present, ([path, stats]) => [path, stampOf(stats)]))
    this.#inputs = inputs
    for (const [path, stats] of present) {
      const isChanged = former?.hasFile(path)
        ? stamps.get(path) !== stampOf(stats)
        : stats.ctimeMs > this.#runStart - CLOCK_LAG_MS
      if (isChanged) this.#touch(path)
    }
    for (const path of [...stamps.keys(), ...inputs.found])
      if (!present.has(path) && inputs.hasFile(path) && isGone(path)) this.#touch(path)
  }

  #touch(path: string): void {
    if (isOwnStream(path)) return
    this.#touched.add(path)
    this.onChange()
  }
}

/** chokidar asks about each path twice, and only the second time knows what it is. */
function isWanted(path: string, stats: Stats | undefined, inputs: Inputs): boolean {
  return (
    (!stats?.isDirectory() && inputs.hasFile(path)) ||
    (!stats?.isFile() && inputs.mayHoldFiles(path))
  )
}

function stampOf({ ino, size, mtimeMs }: Stats): string {
  return `${ino} ${size} ${mtimeMs}`
}

/** A link to nothing is still there, and is a fault that stays until it changes. */
function isGone(path: string): boolean {
  try {
    lstatSync(path)
    return false
  } catch {
    return true
  }
}

/** The file that a shell sends this command's own output to. */
function isOwnStream(path: string): boolean {
  const stats = statOf(path)
  return [1, 2]
    .map((descriptor) => fstatSync(descriptor))
    .some(({ dev, ino }) => dev === stats?.dev && ino === stats.ino)
}
