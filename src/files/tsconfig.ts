// Reads the `compilerOptions` of the tsconfig.json that applies to a folder, and follows `extends`.

import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import type { ParseError } from 'jsonc-parser'
import { getOrAdd, isRecord, toArray } from '../util/collections'
import { sortDependenciesFirst } from '../util/topological-sort'
import { loadJsoncParser } from './lazy'
import { getRealPath, tryStat } from './paths'

const OPTION_NAMES = ['baseUrl', 'module', 'paths'] as const

/** Each option has the folder of the file that sets it. The value `null` resets an option. */
type Options = Partial<
  Record<(typeof OPTION_NAMES)[number], { readonly value: unknown; readonly folder: string }>
>

export interface Tsconfig {
  readonly folder: string
  readonly options: Readonly<Options>
  /** A file that could not be read in full, so that options may be missing. */
  readonly unreadable: string | undefined
}

interface TsconfigFile {
  readonly options: Options
  readonly extendedPaths: readonly string[]
  readonly isComplete: boolean
}

/** Reads each file once, when it is first needed. */
export class TsconfigReader {
  readonly #tsconfigs = new Map<string, Tsconfig>()
  readonly #files = new Map<string, TsconfigFile>()

  constructor(private readonly onRead?: (path: string) => void) {}

  readNearest(folder: string): Tsconfig | undefined {
    const path = findNearestFile('tsconfig.json', folder)
    return path === undefined ? undefined : getOrAdd(this.#tsconfigs, path, () => this.#load(path))
  }

  /** A file overrides the files that it extends, and a later one of those overrides an earlier. */
  #load(tsconfigPath: string): Tsconfig {
    const read = (path: string): TsconfigFile =>
      getOrAdd(this.#files, path, () => {
        this.onRead?.(path)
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

/** Looks in the folder `start`, and then in each of its parents. */
export function findNearestFile(name: string, start: string): string | undefined {
  for (let folder = start; ; folder = dirname(folder)) {
    const path = join(folder, name)
    if (isFile(path)) return path
    if (folder === dirname(folder)) return undefined
  }
}

/** Returns what can be read. For example, the file may extend a package that is not installed. */
function readTsconfigFile(path: string): TsconfigFile {
  const { json, isValid } = readJson(path)
  const compilerOptions = isRecord(json.compilerOptions) ? json.compilerOptions : {}
  const options: Options = {}
  for (const name of OPTION_NAMES) {
    const value = compilerOptions[name]
    if (value !== undefined) options[name] = { value, folder: dirname(path) }
  }
  const extended = toArray(json.extends ?? undefined).map((name) =>
    typeof name === 'string' ? findExtendedFile(name, path) : undefined,
  )
  return {
    options,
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
export function readJson(path: string): { json: Record<string, unknown>; isValid: boolean } {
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
