import { relative, resolve } from 'node:path'
import { picomatch } from '../lazy'
import { isWithin, splitGlob, statOf, withSlashes } from '../paths'
import { forgiving } from './patterns'

export type IsIgnored = (path: string) => boolean

/** Paths and globs to leave out, and where they start from. */
export interface Ignored {
  readonly globs: readonly string[]
  readonly cwd: string
}

export function ignoringAll(lists: readonly Ignored[]): IsIgnored {
  const tests = lists.map(({ globs, cwd }) => ignoring(globs, cwd))
  return (path) => tests.some((isIgnored) => isIgnored(path))
}

/** Ignoring a folder ignores all that is in it. */
export function ignoring(globs: readonly string[], cwd: string): IsIgnored {
  const tests = globs.map((glob): IsIgnored => {
    const literal = resolve(cwd, glob)
    if (statOf(literal)) return (path) => isWithin(literal, path)
    const { base, pattern } = splitGlob(glob.replace(/[\\/]+$/, ''), cwd)
    if (pattern === '') return () => false
    const matches = picomatch()([forgiving(pattern), `${forgiving(pattern)}/**`], {
      dot: true,
      posix: true,
    })
    // A leading `**` means anywhere, also in a source beside the working directory.
    const isAnywhere = glob.startsWith('**')
    return (path) => {
      const inner = withSlashes(relative(base, path))
      return isAnywhere
        ? matches(inner.replace(/^(?:\.\.\/)+/, ''))
        : isWithin(base, path) && matches(inner)
    }
  })
  return (path) => tests.some((test) => test(path))
}
