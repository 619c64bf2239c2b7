import { resolve } from 'node:path'
import { Report } from '../../core/diagnostics/report'
import { compareStrings, uniqueBy } from '../../util/collections'
import { isCode, isTest, isWorthPlucking } from '../code/code-files'
import type { SourceFile } from '../paths'
import { kindOf, nameOf, realPathOf, statOf, unreadable, withSlashes } from '../paths'
import { hintForEmptyFolder } from './empty-folder'
import type { IsIgnored } from './ignore'
import { Walker } from './walk'

export interface Search {
  readonly cwd: string
  readonly isIgnored: IsIgnored
  /** Real paths that no folder or glob gives, such as the output's. */
  readonly excluded?: ReadonlySet<string>
  readonly pluck?: boolean | undefined
  /** Gathers the modules and JSON that folders pass over. */
  readonly skipped?: string[]
  /** Is told of each source and import that was sought, and of what it gave. */
  readonly onSearch?: ((source: string, cwd: string, found: readonly string[]) => void) | undefined
  readonly report: Report
}

export function inPathOrder(paths: readonly string[]): string[] {
  return paths.toSorted((a, b) => compareStrings(withSlashes(a), withSlashes(b)))
}

/** A file that matches twice is read once. */
export function toFiles(paths: readonly string[], cwd: string, pluck = false): SourceFile[] {
  return uniqueBy(paths, realPathOf).map((path) => ({
    path,
    name: nameOf(path, cwd),
    isPlucked: pluck && isCode(path),
  }))
}

/** The file or folder that a source names, unless it is a glob. */
export function existingPath(source: string, cwd: string): string | undefined {
  return [source, source.replaceAll('\\', '/')]
    .map((spelling) => resolve(cwd, spelling))
    .find(statOf)
}

/** Parts a list into what it asks for, and what its sources that start with `!` leave out. */
export function partSources(
  sources: readonly string[],
  cwd: string,
): { wanted: string[]; unwanted: string[] } {
  const leavesOut = (source: string): boolean => {
    if (!/^!./s.test(source) || existingPath(source, cwd)) return false
    // `!(a|b)` is a glob's own way to say "any other name", unless a folder is called `(a|b)`.
    const [first = ''] = source.slice(1).split(/[\\/]/)
    return !first.startsWith('(') || existingPath(first, cwd) !== undefined
  }
  return {
    wanted: sources.filter((source) => !leavesOut(source)),
    unwanted: sources.filter(leavesOut).map((source) => source.slice(1)),
  }
}

/** The paths of one source, in order. One that matches nothing is reported. */
export function filesOf(
  source: string,
  { cwd, isIgnored, excluded, pluck, skipped, report }: Search,
): string[] {
  const existing = existingPath(source, cwd)
  if (existing && !statOf(existing)?.isDirectory()) return isIgnored(existing) ? [] : [existing]

  const reported = report.diagnostics.length
  const isOfTests = (path: string): boolean => isTest(path.slice(existing?.length))
  const isGiven = (path: string): boolean =>
    kindOf(path) === 'sdl' ||
    (pluck === true && isCode(path) && !isOfTests(path) && isWorthPlucking(path))
  const search = (walker: Walker): { seen: string[]; files: string[] } => {
    const seen = existing
      ? walker.filesUnder(existing)
      : walker.filesMatching(source, pluck ? isCode : undefined)
    const found = existing ? seen.filter(isGiven) : seen
    const files = excluded?.size ? found.filter((path) => !excluded.has(realPathOf(path))) : found
    return { seen, files }
  }
  const walker = new Walker(cwd, isIgnored, report)
  const result = search(walker)
  if (result.files.length === 0 && report.diagnostics.length === reported) {
    // Only a look into the ignored folders tells a slip from a source that is all left out.
    const all = walker.hasIgnored ? search(new Walker(cwd, () => false, new Report())) : result
    if (all.files.length === 0) {
      const hint = existing
        ? hintForEmptyFolder(source, result.seen, pluck)
        : `Paths and globs start from ${cwd}.`
      report.error(unreadable(source, `The source "${source}" matches no file.`, hint).problem)
    }
  }
  for (const path of existing ? result.seen : []) {
    const kind = kindOf(path)
    const isSkipped = kind === 'json' || (kind === 'module' && !pluck)
    if (isSkipped && !isOfTests(path) && !isIgnored(path)) skipped?.push(path)
  }
  return inPathOrder(result.files.filter((path) => !isIgnored(path)))
}
