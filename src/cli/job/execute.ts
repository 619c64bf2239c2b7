import type { Diagnostic } from '../../core/diagnostics/diagnostic'
import { ProblemError, toDiagnostic } from '../../core/diagnostics/report'
import { SchemaxError } from '../../core/diagnostics/schemax-error'
import { CommandError, EXIT_USAGE_ERROR, getExitStatus, type ExitStatus } from '../exit-status'
import { Terminal } from '../terminal/terminal'
import { isolateModules } from './isolate-modules'
import { prepareJob, type Invocation, type Job, type JobObserver } from './job'

/** Runs a command, and turns every expected failure into a message and an exit status. */
export async function executeCommand(
  invocation: Invocation,
  observer?: JobObserver,
): Promise<ExitStatus> {
  const { command, flags, diagnosticsAreResult } = invocation
  const reporterName = flags.json ? 'json' : (flags.reporter ?? 'text')
  const terminal = new Terminal(reporterName, diagnosticsAreResult)
  isolateModules()
  let job: Job | undefined
  try {
    job = await prepareJob(invocation, terminal, observer)
    return await command.run(job, terminal)
  } catch (error) {
    const status = printFailure(error, job, terminal)
    if (command.stopNotice) process.stderr.write(`\n${command.stopNotice}\n`)
    return status
  } finally {
    // A timer of a user's module may have set the exit code since the module was loaded.
    process.exitCode = undefined
  }
}

function printFailure(error: unknown, job: Job | undefined, terminal: Terminal): ExitStatus {
  if (error instanceof CommandError) {
    terminal.printCommandError(error)
    return error.status
  }
  const diagnostics = getDiagnosticsOrRethrow(error)
  terminal.printDiagnostics(diagnostics)
  // An error before the job is ready is about the config or the list of sources.
  return job ? getExitStatus(diagnostics) : EXIT_USAGE_ERROR
}

function getDiagnosticsOrRethrow(error: unknown): Diagnostic[] {
  if (error instanceof SchemaxError) return error.diagnostics
  if (error instanceof ProblemError) return [toDiagnostic(error.problem, 'error')]
  throw error
}
