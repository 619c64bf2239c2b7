// Applies the `paths` and `baseUrl` of the nearest tsconfig.json to the path of an import line.
// Modules get their aliases from jiti. jiti only resolves a path to one existing file, and an import
// line may be a glob, so this file maps a path without looking for the result.

import { resolve } from 'node:path'
import { isRecord, toArray } from '../../util/collections'
import { TsconfigReader, type Tsconfig } from '../tsconfig'

/** In any option, this is the folder of the nearest tsconfig, and not that of an extended file. */
const CONFIG_DIR = '${configDir}'

/** A path or a glob, and the folder that it is relative to. */
interface Target {
  readonly cwd: string
  readonly source: string
}

export interface AliasResult {
  /** The paths to try, in order. */
  readonly targets: readonly Target[]
  /** A tsconfig that could not be read in full, so that targets may be missing. */
  readonly unreadable: string | undefined
}

/** Reads each tsconfig once, when an import first needs it. */
export class TsconfigPaths {
  readonly #reader: TsconfigReader

  constructor(onRead: (path: string) => void) {
    this.#reader = new TsconfigReader(onRead)
  }

  /** Maps a bare path that a file in `folder` imports. */
  resolve(path: string, folder: string): AliasResult {
    const tsconfig = this.#reader.readNearest(folder)
    return { targets: tsconfig ? mapPath(path, tsconfig) : [], unreadable: tsconfig?.unreadable }
  }
}

function mapPath(path: string, { folder, options: { paths, baseUrl } }: Tsconfig): Target[] {
  const toTarget = (source: string, cwd: string): Target =>
    source.startsWith(CONFIG_DIR)
      ? { cwd: folder, source: `./${source.slice(CONFIG_DIR.length)}` }
      : { cwd, source }
  const base = typeof baseUrl?.value === 'string' && toTarget(baseUrl.value, baseUrl.folder)
  const baseFolder = base ? resolve(base.cwd, base.source) : undefined
  const aliased =
    paths && isRecord(paths.value)
      ? applyAliases(path, paths.value).map((source) =>
          toTarget(source, baseFolder ?? paths.folder),
        )
      : []
  return baseFolder === undefined ? aliased : [...aliased, { cwd: baseFolder, source: path }]
}

/** As in TypeScript, an exact alias wins, and then the pattern with the longest prefix. */
function applyAliases(path: string, aliases: Record<string, unknown>): string[] {
  const getTargets = (alias: string): string[] =>
    toArray(aliases[alias]).filter((target) => typeof target === 'string')
  if (!path.includes('*') && Object.hasOwn(aliases, path)) return getTargets(path)
  const [best] = Object.keys(aliases)
    .flatMap((alias) => {
      const [prefix = '', suffix] = alias.split('*')
      if (suffix === undefined || !path.startsWith(prefix)) return []
      const rest = path.slice(prefix.length)
      if (!rest.endsWith(suffix)) return []
      return { alias, prefix, wildcard: rest.slice(0, rest.length - suffix.length) }
    })
    .sort((a, b) => b.prefix.length - a.prefix.length)
  return best
    ? getTargets(best.alias).map((target) => target.replace('*', () => best.wildcard))
    : []
}
