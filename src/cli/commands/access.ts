import { SchemaxError } from '../../core/diagnostics/schemax-error'
import {
  listAccess,
  listReached,
  type FieldAccess,
  type Reached,
} from '../../dialects/appsync/list-access'
import { checkCaller, type Caller } from '../../dialects/appsync/reach/callers'
import { escapeControlCharacters, toSafeJson } from '../../util/text'
import { composing } from '../job/composing'
import type { Job, Run } from '../job/job'
import { CommandError } from '../status'

const HEADINGS = ['FIELD', 'MODES', 'COGNITO GROUPS']

/** Each field on a way has a row of its own, so the start of a longer way can be looked up. */
const LONGEST_WAY_SHOWN = 10

/** The paths of a long chain of types add up to more text than Node can hold. */
const MOST_STEPS_IN_JSON = 5_000_000

export const run: Run = (job, terminal) => {
  const caller = callerOf(job)
  return composing(async ({ definitions }, { flags, settings }) => {
    if (flags.html) return (await import('../../access-page/render-page')).accessPage(job, caller)
    const { defaultAuth } = settings.appsync
    if (caller !== undefined) {
      const reached = listReached(definitions, defaultAuth, caller)
      return `${flags.json ? jsonOfReached(reached) : tableOfReached(reached)}\n`
    }
    const access = listAccess(definitions, defaultAuth)
    return `${flags.json ? toSafeJson(access) : tableOf([HEADINGS, ...access.map(cellsOf)])}\n`
  })(job, terminal)
}

function callerOf({ flags: { caller }, settings }: Job): Caller | undefined {
  try {
    return caller === undefined ? undefined : checkCaller(caller, settings.appsync.defaultAuth)
  } catch (error) {
    if (!(error instanceof SchemaxError)) throw error
    const words = error.diagnostics.flatMap(({ message, hint }) => [message, hint ?? []].flat())
    throw new CommandError(`--caller ${words.join(' ')}`)
  }
}

function jsonOfReached(reached: readonly Reached[]): string {
  let steps = 0
  return toSafeJson(
    reached.map(({ access, pathTo }) => {
      const path = pathTo()
      steps += path.length
      if (steps <= MOST_STEPS_IN_JSON) return { ...access, path }
      throw new CommandError(
        `The paths have more than ${MOST_STEPS_IN_JSON.toLocaleString('en')} steps in all, which is too many for --json. Leave it out, or pass --html.`,
      )
    }),
  )
}

function tableOfReached(reached: readonly Reached[]): string {
  const rows = reached.map(({ access, pathTo }) => {
    const path = pathTo(LONGEST_WAY_SHOWN)
    if (path.length > LONGEST_WAY_SHOWN) path[0] = '…'
    return [...cellsOf(access), path.join(' > ')]
  })
  return tableOf([[...HEADINGS, 'WAY IN'], ...rows])
}

function cellsOf({ coordinate, modes, groups = [] }: FieldAccess): string[] {
  return [coordinate, modes.join(', '), escapeControlCharacters(groups.join(', '))]
}

function tableOf(rows: readonly (readonly string[])[]): string {
  const widths = (rows[0] ?? [])
    .slice(0, -1)
    .map((_, column) => rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0))
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join('  ')
        .trimEnd(),
    )
    .join('\n')
}
