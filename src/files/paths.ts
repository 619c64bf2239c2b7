// Helpers for paths, and for telling from its extension what a file contains.

import { realpathSync, statSync, type Stats } from 'node:fs'
import { extname, isAbsolute, relative, resolve, sep } from 'node:path'
import { SDL_EXTENSIONS } from '../core/read/sdl/import-syntax'
import { compareStrings } from '../util/collections'

export type FileKind = 'sdl' | 'json' | 'module'

const EXTENSIONS: Readonly<Record<FileKind, readonly string[]>> = {
  sdl: SDL_EXTENSIONS,
  json: ['.json'],
  module: ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts'],
}

/** Returns the extension in lower case, with its dot. */
export function getExtension(path: string): string {
  return extname(path).toLowerCase()
}

/** Returns `undefined` if the extension is unknown. */
export function getFileKind(path: string): FileKind | undefined {
  const extension = getExtension(path)
  return (['sdl', 'json', 'module'] as const).find((kind) => EXTENSIONS[kind].includes(extension))
}

export function toForwardSlashes(path: string): string {
  return path.replaceAll(sep, '/')
}

/** Returns a sorted copy. The order does not depend on the locale or the path separator. */
export function sortPaths(paths: readonly string[]): string[] {
  return paths.toSorted((a, b) => compareStrings(toForwardSlashes(a), toForwardSlashes(b)))
}

/** Returns the path as diagnostics show it: relative to `cwd`, with forward slashes. */
export function getDisplayPath(path: string, cwd: string): string {
  return toForwardSlashes(relative(cwd, path)) || '.'
}

/** Returns `undefined` if the path does not exist or cannot be accessed. */
export function tryStat(path: string): Stats | undefined {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}

/**
 * Resolves symbolic links, so that two paths to the same file are equal. A path that cannot be
 * resolved is returned unchanged.
 */
export function getRealPath(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return path
  }
}

/**
 * Splits a glob into the longest prefix that is an existing folder, and the remaining pattern. The
 * prefix is taken literally. For example, if the folder `app/[id]` exists, `app/[id]/*.gql` has
 * that folder as its base, and the pattern `*.gql`.
 */
export function splitGlob(glob: string, cwd: string): { base: string; pattern: string } {
  const segments = glob.replaceAll('\\', '/').split('/')
  const getBase = (count: number): string =>
    resolve(cwd, count === 0 ? '' : `${segments.slice(0, count).join('/')}/`)
  let count = 0
  while (count < segments.length - 1 && tryStat(getBase(count + 1))?.isDirectory()) count++
  return { base: getBase(count), pattern: segments.slice(count).join('/') }
}

/** Whether `path` is `folder` itself, or is inside it at any depth. */
export function isWithin(folder: string, path: string): boolean {
  const relativePath = relative(folder, path)
  return relativePath !== '..' && !relativePath.startsWith(`..${sep}`) && !isAbsolute(relativePath)
}
