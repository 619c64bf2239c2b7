// Decides which paths are left out by the `ignore` option, or by sources that start with `!`.

import { relative, resolve } from 'node:path'
import { loadPicomatch } from '../lazy'
import { isWithin, splitGlob, toForwardSlashes, tryStat } from '../paths'
import { toLenientGlob } from './patterns'

/** Tests the absolute path of a file or a folder. */
export type IsIgnored = (path: string) => boolean

/** Paths and globs to leave out, and the folder that they are relative to. */
export interface IgnoreList {
  readonly globs: readonly string[]
  readonly cwd: string
}

/** Creates one matcher from lists that may be relative to different folders. */
export function createCombinedIgnoreMatcher(lists: readonly IgnoreList[]): IsIgnored {
  const matchers = lists.map(({ globs, cwd }) => createIgnoreMatcher(globs, cwd))
  return (path) => matchers.some((isIgnored) => isIgnored(path))
}

/** Creates a matcher for paths and globs. Ignoring a folder also ignores everything in it. */
export function createIgnoreMatcher(globs: readonly string[], cwd: string): IsIgnored {
  const matchers = globs.map((glob): IsIgnored => {
    const literal = resolve(cwd, glob)
    if (tryStat(literal)) return (path) => isWithin(literal, path)
    const { base, pattern } = splitGlob(glob.replace(/[\\/]+$/, ''), cwd)
    if (pattern === '') return () => false
    const matches = loadPicomatch()([toLenientGlob(pattern), `${toLenientGlob(pattern)}/**`], {
      dot: true,
      posix: true,
    })
    // A glob that starts with `**` matches anywhere, even outside the working directory.
    const isAnywhere = glob.startsWith('**')
    return (path) => {
      const relativePath = toForwardSlashes(relative(base, path))
      return isAnywhere
        ? matches(relativePath.replace(/^(?:\.\.\/)+/, ''))
        : isWithin(base, path) && matches(relativePath)
    }
  })
  return (path) => matchers.some((isIgnored) => isIgnored(path))
}
