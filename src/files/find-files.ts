import { resolve } from 'node:path'
import type { Report } from '../core/diagnostics/report'
import { byCodeUnits, uniqueBy } from '../core/model/collections'
import type { IsIgnored } from './ignore'
import { kindOf, nameOf, realPathOf, statOf, unreadable, withSlashes } from './paths'
import { Walker } from './walk'

export interface SourceFile {
  readonly path: string
  /** Its path from the working directory, with `/`. */
  readonly name: string
}

export interface Search {
  readonly cwd: string
  readonly isIgnored: IsIgnored
  /** Real paths that no folder or glob gives, such as the output's. */
  readonly excluded?: ReadonlySet<string>
  readonly report: Report
}

/** The files of some paths, folders and globs, in an order that every machine agrees on. */
export function findFiles(sources: readonly string[], search: Search): SourceFile[] {
  return toFiles(
    sources.flatMap((source) => filesOf(source, search)),
    search.cwd,
  )
}

export function inPathOrder(paths: readonly string[]): string[] {
  return paths.toSorted((a, b) => byCodeUnits(withSlashes(a), withSlashes(b)))
}

/** A file that matches twice is read once. */
export function toFiles(paths: readonly string[], cwd: string): SourceFile[] {
  return uniqueBy(paths, realPathOf).map((path) => ({ path, name: nameOf(path, cwd) }))
}

/** The file or folder that a source names, unless it is a glob. */
export function existingPath(source: string, cwd: string): string | undefined {
  return [source, source.replaceAll('\\', '/')]
    .map((spelling) => resolve(cwd, spelling))
    .find(statOf)
}

/** The paths of one source, in order. One that matches nothing is reported. */
export function filesOf(source: string, { cwd, isIgnored, excluded, report }: Search): string[] {
  const existing = existingPath(source, cwd)
  if (existing && !statOf(existing)?.isDirectory()) return isIgnored(existing) ? [] : [existing]

  const reported = report.diagnostics.length
  const walker = new Walker(cwd, isIgnored, report)
  const found = existing
    ? walker.filesUnder(existing).filter((path) => kindOf(path) === 'sdl')
    : walker.filesMatching(source)
  const files = excluded?.size ? found.filter((path) => !excluded.has(realPathOf(path))) : found
  if (files.length === 0 && !walker.hasIgnored && report.diagnostics.length === reported) {
    const hint = existing
      ? `A folder gives its .graphql, .graphqls and .gql files. For JSON or modules, use a glob such as '${source}/**/*.json'.`
      : `Paths and globs start from ${cwd}.`
    report.error(unreadable(source, `The source "${source}" matches no file.`, hint).fault)
  }
  return inPathOrder(files.filter((path) => !isIgnored(path)))
}
