// The steps that several commands share: compose a job's fragments, and print the diagnostics.

import {
  compose,
  requireKnown,
  SCHEMA_NEEDS,
  type Composition,
  type Needs,
} from '../../compose/compose'
import type { Settings } from '../../compose/options'
import { uniqueBy } from '../../util/collections'
import { EXIT_SUCCESS, getExitStatus, type ExitStatus } from '../exit-status'
import { emitResults } from '../output/emit-results'
import type { Terminal } from '../terminal/terminal'
import { findEmptySourcesError } from './definitions'
import type { Job, JobOutput } from './job'
import { assertOutputIsReplaceable, type PlannedOutput } from './protect-sources'

export interface ComposedOutput extends JobOutput {
  readonly composition: Composition
}

/** Composes each output with its own settings. A diagnostic that they share is printed once. */
export function composeOutputs(
  job: Job,
  terminal: Terminal,
  needs: Needs = [],
): { status: ExitStatus; outputs: ComposedOutput[] } {
  const outputs = job.outputs.map((output) => ({
    ...output,
    composition: composeSources(job, output.settings, needs),
  }))
  const all = outputs.flatMap(({ composition }) => composition.run.report.diagnostics)
  const diagnostics =
    outputs.length > 1 ? uniqueBy(all, (diagnostic) => JSON.stringify(diagnostic)) : all
  terminal.printDiagnostics(diagnostics)
  return { status: getExitStatus(diagnostics), outputs }
}

/**
 * Composes the fragments once. If there are no errors, sends the text that `render` returns to the
 * `-o` file or to standard output. The config's outputs are not used, because they are for SDL.
 * `check` can report more diagnostics before they are printed.
 */
export async function composeAndEmit(
  job: Job,
  terminal: Terminal,
  render: (composition: Composition) => string | Promise<string>,
  isFormerOutput: PlannedOutput['isFormerOutput'],
  needs = SCHEMA_NEEDS,
  check?: (composition: Composition) => void,
): Promise<ExitStatus> {
  const composition = composeSources(job, job.settings, needs)
  check?.(composition)
  const { diagnostics } = composition.run.report
  terminal.printDiagnostics(diagnostics)
  const status = getExitStatus(diagnostics)
  const path = job.outputPath
  const text = status === EXIT_SUCCESS ? await render(composition) : undefined
  await assertOutputIsReplaceable(job, { path, text, isFormerOutput })
  return text === undefined ? status : emitResults([{ text, path }], job.flags)
}

function composeSources({ fragments }: Job, settings: Settings, needs: Needs): Composition {
  const composition = compose([fragments], settings)
  requireKnown(composition, needs)
  if (composition.settings.deployment?.unknownSchema) return composition
  const error = findEmptySourcesError(fragments, composition.definitions)
  if (error) composition.run.report.error(error)
  return composition
}
