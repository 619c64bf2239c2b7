// The steps of loading the old side of `diff` that are the same for files on disk and in git.

import { Report, type Problem } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import type { GuessedText } from '../../diff/operations/client-code'
import { appendConfigDefs, type Project } from '../../files/config/project'
import type { ResolvedConfig } from '../../files/config/read-config'
import { findExistingPath, type SearchContext } from '../../files/find/find-files'
import type { LoadedFile } from '../../files/load-files'
import { collectFragments } from '../../files/load-sources'
import { tryStat } from '../../files/paths'

/** The old schema, loaded but not yet composed. */
export interface OldSide {
  readonly fragments: readonly LoadedFragment[]
  /** If the source is a single file, this is its path in the working tree. */
  readonly file: string | undefined
  /** The config that built the old schema. If it is absent, today's config applies. */
  readonly config?: ResolvedConfig
  /** Warnings about parts of the old schema that could not be seen. */
  readonly limitations?: readonly Problem[]
  /** The clients' operations that the revision has, and that have changed since. */
  readonly operations?: readonly GuessedText[]
  /** The advice for a committed output that does not match the sources of its revision. */
  readonly staleOutput?: Problem | undefined
}

/**
 * Creates a project that reads `source`. By default, it skips the same files as the current project.
 * If `source` names a single file, that file is read even if it is ignored.
 */
export function createOldProject(
  { config, ignored, search, api, cwd: projectCwd }: Project,
  source: string,
  scope: Pick<SearchContext, 'cwd' | 'isIgnored' | 'excluded'> = { ...search, cwd: projectCwd },
): Project {
  const { cwd } = scope
  const namedFile = resolveSingleFile(source, cwd)
  const isIgnored = (path: string): boolean => path !== namedFile && scope.isIgnored(path)
  return {
    // The command decides later whether the old side gets the config's `defs`.
    config: { ...config, values: {} },
    cwd,
    sources: [source],
    ignored,
    api,
    search: { ...search, ...scope, isIgnored, skipped: [], report: new Report() },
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
