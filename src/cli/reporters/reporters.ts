import type { Diagnostic } from '../../core/diagnostics/diagnostic'
import { toSafeJson } from '../../util/text'
import type { Verdict } from '../diff/verdicts'
import type { ReporterName } from '../flags'
import type { Terminal } from '../terminal/terminal'
import { changesAsAnnotations, diagnosticsAsAnnotations } from './github'
import { changesAsMarkdown, diagnosticsAsMarkdown } from './markdown'
import { changesAsText } from './text'

const OF_CHANGES: Record<ReporterName, (verdicts: readonly Verdict[]) => string> = {
  text: changesAsText,
  json: (verdicts) =>
    toSafeJson(
      verdicts.map(({ change, isAllowed }) => ({ ...change, ...(isAllowed && { allowed: true }) })),
    ),
  markdown: changesAsMarkdown,
  github: changesAsAnnotations,
}

/** The terminal itself shows them as text. */
export const OF_DIAGNOSTICS: Record<
  Exclude<ReporterName, 'text'>,
  (diagnostics: readonly Diagnostic[]) => string
> = {
  json: toSafeJson,
  markdown: diagnosticsAsMarkdown,
  github: diagnosticsAsAnnotations,
}

export function printChanges(verdicts: readonly Verdict[], terminal: Terminal): void {
  const respelt = verdicts.map((verdict) => ({
    ...verdict,
    change: terminal.respelt(verdict.change),
  }))
  process.stdout.write(`${OF_CHANGES[terminal.reporter](respelt)}\n`)
}
