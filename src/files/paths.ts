import { realpathSync, statSync, type Stats } from 'node:fs'
import { extname, isAbsolute, relative, resolve, sep } from 'node:path'
import { type Hint } from '../core/diagnostics/hint'
import { createNamedLocation } from '../core/diagnostics/origin'
import { ProblemError } from '../core/diagnostics/report'
import { SDL_EXTENSIONS } from '../core/read/sdl/import-lines'
import { getErrorMessage } from '../util/text'

export type FileKind = 'sdl' | 'json' | 'module'

const EXTENSIONS: Readonly<Record<FileKind, readonly string[]>> = {
  sdl: SDL_EXTENSIONS,
  json: ['.json'],
  module: ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts'],
}

export function extensionOf(path: string): string {
  return extname(path).toLowerCase()
}

export function kindOf(path: string): FileKind | undefined {
  const extension = extensionOf(path)
  return (['sdl', 'json', 'module'] as const).find((kind) => EXTENSIONS[kind].includes(extension))
}

export function withSlashes(path: string): string {
  return path.replaceAll(sep, '/')
}

/** What diagnostics call a path. */
export function nameOf(path: string, cwd: string): string {
  return withSlashes(relative(cwd, path)) || '.'
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path)
  } catch {
    return undefined
  }
}

/** What tells files apart. One that does not exist keeps its path. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path)
  } catch {
    return path
  }
}

/** Parts a glob into its longest start that exists as a folder, taken literally, and the rest. */
export function splitGlob(glob: string, cwd: string): { base: string; pattern: string } {
  const segments = glob.replaceAll('\\', '/').split('/')
  const baseOf = (count: number): string =>
    resolve(cwd, count === 0 ? '' : `${segments.slice(0, count).join('/')}/`)
  let count = 0
  while (count < segments.length - 1 && statOf(baseOf(count + 1))?.isDirectory()) count++
  return { base: baseOf(count), pattern: segments.slice(count).join('/') }
}

const REASONS: Readonly<Record<string, string>> = {
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ELOOP: 'its links go in a circle',
  ENOENT: 'it does not exist, or is a link to nothing',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'a part of its path is not a folder',
}

export function codeOf(error: unknown): string {
  return String((error as NodeJS.ErrnoException | undefined)?.code)
}

export function reasonOf(error: unknown): string {
  return REASONS[codeOf(error)] ?? getErrorMessage(error)
}

export function unreadable(name: string, message: string, hint?: Hint): ProblemError {
  return new ProblemError({
    code: 'unreadable-source',
    message,
    at: [createNamedLocation(name)],
    hint,
  })
}

/** Whether a path is a folder, or lies in it. */
export function isWithin(folder: string, path: string): boolean {
  const inner = relative(folder, path)
  return inner !== '..' && !inner.startsWith(`..${sep}`) && !isAbsolute(inner)
}

export interface SourceFile {
  readonly path: string
  /** Its path from the working directory, with `/`. */
  readonly name: string
  /** Whether it is code that is read for its tags, and never run. */
  readonly isPlucked?: boolean
}
