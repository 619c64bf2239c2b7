// `--reporter github` prints workflow commands, which GitHub Actions shows as annotations:
//
//   ::error file=a.graphql,line=1,col=17,title=invalid-schema::Unknown type "Money".

import { resolve } from 'node:path'
import type { Diagnostic, DiagnosticLocation } from '../../core/diagnostics/diagnostic'
import { getDisplayPath, getRealPath, tryStat } from '../../files/paths'
import { escapeControlCharacters, formatList } from '../../util/text'
import {
  formatCount,
  MAX_LISTED_OPERATIONS,
  renderShortLocation,
  summarizeChanges,
  type ReviewedChange,
} from './common'

const ANNOTATION_LEVELS = ['error', 'warning', 'notice'] as const
type AnnotationLevel = (typeof ANNOTATION_LEVELS)[number]

/** GitHub shows this many annotations of each level for one step. The rest are only in the log. */
const MAX_SHOWN_ANNOTATIONS = 10

export function renderChangesAsAnnotations(changes: readonly ReviewedChange[]): string {
  const lines = changes.map((reviewed) => {
    const { change, isAllowed } = reviewed
    const { level, code, coordinate, operations = [] } = change
    const title = `${level} ${code}: ${coordinate}${isAllowed ? ' (allowed)' : ''}`
    const details =
      operations.length > 0 ? [`Operations: ${formatList(operations, MAX_LISTED_OPERATIONS)}`] : []
    return renderAnnotation(getAnnotationLevel(reviewed), title, change, details)
  })
  const notice = renderLimitNotice(changes.map(getAnnotationLevel))
  return [...notice, ...lines, summarizeChanges(changes)].join('\n')
}

export function renderDiagnosticsAsAnnotations(diagnostics: readonly Diagnostic[]): string {
  const lines = diagnostics.map((diagnostic) =>
    renderAnnotation(diagnostic.severity, diagnostic.code, diagnostic),
  )
  const notice = renderLimitNotice(diagnostics.map(({ severity }) => severity))
  return [...notice, ...lines].join('\n')
}

/**
 * Returns a notice that counts the annotations that GitHub hides, or no lines if it shows them all.
 * Print the notice first, so that it is not hidden itself.
 */
function renderLimitNotice(levels: readonly AnnotationLevel[]): string[] {
  const countAt = (level: AnnotationLevel): number =>
    levels.filter((other) => other === level).length
  if (ANNOTATION_LEVELS.every((level) => countAt(level) <= MAX_SHOWN_ANNOTATIONS)) return []
  const counts = ANNOTATION_LEVELS.flatMap((level) => {
    // This notice takes the place of one other notice.
    const hiddenCount = countAt(level) - MAX_SHOWN_ANNOTATIONS + (level === 'notice' ? 1 : 0)
    return hiddenCount > 0 ? [formatCount(hiddenCount, `more ${level}`)] : []
  })
  const message = `GitHub shows only ${MAX_SHOWN_ANNOTATIONS} annotations of each level. The log of this step has ${formatList(counts)}.`
  return [renderAnnotation('notice', 'More results in the log', { message, locations: [] })]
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
