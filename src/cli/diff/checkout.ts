import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, isAbsolute, join, relative, resolve } from 'node:path'
import { isCode } from '../../files/code/code-files'
import { isWithin, kindOf, realPathOf, statOf } from '../../files/paths'
import { contentsOf, entriesOf, prefixInRepository, type Entry } from './git'

/** Some files of a revision, in a folder of their own, so that they are found and read like today's. */
export interface Checkout {
  /** What stands for the working directory. */
  readonly cwd: string
  /** Where a path of the working tree is in the checkout, if it lies in the repository. */
  readonly thenOf: (path: string) => string | undefined
  readonly todayOf: (path: string) => string
  /** Their paths in the working tree. The revision does not hold their files. */
  readonly submodules: readonly string[]
}

/** Every SDL file is checked out, since imports may lead to any. So is all that `wanted` holds. */
export async function withCheckout<T>(
  revision: string,
  wanted: string,
  work: (checkout: Checkout) => Promise<T>,
): Promise<T> {
  const prefix = prefixInRepository()
  const top = resolve(prefix.replace(/[^/]+/g, '..'))
  const entries = entriesOf(revision).filter(({ path }) => !path.split(/[\\/]/).includes('..'))
  const root = realPathOf(mkdtempSync(join(tmpdir(), 'schemax-')))
  const thenOf = (path: string): string | undefined =>
    isWithin(top, path) ? join(root, relative(top, path)) : undefined
  const isNeeded = ({ kind, path }: Entry): boolean => {
    if (kind !== 'file') return kind === 'link'
    const today = join(top, path)
    if (kindOf(path) === 'sdl' || today === wanted) return true
    return (kindOf(path) === 'json' || isCode(path)) && isWithin(wanted, today)
  }
  try {
    const contents = contentsOf(entries.filter(isNeeded))
    const links = new Map<string, string>()
    for (const [{ kind, path }, content] of contents) {
      mkdirSync(dirname(join(root, path)), { recursive: true })
      if (kind === 'file') writeFileSync(join(root, path), content)
      else links.set(path, content.toString())
    }
    // Packages are in no revision, so an import finds today's.
    for (const folder of foldersOf(contents.keys())) {
      const packages = join(folder, 'node_modules')
      if (statOf(join(top, packages)) && !statOf(join(root, packages)) && !links.has(packages))
        symlinkSync(join(top, packages), join(root, packages), 'junction')
    }
    // Links come last, so that nothing is written through one.
    for (const [path, target] of links) {
      const today = isAbsolute(target) ? target : join(top, dirname(path), target)
      symlinkSync(thenOf(today) ?? today, join(root, path))
    }
    const cwd = join(root, prefix)
    const submodules = entries
      .filter(({ kind }) => kind === 'submodule')
      .map(({ path }) => join(top, path))
    const todayOf = (path: string): string =>
      isWithin(root, path) ? join(top, relative(root, path)) : path
    return await work({ cwd, thenOf, todayOf, submodules })
  } finally {
    rmSync(root, { recursive: true, force: true })
  }
}

function foldersOf(entries: Iterable<Entry>): Set<string> {
  const folders = new Set(Array.from(entries, ({ path }) => dirname(path)))
  for (const folder of folders) folders.add(dirname(folder))
  return folders
}
