// `schemax diff` loads the old side, compares it with the current sources, and prints the changes.

import { resolve } from 'node:path'
import type { ComposeInputs } from '../../compose/inputs'
import type { Diagnostic } from '../../core/diagnostics/diagnostic'
import { WHOLE_SCHEMA } from '../../core/diagnostics/origin'
import { ProblemError, Report } from '../../core/diagnostics/report'
import { findChanges } from '../../diff/find-changes'
import { composeSides, type Side } from '../../diff/sides'
import { getConfigDefs } from '../../files/config/project'
import { findExistingPath } from '../../files/find/find-files'
import { getDisplayPath, getRealPath, tryStat } from '../../files/paths'
import { toArray } from '../../util/collections'
import { createOldProject, toOldSide, type OldSide } from '../diff/old-side'
import { loadOperations } from '../diff/operation-files'
import { reviewChanges } from '../diff/review-changes'
import { GIT_PREFIX, loadRevision } from '../diff/revision'
import { CommandError, EXIT_FAILURE, EXIT_SUCCESS, getExitStatus } from '../exit-status'
import type { Flags } from '../flags'
import { findEmptySourcesError } from '../job/definitions'
import { loadSources, resolveSettings, type Job, type RunCommand } from '../job/job'
import type { Terminal } from '../terminal/terminal'

/**
 * The old schema may be a file in one of the source folders. If it were also read as a current
 * source, it would add back everything that was removed.
 */
export function getComparedFiles({ before }: Flags): string[] {
  return before === undefined || before.startsWith(GIT_PREFIX) ? [] : [resolve(before)]
}

export const run: RunCommand = async (job, terminal) => {
  const { flags, project, settings } = job
  const oldSide = await loadOldSide(job, terminal)
  const operations = loadOperations(job)
  const sides = composeSides(createComposeInputs(oldSide, job))
  const emptySourcesError = findEmptySourcesError(job.fragments, sides[1].definitions)
  if (emptySourcesError) throw new ProblemError(emptySourcesError)
  const changes = findChanges(sides, operations)

  const limitations = findLimitations(oldSide, sides, job)
  const allowReport = new Report({ pedantic: settings.pedantic, ignoreRules: settings.ignoreRules })
  const allowList = [...toArray(project.config.values.allow), ...toArray(flags.allow)]
  const reviewed = reviewChanges(changes, allowList, flags.failOn ?? 'breaking', allowReport)

  const diagnostics = [
    ...sides[1].run.report.diagnostics,
    ...limitations,
    ...allowReport.diagnostics,
  ]
  terminal.printDiagnostics(diagnostics)
  terminal.printChanges(reviewed)
  const hasFailed =
    getExitStatus(diagnostics) !== EXIT_SUCCESS || reviewed.some(({ isFailure }) => isFailure)
  return hasFailed ? EXIT_FAILURE : EXIT_SUCCESS
}

async function loadOldSide(job: Job, terminal: Terminal): Promise<OldSide> {
  const { project } = job
  const source = getOldSource(job)
  if (source.startsWith(GIT_PREFIX)) return loadRevision(source, project, terminal)
  const oldProject = createOldProject(project, source, project.cwd)
  return toOldSide(oldProject, await loadSources(oldProject, terminal))
}

function getOldSource({ flags, project }: Job): string {
  const outputPath = project.config.outputs[0]?.path
  const source = flags.before ?? (outputPath && getDisplayPath(outputPath, project.cwd))
  if (source === undefined)
    throw new CommandError(
      'There is no old schema to compare with. Give it as the first argument, as in "schemax diff git:main:schema.graphql services", or set "output" in a config.',
    )
  if (source === '-' && project.sources.includes('-'))
    throw new CommandError(
      'Standard input ("-") can hold the old schema or the new schema, but not both.',
    )
  return source
}

/**
 * Both sides are composed with the current settings. The exception is an old side that is the
 * output of an earlier merge. `omit`, the type resolutions and the config's `defs` have already
 * been applied to that file, so they are not applied again.
 */
function createComposeInputs(oldSide: OldSide, job: Job): [ComposeInputs, ComposeInputs] {
  const { flags, project, fragments } = job
  const { config } = project
  const oldFile = oldSide.file && getRealPath(oldSide.file)
  const output = config.outputs.find(({ path }) => path && getRealPath(path) === oldFile)
  const settings = resolveSettings(config, flags, output)
  const isMerged = output !== undefined || (oldFile !== undefined && looksLikeOutput(oldFile, job))
  const oldSettings = {
    ...settings,
    ...(isMerged && { omit: [], typeResolutions: [] }),
    appsync: {
      ...settings.appsync,
      defaultAuth: flags.beforeDefaultAuth ?? settings.appsync.defaultAuth,
    },
  }
  return [
    { calls: [oldSide.fragments, isMerged ? [] : getConfigDefs(config)], settings: oldSettings },
    { calls: [fragments], settings },
  ]
}

/**
 * Guesses whether a file that the config does not name is the output of a merge. It is in
 * `diff schema.graphql services`. It is not in `diff old.graphql new.graphql`, or when the file is
 * one of the current sources.
 */
function looksLikeOutput(realPath: string, { project: { sources, search }, files }: Job): boolean {
  const [firstPath] = sources.map((source) => findExistingPath(source, search.cwd))
  const isSingleFile =
    sources.length === 1 && firstPath !== undefined && tryStat(firstPath)?.isFile()
  return !isSingleFile && !files.some(({ path }) => getRealPath(path) === realPath)
}

/**
 * Returns warnings about what the comparison could not cover, such as files that were skipped on
 * the old side. The user cannot fix the old side, so `strict` and `pedantic` do not apply.
 */
function findLimitations(
  oldSide: OldSide,
  sides: readonly [Side, Side],
  { settings }: Job,
): Diagnostic[] {
  const report = new Report({ ignoreRules: settings.ignoreRules })
  for (const problem of oldSide.fragments.flatMap(({ warnings = [] }) => warnings)) {
    const isReplacedBelow =
      problem.code === 'introspection-source' && !sides[0].knowsAppliedDirectives
    if (!isReplacedBelow) report.warn(problem)
  }
  const emptyOldSide = findEmptySourcesError(oldSide.fragments, sides[0].definitions)
  if (emptyOldSide) {
    report.warn({
      ...emptyOldSide,
      code: 'skipped-file',
      message: 'The old schema contains no definition, so everything counts as added.',
      hint: 'This is expected for a new API. Otherwise, check that the first argument names the right source.',
    })
  }
  if (sides.some((side) => !side.knowsAppliedDirectives)) {
    report.warn({
      code: 'introspection-source',
      message:
        'An introspection result holds no uses of directives, so uses and access are not compared.',
      at: [WHOLE_SCHEMA],
      hint: 'To see changes to directives and access, give both schemas as SDL.',
    })
  }
  return report.diagnostics
}
