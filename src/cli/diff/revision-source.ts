// Loads the old side for `git:<revision>:<source>`. This form never runs the revision's code.

import { readFileSync } from 'node:fs'
import { createNamedLocation } from '../../core/diagnostics/origin'
import { ProblemError, Report, type Problem } from '../../core/diagnostics/report'
import { SchemaxError } from '../../core/diagnostics/schemax-error'
import type { Project } from '../../files/config/project'
import { readConfigSync, type ResolvedConfig } from '../../files/config/read-config'
import { partitionSources } from '../../files/find/find-files'
import { createCombinedIgnoreMatcher, type IgnoreList } from '../../files/find/ignore'
import { loadFilesSync } from '../../files/load-files'
import type { SourceFile } from '../../files/load-options'
import { collectFragments, findFiles } from '../../files/load-sources'
import { getFileKind, getRealPath } from '../../files/paths'
import { toArray } from '../../util/collections'
import { formatList, quote } from '../../util/text'
import { CommandError } from '../exit-status'
import type { Job } from '../job/job'
import type { Checkout } from './checkout'
import { GIT_PREFIX } from './git-argument'
import { createOldProject, toOldSide, type OldSide } from './old-side'
import {
  assertSourcesAreInRevision,
  findMissingSources,
  findRevisionConfig,
  getIgnoreArguments,
  toRelativeSource,
} from './revision-files'
import { findStaleOutput } from './stale-output'

const MAX_LISTED_FILES = 5

/** Matches an import of another file of the project, which could hold the config's `ignore`. */
const IMPORTS_OWN_FILE = /\b(?:from|import|require)[\s(]*['"`](?!schemax[/'"`])/

export function loadRevisionSource(source: string, checkout: Checkout, job: Job): OldSide {
  const { cwd } = job.project
  const configFile = findRevisionConfig(job, checkout)
  const config = configFile && tryReadJsonConfig(configFile)
  const project = createRevisionProject(toRelativeSource(source, cwd, cwd), config, checkout, job)
  assertSourcesAreInRevision(project, checkout)
  const oldSide = toOldSide(project, loadFilesSync(findDataFiles(project, source, checkout)))

  const knowsIgnoredFiles = config !== undefined || isConfigUnchanged(configFile, job)
  return {
    ...oldSide,
    file: oldSide.file && checkout.toWorkingTreePath(oldSide.file),
    limitations: knowsIgnoredFiles ? [] : checkIgnoredFiles(project, oldSide, checkout, job),
    staleOutput:
      config && oldSide.file ? findStaleOutput(oldSide, config, checkout, job.flags) : undefined,
  }
}

/** This form does not need the revision's config, so an invalid config is not an error. */
function tryReadJsonConfig(file: SourceFile): ResolvedConfig | undefined {
  try {
    return getFileKind(file.path) === 'module' ? undefined : readConfigSync(file)
  } catch (error) {
    if (error instanceof ProblemError || error instanceof SchemaxError) return undefined
    throw error
  }
}

function isConfigUnchanged(oldFile: SourceFile | undefined, { project }: Job): boolean {
  const newFile = project.config.file
  if (!oldFile || oldFile.name !== newFile?.name) return false
  const text = readFileSync(oldFile.path, 'utf8')
  return text === readFileSync(newFile.path, 'utf8') && !IMPORTS_OWN_FILE.test(text)
}

/** Skips the files that the revision ignored if `config` is known, and today's otherwise. */
function createRevisionProject(
  source: string,
  config: ResolvedConfig | undefined,
  checkout: Checkout,
  job: Job,
): Project {
  const { search } = job.project
  const ignored = config && [
    getConfigIgnoreList(config, job),
    { globs: getIgnoreArguments(job), cwd: checkout.cwd },
  ]
  const excluded = [
    ...Array.from(search.excluded ?? [], (path) => checkout.toCheckoutPath(path) ?? path),
    ...[config?.file, ...(config?.outputs ?? [])].flatMap((entry) => entry?.path ?? []),
  ]
  return createOldProject(job.project, source, {
    cwd: checkout.cwd,
    excluded: new Set(excluded.map(getRealPath)),
    isIgnored: ignored
      ? createCombinedIgnoreMatcher(ignored)
      : (path) => search.isIgnored(checkout.toWorkingTreePath(path)),
  })
}

/** As on the new side, a config's `!` sources do not apply if the command line names sources. */
function getConfigIgnoreList({ values, folder }: ResolvedConfig, job: Job): IgnoreList {
  const namesSources = partitionSources(job.sourceArguments, job.project.cwd).wanted.length > 0
  const { unwanted } = partitionSources(namesSources ? [] : toArray(values.sources), folder)
  return { globs: [...toArray(values.ignore), ...unwanted], cwd: folder }
}

/** Throws if the source matches no file, or if it matches a module that would have to be run. */
function findDataFiles(project: Project, source: string, { revision }: Checkout): SourceFile[] {
  const moduleHint = `To run the revision's modules, write ${GIT_PREFIX}${revision} without a path. Or compare with a committed output.`
  if (findMissingSources(project).length > 0) {
    const hasModules = project.search.skipped?.some((path) => getFileKind(path) === 'module')
    throw new CommandError(
      hasModules
        ? `The revision ${revision} has no SDL files in ${source}, and git:<revision>:<source> runs no code. ${moduleHint}`
        : `The revision ${revision} has no file that matches ${quote(source)}.`,
    )
  }
  const files = findFiles(project)
  const module = files.find(isRunnable)
  if (module)
    throw new CommandError(
      `${module.name} is a module, and git:<revision>:<source> runs no code. ${moduleHint}`,
    )
  return files
}

function isRunnable({ path, isPlucked }: SourceFile): boolean {
  return !isPlucked && getFileKind(path) === 'module'
}

/** Warns about the files that only today's config keeps out of the old side. */
function checkIgnoredFiles(
  project: Project,
  { fragments }: OldSide,
  checkout: Checkout,
  job: Job,
): Problem[] {
  if (getConfigIgnoreList(job.project.config, job).globs.length === 0) return []
  const isIgnored = createCombinedIgnoreMatcher([
    { globs: getIgnoreArguments(job), cwd: checkout.cwd },
  ])
  const search = { ...project.search, isIgnored, skipped: [], report: new Report() }
  const files = findFiles({ ...project, search })
  // An ignored file may also be one that an import line names.
  const loaded = loadFilesSync(files.filter((file) => !isRunnable(file)))
  const imported = collectFragments({ ...project, search }, loaded)
  const usedNames = new Set(fragments.map(({ name }) => name))
  const names = [...new Set([...files, ...imported].map(({ name }) => name))].filter(
    (name) => !usedNames.has(name),
  )
  if (names.length === 0) return []
  return [
    {
      code: 'skipped-file',
      message: `Today's config ignores ${formatList(names, MAX_LISTED_FILES)}, so that is left out of the old schema too, and its removal would not be reported.`,
      at: [createNamedLocation(job.project.config.file?.name ?? 'the config', 'ignore')],
      hint: `To build the old schema with the revision's own config, write ${GIT_PREFIX}${checkout.revision} without a path.`,
    },
  ]
}
