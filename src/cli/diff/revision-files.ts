// Finds the config and the sources of a project in a checkout. Both forms of `git:` use this file.

import { existsSync } from 'node:fs'
import { dirname, extname, isAbsolute, join, relative, resolve } from 'node:path'
import { Report } from '../../core/diagnostics/report'
import { CONFIG_FILE_NAMES } from '../../files/config/read-config'
import type { Project } from '../../files/config/project'
import { findExistingPath, findSourcePaths } from '../../files/find/find-files'
import type { SourceFile } from '../../files/load-options'
import { getDisplayPath, isWithin, toForwardSlashes, tryStat } from '../../files/paths'
import { CommandError } from '../exit-status'
import type { Job } from '../job/job'
import type { Checkout } from './checkout'

export const USE_OUTPUT_HINT =
  'Compare with a committed output instead, as in git:main:schema.graphql.'

/** Matches a glob from its first path segment that has a special character. */
const GLOB_TAIL = /[^/]*[*?{[(].*/s

/**
 * Returns the revision's version of today's config. The file that `--config` names may have had
 * another extension or a default name, but a file that still exists belongs to another project.
 */
export function findRevisionConfig(
  { flags, project }: Job,
  checkout: Checkout,
): SourceFile | undefined {
  const listDefaults = (folder: string): string[] =>
    CONFIG_FILE_NAMES.map((name) => join(folder, name))
  const listCandidates = (configPath: string): string[] => {
    const path = checkout.toCheckoutPath(resolve(project.cwd, configPath))
    if (path === undefined) return []
    const stem = path.slice(0, path.length - extname(path).length)
    const formerPaths = [
      ...CONFIG_FILE_NAMES.map((name) => stem + extname(name)),
      ...listDefaults(dirname(path)),
      ...listDefaults(checkout.cwd),
    ]
    return [path, ...formerPaths.filter((former) => isDeleted(former, checkout))]
  }
  const candidates =
    flags.config === undefined ? listDefaults(checkout.cwd) : listCandidates(flags.config)
  const path = candidates.find(tryStat)
  return path === undefined ? undefined : { path, name: getDisplayPath(path, checkout.cwd) }
}

/** Whether a file of the checkout is missing from the working tree. */
export function isDeleted(checkoutPath: string, checkout: Checkout): boolean {
  return !existsSync(checkout.toWorkingTreePath(checkoutPath))
}

/**
 * Rewrites a path or a glob that starts from `folder` in the working tree, so that it starts from
 * the working directory. The result also works in a checkout, which an absolute path would not.
 */
export function toRelativeSource(source: string, folder: string, cwd: string): string {
  const path = toForwardSlashes(relative(cwd, resolve(folder, source))) || '.'
  return /[\\/]$/.test(source) ? `${path}/` : path
}

/** Returns the paths and globs that `--ignore` and the `!` arguments leave out. */
export function getIgnoreArguments({ project: { ignored, cwd } }: Job): string[] {
  const [, fromArguments] = ignored
  return (fromArguments?.globs ?? []).map((glob) =>
    isAbsolute(glob) ? toRelativeSource(glob, cwd, cwd) : glob,
  )
}

/** A revision does not contain the files outside the repository, or the files of a submodule. */
export function assertSourcesAreInRevision(
  { sources, search, cwd }: Project,
  checkout: Checkout,
): void {
  for (const source of sources) {
    const basePath =
      findExistingPath(source, search.cwd) ?? resolve(search.cwd, source.replace(GLOB_TAIL, ''))
    if (!isWithin(checkout.checkoutRoot, basePath))
      throw new CommandError(
        isWithin(checkout.repositoryRoot, basePath)
          ? `The source ${source} is an absolute path, so it cannot be read from the revision ${checkout.revision}. Name a relative path on the command line.`
          : `${source} is outside the repository.`,
      )
    const submodule = checkout.submodules.find(
      (path) => isWithin(path, basePath) || (isWithin(basePath, path) && !search.isIgnored(path)),
    )
    if (submodule !== undefined)
      throw new CommandError(
        `${getDisplayPath(submodule, cwd)} is a submodule, so the revision ${checkout.revision} does not contain its files. ${USE_OUTPUT_HINT}`,
      )
  }
}

/** Returns the sources that match no file. A source whose files are all ignored is not missing. */
export function findMissingSources({ sources, search }: Project): string[] {
  return sources.filter((source) => {
    const report = new Report()
    findSourcePaths(source, { ...search, report })
    return report.hasFailed()
  })
}
