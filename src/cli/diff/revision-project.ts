// Loads the old side for `git:<revision>`, the way that the revision would have built it. This form
// runs the revision's config and modules.

import { basename, resolve } from 'node:path'
import { compose } from '../../compose/compose'
import { createNamedLocation } from '../../core/diagnostics/origin'
import type { Problem } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import { LENIENT_OPTIONS } from '../../diff/sides'
import { createProject, getConfigDefs, type Project } from '../../files/config/project'
import { CONFIG_FILE_NAMES, readConfig, type ResolvedConfig } from '../../files/config/read-config'
import { partitionSources } from '../../files/find/find-files'
import { loadSources } from '../../files/load-sources'
import { getDisplayPath, getExtension, getFileKind, getRealPath } from '../../files/paths'
import { toArray } from '../../util/collections'
import { formatList, quote } from '../../util/text'
import { CommandError } from '../exit-status'
import { resolveSettings, type Job } from '../job/job'
import type { Checkout } from './checkout'
import { loadFormerOperations } from './former-operations'
import { findGitIgnoredPaths } from './git'
import { toRevisionLabel } from './git-argument'
import { isRepositoryPath } from './link-packages'
import type { OldSide } from './old-side'
import {
  assertSourcesAreInRevision,
  findMissingSources,
  findRevisionConfig,
  getIgnoreArguments,
  isDeleted,
  toRelativeSource,
  USE_OUTPUT_HINT,
} from './revision-files'

const MAX_LISTED_FILES = 5

/** The sources to read from a revision. */
interface RevisionSources {
  readonly project: Project
  /** Today's sources that match no file in the revision. `project` does not include them. */
  readonly newSources: readonly string[]
}

export async function loadRevisionProject(checkout: Checkout, job: Job): Promise<OldSide> {
  const ownConfig = await inFolder(checkout.cwd, async () => {
    const file = findRevisionConfig(job, checkout)
    return file && readConfig(file)
  })
  const config = ownConfig ?? borrowConfig(job.project.config, checkout)
  const { project, newSources } = chooseSources(config, checkout, job)
  const loaded = await inFolder(checkout.cwd, () => loadSources(project))
  const fragments = [...loaded, ...getConfigDefs(config)]
  const { values } = ownConfig ?? dropUnneededResolutions(config, fragments, job)
  const outputs = config.outputs.map((output) => ({
    ...output,
    path: output.path && checkout.toWorkingTreePath(output.path),
  }))
  return {
    fragments,
    file: undefined,
    config: { ...config, values, outputs },
    operations: loadFormerOperations(checkout, job),
    limitations: [
      ...checkNewSources(newSources, fragments, checkout, job),
      ...checkGitIgnoredFiles(checkout, job),
      ...(ownConfig ? [] : checkBorrowedDefaultMode(checkout, job)),
    ],
  }
}

/** A module may read a file by a relative path, and must then get the revision's file. */
async function inFolder<T>(folder: string, callback: () => Promise<T>): Promise<T> {
  const original = process.cwd()
  process.chdir(folder)
  try {
    return await callback()
  } finally {
    process.chdir(original)
  }
}

/**
 * Creates a config for a revision that has none. It has today's options, except those that add or
 * remove parts of the schema, because the effect of those must show as changes.
 */
function borrowConfig({ values, outputs }: ResolvedConfig, checkout: Checkout): ResolvedConfig {
  return {
    values: { ...values, sources: undefined, ignore: undefined, omit: undefined, defs: undefined },
    folder: checkout.cwd,
    outputs: outputs.map((output) => ({
      ...output,
      omit: undefined,
      path: output.path && (checkout.toCheckoutPath(output.path) ?? output.path),
    })),
  }
}

/** Today's type resolutions would hide a rename, so they are only borrowed to settle conflicts. */
function dropUnneededResolutions(
  config: ResolvedConfig,
  fragments: readonly LoadedFragment[],
  { flags }: Job,
): ResolvedConfig {
  if (!config.values.typeResolutions) return config
  const plain = { ...config, values: { ...config.values, typeResolutions: undefined } }
  const { run } = compose([fragments], { ...resolveSettings(plain, flags), ...LENIENT_OPTIONS })
  return run.report.hasFailed() ? config : plain
}

/**
 * The revision's config names its sources. Today's sources are used if it names none, or if the
 * command line overrides a list that is the same on both sides.
 */
function chooseSources(config: ResolvedConfig, checkout: Checkout, job: Job): RevisionSources {
  const { sources, search, cwd, config: newConfig } = job.project
  const overrides = { pluck: job.flags.pluck, api: job.flags.api, ignore: getIgnoreArguments(job) }
  const ownSources = toArray(config.values.sources)
  const hasOwnSources = partitionSources(ownSources, config.folder).wanted.length > 0
  const hasArguments = partitionSources(job.sourceArguments, cwd).wanted.length > 0
  const isUnchanged = ownSources.join('\0') === toArray(newConfig.values.sources).join('\0')
  const usesTodaysSources = hasArguments
    ? !hasOwnSources || isUnchanged
    : !hasOwnSources && config.values.defs === undefined

  if (usesTodaysSources && !(hasOwnSources && sources.includes('-'))) {
    if (sources.includes('-'))
      throw new CommandError(
        `Standard input has no version in the revision ${checkout.revision}. Name the old source, as in ${toRevisionLabel(checkout.revision, 'schema.graphql')}.`,
      )
    if (sources.length === 0)
      throw new CommandError(
        `The revision ${checkout.revision} has no config with sources, and today's config names none either. ${USE_OUTPUT_HINT}`,
      )
    const project = createProject(config, checkout.cwd, {
      ...overrides,
      sources: sources.map((source) => toRelativeSource(source, search.cwd, cwd)),
    })
    assertSourcesAreInRevision(project, checkout)
    const newSources = findMissingSources(project)
    const existing = project.sources.filter((source) => !newSources.includes(source))
    if (existing.length > 0 || !hasOwnSources)
      return { project: { ...project, sources: existing }, newSources }
  }

  const project = createProject(config, checkout.cwd, overrides)
  assertSourcesAreInRevision(project, checkout)
  const [missing] = findMissingSources(project)
  if (missing !== undefined)
    throw new CommandError(
      `The revision ${checkout.revision} has no file that matches ${quote(missing)}, which is a source in its config. A revision does not contain generated files that git ignores. ${USE_OUTPUT_HINT}`,
    )
  return { project, newSources: [] }
}

/**
 * A source that the revision lacks is either new or moved. If it was moved, its old files are not
 * read, and a removal would be missed. Files that were deleted since are the sign of a move.
 */
function checkNewSources(
  newSources: readonly string[],
  fragments: readonly LoadedFragment[],
  checkout: Checkout,
  { files }: Job,
): Problem[] {
  if (newSources.length === 0) return []
  const extensions = new Set(files.map(({ path }) => getExtension(path)))
  const mayBeSchemaFile = (path: string): boolean =>
    getFileKind(path) === 'sdl' ||
    extensions.has(getExtension(path)) ||
    CONFIG_FILE_NAMES.includes(basename(path))
  const loadedPaths = new Set(fragments.map(({ name }) => resolve(checkout.cwd, name)))
  const deleted = checkout.files
    .filter((path) => mayBeSchemaFile(path) && !loadedPaths.has(path) && isDeleted(path, checkout))
    .map((path) => getDisplayPath(path, checkout.cwd))
  if (deleted.length === 0) return []

  const message = `The revision ${checkout.revision} has no file that matches ${formatList(
    newSources.map((source) => quote(source)),
    MAX_LISTED_FILES,
    'or',
  )}. It has ${formatList(deleted, MAX_LISTED_FILES)}, which the working tree does not have, so the source may have been moved.`
  const hint = `Name the old path, as in ${toRevisionLabel(checkout.revision, '<source>')}.`
  if (fragments.length === 0) throw new CommandError(`${message} ${hint}`)
  return [{ code: 'skipped-file', message, at: [createNamedLocation(newSources[0] ?? '')], hint }]
}

/** No revision contains a generated file that git ignores, so its old content is unknown. */
function checkGitIgnoredFiles(checkout: Checkout, { fragments, project }: Job): Problem[] {
  const paths = fragments
    .map(({ name }) => getRealPath(resolve(project.cwd, name)))
    .filter((path) => isRepositoryPath(path, checkout.repositoryRoot))
  const oldFiles = new Set(checkout.files.map(checkout.toWorkingTreePath))
  const names = findGitIgnoredPaths(paths.filter((path) => !oldFiles.has(path))).map((path) =>
    getDisplayPath(path, project.cwd),
  )
  if (names.length === 0) return []
  return [
    {
      code: 'skipped-file',
      message: `The old schema lacks ${formatList(names, MAX_LISTED_FILES)}, which git ignores, so a removal there would not be reported.`,
      at: [createNamedLocation(names[0] ?? '')],
      hint: 'Commit the generated files, or compare with a committed output.',
    },
  ]
}

function checkBorrowedDefaultMode({ revision }: Checkout, { flags, project }: Job): Problem[] {
  const { file, values } = project.config
  const mode = values.appsync?.defaultAuth
  if (!file || !mode || flags.defaultAuth || flags.beforeDefaultAuth) return []
  return [
    {
      code: 'skipped-file',
      message: `The revision ${revision} has no config, so its default auth mode is assumed to be ${mode}, as it is today.`,
      at: [createNamedLocation(file.name, 'appsync')],
      hint: 'Name the former mode with --before-default-auth.',
    },
  ]
}
