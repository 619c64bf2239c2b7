// A reporter renders changes or diagnostics in one format. These tables list the reporters by the
// names that `--reporter` takes.

import type { Diagnostic } from '../../core/diagnostics/diagnostic'
import { toSafeJson } from '../../util/text'
import type { ReporterName } from '../flags'
import type { ReviewedChange } from './common'
import { renderChangesAsAnnotations, renderDiagnosticsAsAnnotations } from './github'
import { renderChangesAsMarkdown, renderDiagnosticsAsMarkdown } from './markdown'
import { renderChangesAsText } from './text'

export const CHANGE_REPORTERS: Record<
  ReporterName,
  (changes: readonly ReviewedChange[]) => string
> = {
  text: renderChangesAsText,
  json: renderChangesAsJson,
  markdown: renderChangesAsMarkdown,
  github: renderChangesAsAnnotations,
}

/** `Terminal` renders the text format, because that needs the source files and the screen's width. */
export const DIAGNOSTIC_REPORTERS: Record<
  Exclude<ReporterName, 'text'>,
  (diagnostics: readonly Diagnostic[]) => string
> = {
  json: toSafeJson,
  markdown: renderDiagnosticsAsMarkdown,
  github: renderDiagnosticsAsAnnotations,
}

function renderChangesAsJson(changes: readonly ReviewedChange[]): string {
  return toSafeJson(
    changes.map(({ change, isAllowed }) => ({ ...change, ...(isAllowed && { allowed: true }) })),
  )
}
