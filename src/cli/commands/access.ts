import { printable, printableJson } from '../../core/diagnostics/wording'
import { listAccess, type FieldAccess } from '../../dialects/appsync/access'
import { composing } from '../composing'

export const run = composing(({ definitions }, { flags, settings }) => {
  const access = listAccess(definitions, settings.appsync.defaultAuth)
  return `${flags.json ? printableJson(access) : tableOf(access)}\n`
})

function tableOf(access: readonly FieldAccess[]): string {
  const rows = [
    ['FIELD', 'MODES', 'COGNITO GROUPS'] as const,
    ...access.map(
      ({ coordinate, modes, groups = [] }) =>
        [coordinate, modes.join(', '), printable(groups.join(', '))] as const,
    ),
  ]
  const widthOf = (column: 0 | 1): number =>
    rows.reduce((width, row) => Math.max(width, row[column].length), 0)
  const [first, second] = [widthOf(0), widthOf(1)]
  return rows
    .map(([field, modes, groups]) =>
      `${field.padEnd(first)}  ${modes.padEnd(second)}  ${groups}`.trimEnd(),
    )
    .join('\n')
}
