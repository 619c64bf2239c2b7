// The steps of loading the old side of `diff` that are the same for files on disk and in git.

import { Report } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import { appendConfigDefs, type Project } from '../../files/config/project'
import { findExistingPath } from '../../files/find/find-files'
import type { LoadedFile } from '../../files/load-files'
import { collectFragments } from '../../files/load-sources'
import { tryStat } from '../../files/paths'
import type { Checkout } from './checkout'

/** The old schema, loaded but not yet composed. */
export interface OldSide {
  readonly fragments: readonly LoadedFragment[]
  /** If the source is a single file, this is its path in the working tree. */
  readonly file: string | undefined
}

/**
 * Creates a project that reads `source`, and skips the same files as the current project. If
 * `source` names a single file, that file is read even if it is ignored.
 */
export function createOldProject(
  { config, ignored, search }: Project,
  source: string,
  cwd: string,
  checkout?: Checkout,
): Project {
  const namedFile = resolveSingleFile(source, cwd)
  const isIgnored = (path: string): boolean =>
    path !== namedFile && search.isIgnored(checkout?.toWorkingTreePath(path) ?? path)
  const excluded = new Set(
    Array.from(search.excluded ?? [], (path) => checkout?.toCheckoutPath(path) ?? path),
  )
  return {
    // The command decides later whether the old side gets the config's `defs`.
    config: { ...config, values: {} },
    cwd,
    sources: [source],
    ignored,
    search: { ...search, cwd, isIgnored, excluded, skipped: [], report: new Report() },
  }
}

/** Follows the imports of the loaded files. Throws if every file of the source was ignored. */
export function toOldSide(oldProject: Project, files: readonly LoadedFile[]): OldSide {
  const fragments = appendConfigDefs(collectFragments(oldProject, files), oldProject.config)
  return { fragments, file: resolveSingleFile(oldProject.sources[0] ?? '', oldProject.cwd) }
}

/** Returns `undefined` if the source is a folder or a glob. */
function resolveSingleFile(source: string, cwd: string): string | undefined {
  const path = findExistingPath(source, cwd)
  return path !== undefined && !tryStat(path)?.isDirectory() ? path : undefined
}
