import type { Diagnostic } from './diagnostic'
import { renderErrors } from './render'

/** Thrown for any problem in the fragments, the options or the rules. */
export class SchemaxError extends Error {
  /** The name of the class. */
  override readonly name: string = 'SchemaxError'
  /** Every error that was found. The `message` shows only the first twenty distinct errors. */
  declare readonly diagnostics: Diagnostic[]

  /** Creates an error whose message describes the diagnostics. */
  constructor(diagnostics: Diagnostic[]) {
    super(renderErrors(diagnostics))
    this.diagnostics = diagnostics
  }
}
