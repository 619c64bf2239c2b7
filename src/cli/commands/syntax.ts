// `schemax syntax` parses each file separately, and prints OK or ERROR for it. Nothing is merged.

import type { Settings } from '../../compose/options'
import { isError, type Diagnostic } from '../../core/diagnostics/diagnostic'
import { Report } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import { LimitTracker } from '../../core/model/limits'
import { readBlocks } from '../../core/read/read'
import { escapeControlCharacters } from '../../util/text'
import { getExitStatus } from '../exit-status'
import type { RunCommand } from '../job/job'
import { renderShortLocation } from '../reporters/common'
import { printResult } from '../terminal/streams'
import type { Terminal } from '../terminal/terminal'

export const followsImports = false

export const run: RunCommand = ({ fragments, settings, flags }, terminal) => {
  const diagnostics = fragments.flatMap((fragment) => {
    const found = checkSyntax(fragment, settings)
    if (!flags.json) printFileResult(fragment.name, found.filter(isError), terminal)
    return found
  })
  // Without --json, each error has already been printed under the name of its file.
  terminal.printDiagnostics(
    flags.json ? diagnostics : diagnostics.filter((diagnostic) => !isError(diagnostic)),
  )
  return getExitStatus(diagnostics)
}

function checkSyntax(fragment: LoadedFragment, settings: Settings): Diagnostic[] {
  const report = new Report(settings)
  report.run(() =>
    readBlocks([[fragment]], { report, limits: new LimitTracker(), namesAreLocal: false }),
  )
  return report.diagnostics
}

function printFileResult(name: string, errors: readonly Diagnostic[], terminal: Terminal): void {
  const lines = [
    `- ${escapeControlCharacters(name)}: ${errors.length > 0 ? 'ERROR' : 'OK'}`,
    ...errors.flatMap((error) => renderErrorLines(error, terminal)),
  ]
  printResult(`${lines.join('\n')}\n`)
}

function renderErrorLines(error: Diagnostic, terminal: Terminal): string[] {
  const { message, hint, locations } = terminal.rewriteHint(error)
  const location = locations.at(-1)
  const prefix = location ? `${renderShortLocation(location)}: ` : ''
  return [
    `  ${prefix}${escapeControlCharacters(message)}`,
    ...(location ? terminal.renderExcerpt(location) : []),
    ...(hint === undefined ? [] : [`  hint: ${escapeControlCharacters(hint)}`]),
  ]
}
