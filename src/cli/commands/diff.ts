// `schemax diff` loads the old side, compares it with the current sources, and prints the changes.

import { resolve } from 'node:path'
import type { Diagnostic } from '../../core/diagnostics/diagnostic'
import { WHOLE_SCHEMA } from '../../core/diagnostics/origin'
import { ProblemError, Report, type Problem } from '../../core/diagnostics/report'
import { LEVELS } from '../../diff/codes'
import { findChanges } from '../../diff/find-changes'
import { composeSides, type Side } from '../../diff/sides'
import { getDisplayPath } from '../../files/paths'
import { toArray, uniqueBy } from '../../util/collections'
import { planComparisons } from '../diff/comparisons'
import { GIT_PREFIX, parseGitArgument } from '../diff/git-argument'
import { createOldProject, toOldSide, type OldSide } from '../diff/old-side'
import { loadOperations } from '../diff/operation-files'
import { reviewChanges } from '../diff/review-changes'
import { withRevision } from '../diff/revision'
import {
  CommandError,
  EXIT_FAILURE,
  EXIT_SUCCESS,
  getExitStatus,
  type ExitStatus,
} from '../exit-status'
import type { Flags } from '../flags'
import { findEmptySourcesError } from '../job/definitions'
import { loadSources, type Job, type RunCommand } from '../job/job'
import type { Terminal } from '../terminal/terminal'

/**
 * The old schema may be a file in one of the source folders. If it were also read as a current
 * source, it would add back everything that was removed.
 */
export function getComparedFiles({ before }: Flags): string[] {
  return before === undefined || before.startsWith(GIT_PREFIX) ? [] : [resolve(before)]
}

/** Without other sources, `git:<revision>:<source>` is compared with the same source now. */
export function getDefaultSources({ before }: Flags): readonly string[] {
  return toArray(parseGitArgument(before)?.source)
}

/** Without this, a list of errors could be taken for the complete result. */
export const stopNotice =
  'The schemas were not compared, so there may be changes that are not shown.'

export const run: RunCommand = async (job, terminal) => {
  const source = getOldSource(job)
  const compare = (oldSide: OldSide): ExitStatus => compareWith(oldSide, job, terminal)
  const gitArgument = parseGitArgument(source)
  if (gitArgument) return withRevision(gitArgument, job, terminal, compare)
  const oldProject = createOldProject(job.project, source)
  return compare(toOldSide(oldProject, await loadSources(oldProject, terminal)))
}

function compareWith(oldSide: OldSide, job: Job, terminal: Terminal): ExitStatus {
  const { flags, project, settings } = job
  const operations = loadOperations(job, oldSide.operations)
  const allowDeprecated = flags.allowDeprecated ?? project.config.values.allowDeprecated
  const results = planComparisons(oldSide, job).map((inputs) => {
    const sides = composeSides(inputs)
    const emptySourcesError = findEmptySourcesError(job.fragments, sides[1].definitions)
    if (emptySourcesError) throw new ProblemError(emptySourcesError)
    return {
      changes: findChanges(sides, operations, { allowDeprecated }),
      diagnostics: [...sides[1].run.report.diagnostics, ...findLimitations(oldSide, sides, job)],
    }
  })
  const changes = mergeLists(
    results.map((result) => result.changes),
    ({ level, code, coordinate, message }) => [level, code, coordinate, message].join(' '),
  ).sort((a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level))

  const report = new Report({ pedantic: settings.pedantic, ignoreRules: settings.ignoreRules })
  if (oldSide.staleOutput) report.warn(oldSide.staleOutput)
  const allowList = [...toArray(project.config.values.allow), ...toArray(flags.allow)]
  const reviewed = reviewChanges(changes, allowList, flags.failOn ?? 'breaking', report)

  const diagnostics = [
    ...mergeLists(
      results.map((result) => result.diagnostics),
      (item) => JSON.stringify(item),
    ),
    ...report.diagnostics,
  ]
  terminal.printDiagnostics(diagnostics)
  terminal.printChanges(reviewed)
  const hasFailed =
    getExitStatus(diagnostics) !== EXIT_SUCCESS || reviewed.some(({ isFailure }) => isFailure)
  return hasFailed ? EXIT_FAILURE : EXIT_SUCCESS
}

/** Joins the results for several outputs, so that an item that they share is listed once. */
function mergeLists<T>(lists: readonly (readonly T[])[], getKey: (item: T) => string): T[] {
  return lists.length > 1 ? uniqueBy(lists.flat(), getKey) : lists.flat()
}

function getOldSource({ flags, project }: Job): string {
  const outputPath = project.config.outputs[0]?.path
  const source = flags.before ?? (outputPath && getDisplayPath(outputPath, project.cwd))
  if (source === undefined)
    throw new CommandError(
      'There is no old schema to compare with. Give it as the first argument, as in "schemax diff git:main", or set "output" in a config.',
    )
  if (source === '-' && project.sources.includes('-'))
    throw new CommandError(
      'Standard input ("-") can hold the old schema or the new schema, but not both.',
    )
  return source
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
  for (const problem of oldSide.limitations ?? []) report.warn(problem)
  const emptyOldSide = findEmptySourcesError(oldSide.fragments, sides[0].definitions)
  if (emptyOldSide) {
    report.warn({
      ...emptyOldSide,
      code: 'skipped-file',
      message: 'The old schema contains no definition, so everything counts as added.',
      hint: 'This is expected for a new API. Otherwise, check that the first argument names the right source.',
    })
  }
  for (const problem of findAssumedDefaults(sides)) report.warn(problem)
  if (sides.some((side) => !side.knowsAppliedDirectives)) {
    report.warn({
      code: 'introspection-source',
      message:
        'An introspection result holds no uses of directives, so uses and access are not compared.',
      at: [WHOLE_SCHEMA],
      hint: 'To see changes to directives and access, give both schemas as SDL.',
    })
  }
  // If the old side is only an introspection result, the warning above replaces its own warning.
  const ownWarnings = sides[0].run.report.diagnostics.filter(
    ({ code }) => code !== 'introspection-source' || sides[0].knowsAppliedDirectives,
  )
  return [...ownWarnings, ...report.diagnostics]
}

/** The old side counts too, because a change may replace the mode of each stage with a fixed mode. */
function findAssumedDefaults([oldSide, newSide]: readonly [Side, Side]): readonly Problem[] {
  const find = ({ accessModel: { settings } }: Side): readonly Problem[] =>
    settings.deployment?.getAssumedDefaults?.() ?? []
  const current = find(newSide)
  if (current.length > 0) return current
  return find(oldSide).map((problem) => ({
    ...problem,
    message: `On the old side, ${problem.message}`,
    at: [WHOLE_SCHEMA],
  }))
}
