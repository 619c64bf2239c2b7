export const OK = 0
/** A fault in the schema, a stale file, or a change that fails the run. */
export const PROBLEM = 1
/** A wrong call, or a source that cannot be read or decoded. */
export const WRONG_CALL = 2

export type Status = typeof OK | typeof PROBLEM | typeof WRONG_CALL

/** An expected failure that is about no place in a fragment. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly status: Status = WRONG_CALL,
    /** Lines to show beneath the message, already safe to print. */
    readonly details: readonly string[] = [],
  ) {
    super(message)
  }
}
