// Decides which paths are left out by the `ignore` option, or by sources that start with `!`.

import { relative, resolve } from 'node:path'
import { picomatch } from '../lazy'
import { isWithin, splitGlob, statOf, withSlashes } from '../paths'
import { forgiving } from './patterns'

/** Tests the absolute path of a file or a folder. */
export type IsIgnored = (path: string) => boolean

/** Paths and globs to leave out, and the folder that they are relative to. */
export interface Ignored {
  readonly globs: readonly string[]
  readonly cwd: string
}

/** Creates one matcher from lists that may be relative to different folders. */
export function ignoringAll(lists: readonly Ignored[]): IsIgnored {
  const matchers = lists.map(({ globs, cwd }) => ignoring(globs, cwd))
  return (path) => matchers.some((isIgnored) => isIgnored(path))
}

/** Creates a matcher for paths and globs. Ignoring a folder also ignores everything in it. */
export function ignoring(globs: readonly string[], cwd: string): IsIgnored {
  const matchers = globs.map((glob): IsIgnored => {
    const literal = resolve(cwd, glob)
    if (statOf(literal)) return (path) => isWithin(literal, path)
    const { base, pattern } = splitGlob(glob.replace(/[\\/]+$/, ''), cwd)
    if (pattern === '') return () => false
    const matches = picomatch()([forgiving(pattern), `${forgiving(pattern)}/**`], {
      dot: true,
      posix: true,
    })
    // A glob that starts with `**` matches anywhere, even outside the working directory.
    const isAnywhere = glob.startsWith('**')
    return (path) => {
      const relativePath = withSlashes(relative(base, path))
      return isAnywhere
        ? matches(relativePath.replace(/^(?:\.\.\/)+/, ''))
        : isWithin(base, path) && matches(relativePath)
    }
  })
  return (path) => matchers.some((isIgnored) => isIgnored(path))
}
