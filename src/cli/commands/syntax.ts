import { isError, type Diagnostic } from '../../core/diagnostics/diagnostic'
import { Report } from '../../core/diagnostics/report'
import { LimitTracker } from '../../core/model/limits'
import { read } from '../../core/read/read'
import { escapeControlCharacters } from '../../util/text'
import type { Run } from '../job/job'
import { placeName } from '../reporters/summary'
import { statusOf, type Terminal } from '../terminal/terminal'

export const followsImports = false

export const run: Run = ({ fragments, settings, flags }, terminal) => {
  const diagnostics = fragments.flatMap((fragment) => {
    const report = new Report(settings)
    report.run(() =>
      read([[fragment]], { report, limits: new LimitTracker(), namesAreLocal: false }),
    )
    if (flags.json) return report.diagnostics
    const errors = report.diagnostics.filter(isError)
    const verdict = `- ${escapeControlCharacters(fragment.name)}: ${errors.length > 0 ? 'ERROR' : 'OK'}`
    process.stdout.write(
      `${[verdict, ...errors.flatMap((error) => linesOf(terminal.respelt(error), terminal))].join('\n')}\n`,
    )
    return report.diagnostics
  })
  terminal.report(diagnostics.filter((diagnostic) => flags.json ?? !isError(diagnostic)))
  return statusOf(diagnostics)
}

function linesOf({ message, hint, locations }: Diagnostic, terminal: Terminal): string[] {
  const place = locations.at(-1)
  return [
    `  ${place ? `${placeName(place)}: ` : ''}${escapeControlCharacters(message)}`,
    ...(place ? terminal.sourceLines(place) : []),
    ...(hint === undefined ? [] : [`  hint: ${escapeControlCharacters(hint)}`]),
  ]
}
