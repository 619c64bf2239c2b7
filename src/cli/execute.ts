import type { Diagnostic } from '../core/diagnostics/diagnostic'
import { FaultError, toDiagnostic } from '../core/diagnostics/report'
import { SchemaxError } from '../core/diagnostics/schemax-error'
import type { Flags } from './flags'
import { prepareJob, type Action, type Job } from './job'
import { CommandError, WRONG_CALL, type Status } from './status'
import { statusOf, Terminal } from './terminal'

/** Runs a command, and turns every expected failure into a message and a status. */
export async function execute(
  { run, followsImports = true }: Action,
  sources: readonly string[],
  flags: Flags,
  reportsAsJson: boolean,
): Promise<Status> {
  const terminal = new Terminal(reportsAsJson)
  let job: Job | undefined
  try {
    job = await prepareJob(sources, flags, terminal, followsImports)
    return await run(job, terminal)
  } catch (error) {
    if (error instanceof CommandError) {
      terminal.fail(error)
      return error.status
    }
    const diagnostics = diagnosticsOf(error)
    terminal.report(diagnostics)
    return job ? statusOf(diagnostics) : WRONG_CALL
  }
}

function diagnosticsOf(error: unknown): Diagnostic[] {
  if (error instanceof SchemaxError) return error.diagnostics
  if (!(error instanceof FaultError)) throw error
  return [toDiagnostic(error.fault, 'error')]
}
