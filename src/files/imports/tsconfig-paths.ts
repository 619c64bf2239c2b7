// Applies the `paths` and `baseUrl` of the nearest tsconfig.json to the path of an import line.
// Modules get their aliases from jiti. jiti only resolves a path to one existing file, and an import
// line may be a glob, so this file maps a path without looking for the result.

import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import type { ParseError } from 'jsonc-parser'
import { getOrAdd, isRecord, toArray } from '../../util/collections'
import { sortDependenciesFirst } from '../../util/topological-sort'
import { loadJsoncParser } from '../lazy'
import { getRealPath, tryStat } from '../paths'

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

/** Each option has the folder of the file that sets it. The value `null` resets an option. */
interface Options {
  readonly paths?: { readonly value: unknown; readonly folder: string }
  readonly baseUrl?: { readonly value: unknown; readonly folder: string }
}

interface Tsconfig {
  readonly folder: string
  readonly options: Options
  readonly unreadable: string | undefined
}

interface TsconfigFile {
  readonly options: Options
  readonly extendedPaths: readonly string[]
  readonly isComplete: boolean
}

/** Reads each tsconfig once, when an import first needs it. */
export class TsconfigPaths {
  readonly #tsconfigs = new Map<string, Tsconfig>()
  readonly #files = new Map<string, TsconfigFile>()

  constructor(private readonly onRead: (path: string) => void) {}

  /** Maps a bare path that a file in `folder` imports. */
  resolve(path: string, folder: string): AliasResult {
    const tsconfigPath = findNearestTsconfig(folder)
    if (tsconfigPath === undefined) return { targets: [], unreadable: undefined }
    const tsconfig = getOrAdd(this.#tsconfigs, tsconfigPath, () => this.#load(tsconfigPath))
    return { targets: mapPath(path, tsconfig), unreadable: tsconfig.unreadable }
  }

  /** A file overrides the files that it extends, and a later one of those overrides an earlier. */
  #load(tsconfigPath: string): Tsconfig {
    const read = (path: string): TsconfigFile =>
      getOrAdd(this.#files, path, () => {
        this.onRead(path)
        return readTsconfigFile(path)
      })
    const paths = sortDependenciesFirst([tsconfigPath], (path) => read(path).extendedPaths)
    const merged = new Map<string, Options>()
    for (const path of paths) {
      const { options, extendedPaths } = read(path)
      const layers = [...extendedPaths.map((extended) => merged.get(extended)), options]
      merged.set(
        path,
        layers.reduce<Options>((all, layer) => ({ ...all, ...layer }), {}),
      )
    }
    return {
      folder: dirname(tsconfigPath),
      options: merged.get(tsconfigPath) ?? {},
      unreadable: paths.find((path) => !read(path).isComplete),
    }
  }
}

function findNearestTsconfig(start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    const path = join(folder, 'tsconfig.json')
    if (isFile(path)) return path
    if (folder === dirname(folder)) return undefined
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

/** Returns what can be read. For example, the file may extend a package that is not installed. */
function readTsconfigFile(path: string): TsconfigFile {
  const { json, isValid } = readJson(path)
  const compilerOptions = isRecord(json.compilerOptions) ? json.compilerOptions : {}
  const { paths, baseUrl } = compilerOptions
  const folder = dirname(path)
  const extended = toArray(json.extends ?? undefined).map((name) =>
    typeof name === 'string' ? findExtendedFile(name, path) : undefined,
  )
  return {
    options: {
      ...(paths !== undefined && { paths: { value: paths, folder } }),
      ...(baseUrl !== undefined && { baseUrl: { value: baseUrl, folder } }),
    },
    extendedPaths: extended.filter((file) => file !== undefined),
    isComplete: isValid && !extended.includes(undefined),
  }
}

/** `extends` names a file, with or without `.json`, or a package or a file in a package. */
function findExtendedFile(name: string, tsconfigPath: string): string | undefined {
  if (/^\.\.?(?:[/\\]|$)/.test(name) || isAbsolute(name)) {
    const path = resolve(dirname(tsconfigPath), name.replaceAll('\\', '/'))
    return [path, `${path}.json`, join(path, 'tsconfig.json')].find(isFile)
  }
  const nodeRequire = createRequire(tsconfigPath)
  try {
    // This follows the package's `exports`. It may also find the package's code, which is no use.
    const path = nodeRequire.resolve(name)
    if (path.endsWith('.json')) return path
  } catch {
    // A package that only holds a tsconfig has no entry point.
  }
  for (const modulesFolder of nodeRequire.resolve.paths(name) ?? []) {
    const path = join(modulesFolder, name)
    const { tsconfig } = readJson(join(path, 'package.json')).json
    const defaultFile = join(path, typeof tsconfig === 'string' ? tsconfig : 'tsconfig.json')
    const found = [path, `${path}.json`, defaultFile].find(isFile)
    if (found !== undefined) return getRealPath(found)
  }
  return undefined
}

/** A tsconfig may have comments, trailing commas and a byte order mark, or be empty. */
function readJson(path: string): { json: Record<string, unknown>; isValid: boolean } {
  try {
    const text = readFileSync(path, 'utf8').replace(/^\uFEFF/, '')
    const errors: ParseError[] = []
    const options = { allowTrailingComma: true, allowEmptyContent: true }
    const json: unknown = loadJsoncParser().parse(text, errors, options)
    return { json: isRecord(json) ? json : {}, isValid: errors.length === 0 }
  } catch {
    return { json: {}, isValid: false }
  }
}

function isFile(path: string): boolean {
  return tryStat(path)?.isFile() === true
}
