import type { Code } from '../core/diagnostics/codes'
import { isError, type Diagnostic } from '../core/diagnostics/diagnostic'

export const EXIT_SUCCESS = 0
/** The schema has an error, an output file is out of date, or a change fails `diff`. */
export const EXIT_FAILURE = 1
/** The command line or the config has a mistake, or a file cannot be read or written. */
export const EXIT_USAGE_ERROR = 2

export type ExitStatus = typeof EXIT_SUCCESS | typeof EXIT_FAILURE | typeof EXIT_USAGE_ERROR

/** An expected failure that has no location in a fragment. It is printed without a stack trace. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly status: ExitStatus = EXIT_USAGE_ERROR,
    /** Lines to print below the message. The caller must escape their control characters. */
    readonly details: readonly string[] = [],
  ) {
    super(message)
  }
}

const READ_ERROR_CODES: readonly string[] = [
  'unreadable-source',
  'invalid-encoding',
] satisfies Code[]

/** Whether a diagnostic says that a source could not be read or decoded. */
export function isReadError({ code }: Diagnostic): boolean {
  return READ_ERROR_CODES.includes(code)
}

export function getExitStatus(diagnostics: readonly Diagnostic[]): ExitStatus {
  if (diagnostics.some(isReadError)) return EXIT_USAGE_ERROR
  return diagnostics.some(isError) ? EXIT_FAILURE : EXIT_SUCCESS
}
