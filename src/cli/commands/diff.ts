import { resolve } from 'node:path'
import type { ComposeInputs } from '../../compose/inputs'
import { WHOLE_SCHEMA } from '../../core/diagnostics/origin'
import { Report } from '../../core/diagnostics/report'
import { findChanges } from '../../diff/find-changes'
import { composeSides } from '../../diff/sides'
import { defsOf } from '../../files/config/project'
import { existingPath } from '../../files/find/find-files'
import { nameOf, realPathOf, statOf } from '../../files/paths'
import { toArray } from '../../util/collections'
import { loadBefore } from '../diff/before'
import type { Before } from '../diff/former-project'
import { loadOperations } from '../diff/operation-files'
import { GIT } from '../diff/revision'
import { judge } from '../diff/verdicts'
import type { Flags } from '../flags'
import { settingsOf, type Job, type Run } from '../job/job'
import { printChanges } from '../reporters/reporters'
import { CommandError, OK, PROBLEM } from '../status'
import { statusOf } from '../terminal/terminal'

/** A former output that lies among the sources would bring back all that was removed. */
export function comparedWith({ before }: Flags): string[] {
  return before === undefined || before.startsWith(GIT) ? [] : [resolve(before)]
}

export const run: Run = async (job, terminal) => {
  const { flags, project, settings } = job
  const before = await loadBefore(sourceOfBefore(job), job, terminal)
  const operations = loadOperations(job)
  const sides = composeSides(recipesOf(before, job))
  const changes = findChanges(sides, operations)

  const report = new Report({ pedantic: settings.pedantic, ignoreRules: settings.ignoreRules })
  // What the former side left out cannot be mended, but it does limit the comparison.
  const limits = new Report({ ignoreRules: settings.ignoreRules })
  for (const problem of before.fragments.flatMap(({ warnings = [] }) => warnings))
    if (problem.code !== 'introspection-source' || sides[0].knowsUses) limits.warn(problem)
  if (sides.some(({ knowsUses }) => !knowsUses)) {
    limits.warn({
      code: 'introspection-source',
      message:
        'An introspection result holds no uses of directives, so uses and access are not compared.',
      at: [WHOLE_SCHEMA],
      hint: 'To see who gains access, compare SDL with SDL.',
    })
  }
  const allow = [...toArray(project.config.values.allow), ...toArray(flags.allow)]
  const verdicts = judge(changes, allow, flags.failOn ?? 'breaking', report)
  const diagnostics = [sides[1].run.report, limits, report].flatMap((one) => one.diagnostics)
  terminal.report(diagnostics)
  printChanges(verdicts, terminal)
  return statusOf(diagnostics) === OK && !verdicts.some(({ fails }) => fails) ? OK : PROBLEM
}

function sourceOfBefore({ flags, project }: Job): string {
  const output = project.config.outputs[0]?.path
  const source = flags.before ?? (output && nameOf(output, project.cwd))
  if (source === undefined)
    throw new CommandError(
      'Nothing to compare with. Name it, as in "schemax diff git:main:schema.graphql services", or set "output" in a config.',
    )
  if (source === '-' && project.sources.includes('-'))
    throw new CommandError('Standard input can only be one of the two sides.')
  return source
}

/** Both sides use today's settings, but an output has already been through its rules. */
function recipesOf(before: Before, job: Job): [ComposeInputs, ComposeInputs] {
  const { flags, project, fragments } = job
  const file = before.file && realPathOf(before.file)
  const output = project.config.outputs.find(({ path }) => path && realPathOf(path) === file)
  const settings = settingsOf(project.config, flags, output)
  const isOutput = output !== undefined || (file !== undefined && isMadeFromMany(file, job))
  const former = {
    ...settings,
    ...(isOutput && { omit: [], typeResolutions: [] }),
    appsync: {
      ...settings.appsync,
      defaultAuth: flags.beforeDefaultAuth ?? settings.appsync.defaultAuth,
    },
  }
  return [
    { calls: [before.fragments, isOutput ? [] : defsOf(project.config)], settings: former },
    { calls: [fragments], settings },
  ]
}

/** One file is an output if today's sources are more than a file, and it is not among them. */
function isMadeFromMany(file: string, { project: { sources, search }, files }: Job): boolean {
  const [only] = sources.map((source) => existingPath(source, search.cwd))
  const isOneFile = sources.length === 1 && only !== undefined && statOf(only)?.isFile()
  return !isOneFile && !files.some(({ path }) => realPathOf(path) === file)
}
