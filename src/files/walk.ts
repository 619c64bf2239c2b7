import { readdirSync, type Dirent } from 'node:fs'
import { join } from 'node:path'
import type { Report } from '../core/diagnostics/report'
import { byCodeUnits } from '../core/model/collections'
import type { IsIgnored } from './ignore'
import { tinyglobby } from './lazy'
import {
  codeOf,
  kindOf,
  nameOf,
  realPathOf,
  reasonOf,
  splitGlob,
  statOf,
  unreadable,
} from './paths'

/** What macOS and Emacs leave beside a file, under its extension. */
const LITTER = /^\.[_#]/

type Entry = Pick<Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>

/** Searches the folders of one source. Each real folder is listed once, so links cannot circle. */
export class Walker {
  /** Whether it passed over an ignored folder, which may have held matches. */
  hasIgnored = false
  readonly #listed = new Set<string>()

  constructor(
    private readonly cwd: string,
    private readonly isIgnored: IsIgnored,
    private readonly report: Report,
  ) {}

  /** Every file under a folder, but for those in `node_modules` and dot-folders. */
  filesUnder(folder: string): string[] {
    return this.#list(folder, false).flatMap((entry) => {
      const path = join(folder, entry.name)
      if (entry.isFile()) return path
      return entry.name.startsWith('.') ? [] : this.filesUnder(path)
    })
  }

  /** A glob that names no extension, such as `api/**`, gives only the files of a known kind. */
  filesMatching(glob: string): string[] {
    const { base, pattern } = splitGlob(glob, this.cwd)
    const wantsPackages = pattern.includes('node_modules')
    const matches = tinyglobby().globSync(forgiving(pattern), {
      cwd: base,
      expandDirectories: false,
      fs: { readdirSync: ((folder: string) => this.#list(folder, wantsPackages)) as never },
    })
    const namesFiles = !/\*$/.test(pattern)
    return matches.filter((match) => namesFiles || kindOf(match)).map((match) => join(base, match))
  }

  /** Lists a folder with its links resolved. tinyglobby would pass over one that it cannot read. */
  #list(folder: string, wantsPackages: boolean): Entry[] {
    if (this.isIgnored(folder)) {
      this.hasIgnored = true
      return []
    }

    const real = realPathOf(folder)
    if (this.#listed.has(real)) return []
    this.#listed.add(real)
    try {
      return readdirSync(folder, { withFileTypes: true })
        .filter(({ name }) => !LITTER.test(name) && (wantsPackages || name !== 'node_modules'))
        .map((entry) => (entry.isSymbolicLink() ? followed(entry.name, folder) : entry))
        .filter((entry) => entry.isFile() || entry.isDirectory())
        .sort((a, b) => byCodeUnits(a.name, b.name))
    } catch (error) {
      // tinyglobby starts at the first folders of a pattern, whether or not they exist.
      if (['ENOENT', 'ENOTDIR'].includes(codeOf(error))) return []
      const name = nameOf(folder, this.cwd)
      this.report.error(
        unreadable(name, `The folder ${name} cannot be read: ${reasonOf(error)}.`).fault,
      )
      return []
    }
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

/** Matches the known extensions in any letter case, and folders like `(admin)` as they are spelt. */
function forgiving(pattern: string): string {
  const anyCase = (word: string): string =>
    word.replace(/./g, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`)
  return pattern
    .replace(/(?<=[.{,(|])(?:graphqls?|gql|json)(?=(?:[,})|][^/]*)?$)/gi, anyCase)
    .replace(/(?<=^|\/)\(([^()|/]*)\)(?=\/)/g, '\\($1\\)')
}
