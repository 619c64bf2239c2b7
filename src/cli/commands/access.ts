// `schemax access` shows who can read each field, as a table, as JSON or as an HTML page.

import { ACCESS_NEEDS, type Composition } from '../../compose/compose'
import { SchemaxError } from '../../core/diagnostics/schemax-error'
import { AccessModel } from '../../dialects/appsync/access-model'
import { warnOfMisleadingAccess } from '../../dialects/appsync/access-warnings'
import { rejectAmplifySchema } from '../../dialects/appsync/amplify'
import {
  listAccess,
  listReachableFields,
  type FieldAccess,
  type ReachableField,
} from '../../dialects/appsync/list-access'
import { checkCaller, type Caller } from '../../dialects/appsync/reach/callers'
import { memoize } from '../../util/collections'
import { escapeControlCharacters, toSafeJson } from '../../util/text'
import { CommandError } from '../exit-status'
import { composeAndEmit } from '../job/compose-job'
import { isAccessOutput } from '../job/former-outputs'
import type { Job, RunCommand } from '../job/job'
import type { Terminal } from '../terminal/terminal'

const HEADINGS = ['FIELD', 'MODES', 'COGNITO GROUPS']

/**
 * The table shows only the end of a longer path. Each field on the path has its own row, so the
 * reader can look up the rest.
 */
const MAX_PATH_LENGTH_IN_TABLE = 10

/** In a long chain of types, the paths add up to more text than a string can hold. */
const MAX_TOTAL_PATH_LENGTH_IN_JSON = 5_000_000

export const run: RunCommand = (job, terminal) => {
  const { flags } = job
  const getModel = memoize(
    ({ definitions, settings }: Composition) => new AccessModel(definitions, settings),
  )
  const render = async (composition: Composition): Promise<string> => {
    const { definitions, settings, run } = composition
    rejectAmplifySchema(definitions, run)
    const caller = parseCallerFlag({ ...job, settings }, terminal)
    if (flags.html)
      return (await import('../../access-page/render-page')).renderAccessPage(job, caller)
    const model = getModel(composition)
    if (caller !== undefined) {
      const fields = listReachableFields(model, caller)
      return `${flags.json ? renderPathsAsJson(fields) : renderPathsAsTable(fields)}\n`
    }
    const fields = listAccess(model)
    return `${flags.json ? toSafeJson(fields) : renderTable([HEADINGS, ...fields.map(toCells)])}\n`
  }
  const check = (composition: Composition): void => {
    const { settings } = composition
    const { report } = composition.run
    const caller = report.hasFailed() ? undefined : parseCallerFlag({ ...job, settings }, terminal)
    // The page shows the default mode as a caller of its own.
    warnOfMisleadingAccess(getModel(composition), settings, flags.html ? undefined : caller, report)
  }
  return composeAndEmit(job, terminal, render, isAccessOutput, ACCESS_NEEDS, check)
}

/** An unknown caller is an error in the library, and a usage error in the command. */
function parseCallerFlag({ flags, settings }: Job, terminal: Terminal): Caller | undefined {
  if (flags.caller === undefined) return undefined
  try {
    return checkCaller(flags.caller, settings.appsync)
  } catch (error) {
    if (!(error instanceof SchemaxError)) throw error
    const sentences = error.diagnostics.flatMap((diagnostic) => {
      const { message, hint } = terminal.rewriteHint(diagnostic)
      return hint === undefined ? [message] : [message, hint]
    })
    throw new CommandError(`--caller ${sentences.join(' ')}`)
  }
}

function renderPathsAsJson(fields: readonly ReachableField[]): string {
  let totalLength = 0
  const entries = fields.map(({ access, getPath: pathTo }) => {
    const path = pathTo()
    totalLength += path.length
    if (totalLength > MAX_TOTAL_PATH_LENGTH_IN_JSON) {
      const limit = MAX_TOTAL_PATH_LENGTH_IN_JSON.toLocaleString('en')
      throw new CommandError(
        `The paths have more than ${limit} steps in total, which is too many for --json. Remove --json to get a table, or use --html.`,
      )
    }
    return { ...access, path }
  })
  return toSafeJson(entries)
}

function renderPathsAsTable(fields: readonly ReachableField[]): string {
  const rows = fields.map(({ access, getPath: pathTo }) => {
    const path = pathTo(MAX_PATH_LENGTH_IN_TABLE)
    if (path.length > MAX_PATH_LENGTH_IN_TABLE) path[0] = '…'
    return [...toCells(access), path.join(' > ')]
  })
  // Users commit this table and compare it with --check, so its headings must not change.
  return renderTable([[...HEADINGS, 'WAY IN'], ...rows])
}

function toCells({ coordinate, modes, groups = [], defaultProviderOnly }: FieldAccess): string[] {
  const modeList =
    (modes.join(', ') || 'nobody') + (defaultProviderOnly ? ' (default provider)' : '')
  return [coordinate, modeList, escapeControlCharacters(groups.join(', '))]
}

function renderTable(rows: readonly (readonly string[])[]): string {
  const measureColumn = (column: number): number =>
    rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0)
  // The last column needs no padding.
  const widths = (rows[0] ?? []).slice(0, -1).map((_, column) => measureColumn(column))
  const lines = rows.map((row) => {
    const cells = row.map((cell, column) => cell.padEnd(widths[column] ?? 0))
    return cells.join('  ').trimEnd()
  })
  return lines.join('\n')
}
