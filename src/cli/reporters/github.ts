// `--reporter github` prints workflow commands, which GitHub Actions shows as annotations:
//
//   ::error file=a.graphql,line=1,col=17,title=invalid-schema::Unknown type "Money".

import { resolve } from 'node:path'
import type { Diagnostic, DiagnosticLocation } from '../../core/diagnostics/diagnostic'
import { getDisplayPath, getRealPath, tryStat } from '../../files/paths'
import { escapeControlCharacters, formatList } from '../../util/text'
import {
  MAX_LISTED_OPERATIONS,
  renderShortLocation,
  summarizeChanges,
  type ReviewedChange,
} from './common'

type AnnotationLevel = 'error' | 'warning' | 'notice'

export function renderChangesAsAnnotations(changes: readonly ReviewedChange[]): string {
  const lines = changes.map((reviewed) => {
    const { change, isAllowed } = reviewed
    const { level, code, coordinate, operations = [] } = change
    const title = `${level} ${code}: ${coordinate}${isAllowed ? ' (allowed)' : ''}`
    const details =
      operations.length > 0 ? [`Operations: ${formatList(operations, MAX_LISTED_OPERATIONS)}`] : []
    return renderAnnotation(getAnnotationLevel(reviewed), title, change, details)
  })
  return [...lines, summarizeChanges(changes)].join('\n')
}

export function renderDiagnosticsAsAnnotations(diagnostics: readonly Diagnostic[]): string {
  return diagnostics
    .map((diagnostic) => renderAnnotation(diagnostic.severity, diagnostic.code, diagnostic))
    .join('\n')
}

function getAnnotationLevel({ change, isAllowed, isFailure }: ReviewedChange): AnnotationLevel {
  if (isFailure) return 'error'
  return isAllowed || change.level === 'safe' ? 'notice' : 'warning'
}

/** An annotation is attached to the first location that is a file. Its text lists the others. */
function renderAnnotation(
  level: AnnotationLevel,
  title: string,
  { message, hint, locations }: Pick<Diagnostic, 'message' | 'hint' | 'locations'>,
  details: readonly string[] = [],
): string {
  const mainLocation = locations.find(({ source }) => tryStat(source)?.isFile())
  const otherLocations = locations
    .filter((location) => location !== mainLocation)
    .map(renderShortLocation)
  const properties = { ...(mainLocation && toLocationProperties(mainLocation)), title }
  const propertyList = Object.entries(properties)
    .map(([key, value]) => `${key}=${escapeProperty(value)}`)
    .join(',')

  const lines = [message]
  if (otherLocations.length > 0)
    lines.push(`${mainLocation ? 'Also at' : 'At'} ${formatList(otherLocations)}`)
  lines.push(...details)
  if (hint !== undefined) lines.push(`Hint: ${hint}`)
  return `::${level} ${propertyList}::${lines.map(escapeMessage).join('%0A')}`
}

/** GitHub expects paths from the root of the repository, which may not be the working directory. */
function toLocationProperties(location: DiagnosticLocation): Record<string, string> {
  const { source, line, column } = location
  const workspace = process.env.GITHUB_WORKSPACE
  const pathInWorkspace = workspace
    ? getDisplayPath(resolve(source), getRealPath(workspace))
    : source
  return {
    file: pathInWorkspace.startsWith('../') ? source : pathInWorkspace,
    ...(line !== undefined && { line: String(line), col: String(column ?? 1) }),
  }
}

function escapeMessage(text: string): string {
  return escapeControlCharacters(text).replaceAll('%', '%25')
}

function escapeProperty(text: string): string {
  return escapeMessage(text).replaceAll(':', '%3A').replaceAll(',', '%2C')
}
