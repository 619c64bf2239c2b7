import { dirname, relative, resolve } from 'node:path'
import { isCode } from '../../files/code/code-files'
import { existingPath } from '../../files/find/find-files'
import { ignoringAll, type IsIgnored } from '../../files/find/ignore'
import { forgiving } from '../../files/find/patterns'
import { picomatch } from '../../files/lazy'
import { isWithin, kindOf, realPathOf, splitGlob, withSlashes } from '../../files/paths'
import type { Filter, Sought } from './messages'

/** What a run depends on. */
export interface Dependencies {
  /** Each path that the config has, or could come to have. */
  readonly configs: readonly string[]
  readonly sought: readonly Sought[]
  readonly filter: Filter | undefined
  /** If it runs a module: the folder whose code that may import. */
  readonly codeFolder: string | undefined
}

interface Glob {
  readonly base: string
  readonly pattern: string
  readonly matches: (inner: string) => boolean
}

const PACKAGES_OR_DOT_FOLDER = /(?:^|\/)(?:node_modules|\.[^/]*)\//

/** Tells the paths that could change a run's result, whether or not they exist yet. */
export class Inputs {
  /** The files that the run read. */
  readonly found: ReadonlySet<string>
  /** Each path that is named, which may be a file or a folder. */
  readonly #named = new Set<string>()
  readonly #onTheWay = new Set<string>()
  readonly #globs: Glob[] = []
  readonly #outputs: ReadonlySet<string>
  readonly #isIgnored: IsIgnored

  constructor(private readonly dependencies: Dependencies) {
    const { configs, sought, filter, codeFolder } = dependencies
    this.found = new Set(sought.flatMap(({ found }) => found))
    this.#outputs = new Set(filter?.outputs)
    this.#isIgnored = ignoringAll(filter?.ignored ?? [])
    for (const { source, cwd } of sought) {
      const existing = existingPath(source, cwd)
      this.#named.add(existing ?? resolve(cwd, source))
      if (existing !== undefined) continue
      const { base, pattern } = splitGlob(source, cwd)
      if (/[*?{[(]/.test(pattern))
        this.#globs.push({
          base,
          pattern,
          matches: picomatch()(forgiving(pattern), { posix: true }),
        })
    }
    const bases = [
      ...this.#globs.map(({ base }) => base),
      ...(codeFolder === undefined ? [] : [codeFolder]),
    ]
    for (const folder of [...[...configs, ...this.#named].map((path) => dirname(path)), ...bases])
      this.#onTheWay.add(folder)
    for (const folder of this.#onTheWay) this.#onTheWay.add(dirname(folder))
  }

  /** The folders to watch from. None is a source itself, so a source can go and come back. */
  anchors(cwd: string): string[] {
    const forks = [...this.#onTheWay].filter(
      (folder) => !isWithin(folder, cwd) && isWithin(dirname(folder), cwd),
    )
    const top = forks
      .map((folder) => dirname(folder))
      .reduce((a, b) => (isWithin(a, b) ? a : b), cwd)
    const otherDrives = [...this.#onTheWay].filter(
      (folder) => dirname(folder) === folder && !isWithin(folder, cwd),
    )
    return [top, ...otherDrives]
  }

  hasFile(path: string): boolean {
    const { configs, filter } = this.dependencies
    if (configs.includes(path)) return true
    const kind = kindOf(path)
    const isOfFolder = kind === 'sdl' || (filter?.pluck === true && isCode(path))
    const isSought = (): boolean =>
      this.#named.has(path) ||
      (isOfFolder && this.#liesInNamed(dirname(path))) ||
      this.#globs.some(
        ({ base, matches }) =>
          isWithin(base, path) &&
          matches(withSlashes(relative(base, path))) &&
          (kind !== undefined || isCode(path) || this.found.has(path)),
      )
    const mayBeImported = (kind === 'json' || isCode(path)) && this.#liesInCode(dirname(path))
    if (!mayBeImported && (!isSought() || this.#isIgnored(path))) return false
    return !this.#outputs.has(path) && !this.#outputs.has(realPathOf(path))
  }

  mayHoldFiles(folder: string): boolean {
    if (this.#onTheWay.has(folder) || this.#liesInCode(folder)) return true
    return (
      (this.#liesInNamed(folder) || this.#globs.some((glob) => mayMatchBelow(glob, folder))) &&
      !this.#isIgnored(folder)
    )
  }

  #liesInNamed(folder: string): boolean {
    for (let outer = folder; ; outer = dirname(outer)) {
      if (this.#named.has(outer) && isOpenly(outer, folder)) return true
      if (outer === dirname(outer)) return false
    }
  }

  #liesInCode(folder: string): boolean {
    const { codeFolder } = this.dependencies
    return codeFolder !== undefined && isOpenly(codeFolder, folder)
  }
}

/** Whether a folder lies in another, and outside its `node_modules` and dot-folders. */
function isOpenly(outer: string, folder: string): boolean {
  return (
    isWithin(outer, folder) &&
    !PACKAGES_OR_DOT_FOLDER.test(`${withSlashes(relative(outer, folder))}/`)
  )
}

function mayMatchBelow({ base, pattern }: Glob, folder: string): boolean {
  const namesHidden = PACKAGES_OR_DOT_FOLDER.test(pattern)
  if (!(namesHidden ? isWithin : isOpenly)(base, folder)) return false
  const depthOf = (path: string): number => path.split('/').length
  return pattern.includes('**') || depthOf(withSlashes(relative(base, folder))) < depthOf(pattern)
}
