import { resolve } from 'node:path'
import type { Diagnostic, DiagnosticLocation } from '../../core/diagnostics/diagnostic'
import { nameOf, realPathOf, statOf } from '../../files/paths'
import { escapeControlCharacters, formatList } from '../../util/text'
import type { Verdict } from '../diff/verdicts'
import { countChanges, placeName } from './summary'

type Kind = 'error' | 'warning' | 'notice'

export function changesAsAnnotations(verdicts: readonly Verdict[]): string {
  const lines = verdicts.map(({ change, isAllowed, fails }) => {
    const { level, code, coordinate, operations = [] } = change
    const kind = fails ? 'error' : isAllowed || level === 'safe' ? 'notice' : 'warning'
    const title = `${level} ${code}: ${coordinate}${isAllowed ? ' (allowed)' : ''}`
    return annotation(
      kind,
      title,
      change,
      operations.length > 0 ? [`Operations: ${formatList(operations, 20)}`] : [],
    )
  })
  return [...lines, countChanges(verdicts)].join('\n')
}

export function diagnosticsAsAnnotations(diagnostics: readonly Diagnostic[]): string {
  return diagnostics
    .map((diagnostic) => annotation(diagnostic.severity, diagnostic.code, diagnostic))
    .join('\n')
}

/** One of GitHub's workflow commands. It stands at the first place that is a file of the working tree. */
function annotation(
  kind: Kind,
  title: string,
  { message, hint, locations }: Pick<Diagnostic, 'message' | 'hint' | 'locations'>,
  details: readonly string[] = [],
): string {
  const here = locations.find(({ source }) => statOf(source)?.isFile())
  const others = locations.filter((location) => location !== here).map(placeName)
  const properties = Object.entries({ ...(here && propertiesOf(here)), title }).map(
    ([key, value]) => `${key}=${escape(value).replaceAll(':', '%3A').replaceAll(',', '%2C')}`,
  )
  const lines = [
    message,
    ...(others.length > 0 ? [`${here ? 'Also at' : 'At'} ${formatList(others)}`] : []),
    ...details,
    ...(hint === undefined ? [] : [`Hint: ${hint}`]),
  ]
  return `::${kind} ${properties.join(',')}::${lines.map(escape).join('%0A')}`
}

/** GitHub names files from the top of the repository. */
function propertiesOf({ source, line, column }: DiagnosticLocation): Record<string, string> {
  const top = process.env.GITHUB_WORKSPACE
  const fromTop = top ? nameOf(resolve(source), realPathOf(top)) : source
  return {
    file: fromTop.startsWith('../') ? source : fromTop,
    ...(line !== undefined && { line: String(line), col: String(column ?? 1) }),
  }
}

function escape(text: string): string {
  return escapeControlCharacters(text).replaceAll('%', '%25')
}
