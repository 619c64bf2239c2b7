import { readdirSync, type Dirent } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import type { Report } from '../../core/diagnostics/report'
import { compareStrings } from '../../util/collections'
import { tinyglobby } from '../lazy'
import {
  codeOf,
  kindOf,
  nameOf,
  realPathOf,
  reasonOf,
  splitGlob,
  statOf,
  unreadable,
  withSlashes,
} from '../paths'
import type { IsIgnored } from './ignore'
import { forgiving, progressIn } from './patterns'

/** What macOS and Emacs leave beside a file, under its extension. */
const LITTER = /^\.[_#]/

type Entry = Pick<Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>

/** Searches the folders of one source. A link is followed only where it can give something new. */
export class Walker {
  /** Whether it passed over an ignored folder, which may have held matches. */
  hasIgnored = false

  constructor(
    private readonly cwd: string,
    private readonly isIgnored: IsIgnored,
    private readonly report: Report,
  ) {}

  /** Every file under a folder, but for those in `node_modules` and dot-folders. */
  filesUnder(folder: string): string[] {
    const isNew = newFolders(folder, () => '')
    const under = (inner: string): string[] =>
      this.#list(inner, isNew, false).flatMap((entry) => {
        const path = join(inner, entry.name)
        if (entry.isFile()) return path
        return entry.name.startsWith('.') ? [] : under(path)
      })
    return under(folder)
  }

  /** A glob that names no extension, such as `api/**`, gives only the files of a known kind. */
  filesMatching(glob: string, isAlsoKnown?: (path: string) => boolean): string[] {
    const { base, pattern } = splitGlob(glob, this.cwd)
    const wantsPackages = pattern.includes('node_modules')
    const isNew = newFolders(base, progressIn(forgiving(pattern)))
    const list = (folder: string): Entry[] => this.#list(resolve(folder), isNew, wantsPackages)
    const matches = tinyglobby().globSync(forgiving(pattern), {
      cwd: base,
      expandDirectories: false,
      fs: { readdirSync: list as never },
    })
    const namesFiles = !/\*$/.test(pattern)
    return matches
      .filter((match) => namesFiles || kindOf(match) !== undefined || isAlsoKnown?.(match))
      .map((match) => join(base, match))
  }

  /** Lists a folder with its links resolved. tinyglobby would pass over one that it cannot read. */
  #list(folder: string, isNew: (folder: string) => boolean, wantsPackages: boolean): Entry[] {
    if (this.isIgnored(folder)) {
      this.hasIgnored = true
      return []
    }

    if (!isNew(folder)) return []
    try {
      return readdirSync(folder, { withFileTypes: true })
        .filter(({ name }) => !LITTER.test(name) && (wantsPackages || name !== 'node_modules'))
        .map((entry) => (entry.isSymbolicLink() ? followed(entry.name, folder) : entry))
        .filter((entry) => entry.isFile() || entry.isDirectory())
        .sort((a, b) => compareStrings(a.name, b.name))
    } catch (error) {
      // tinyglobby starts at the first folders of a pattern, whether or not they exist.
      if (['ENOENT', 'ENOTDIR'].includes(codeOf(error))) return []
      const name = nameOf(folder, this.cwd)
      this.report.error(
        unreadable(name, `The folder ${name} cannot be read: ${reasonOf(error)}.`).problem,
      )
      return []
    }
  }
}

/**
 * A folder is listed under its own path, and through a link only if no path has led there with the
 * same progress. So links neither hide a file, nor circle, nor multiply the work.
 */
function newFolders(
  base: string,
  progressOf: (inner: string) => string,
): (folder: string) => boolean {
  const realBase = realPathOf(base)
  const listed = new Set<string>()
  return (folder) => {
    const inner = relative(base, folder)
    const real = realPathOf(folder)
    const key = `${progressOf(withSlashes(inner))} ${real}`
    const isNew = !listed.has(key) || real === join(realBase, inner)
    listed.add(key)
    return isNew
  }
}

/** A link to nothing counts as a file, so that reading it is an error if it is wanted. */
function followed(name: string, folder: string): Entry {
  const target = statOf(join(folder, name))
  return {
    name,
    isFile: () => target?.isFile() ?? true,
    isDirectory: () => target?.isDirectory() ?? false,
    isSymbolicLink: () => false,
  }
}
