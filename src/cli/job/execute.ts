import type { Diagnostic } from '../../core/diagnostics/diagnostic'
import { ProblemError, toDiagnostic } from '../../core/diagnostics/report'
import { SchemaxError } from '../../core/diagnostics/schemax-error'
import { CommandError, WRONG_CALL, type Status } from '../status'
import { statusOf, Terminal } from '../terminal/terminal'
import { prepareJob, type Call, type Job, type Observer } from './job'

/** Runs a command, and turns every expected failure into a message and a status. */
export async function execute(call: Call, observer?: Observer): Promise<Status> {
  const { action, flags, printsDiagnostics } = call
  const terminal = new Terminal(flags.json ? 'json' : (flags.reporter ?? 'text'), printsDiagnostics)
  let job: Job | undefined
  try {
    job = await prepareJob(call, terminal, observer)
    return await action.run(job, terminal)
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
  if (!(error instanceof ProblemError)) throw error
  return [toDiagnostic(error.problem, 'error')]
}
