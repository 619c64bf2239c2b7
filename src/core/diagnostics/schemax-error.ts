import type { Diagnostic } from './diagnostic'
import { renderErrors } from './render'

/** Thrown for any fault in fragments, options or rules. */
export class SchemaxError extends Error {
  override readonly name: string = 'SchemaxError'
  /** Every error of the run. The message shows each cause once, and twenty at most. */
  declare readonly diagnostics: Diagnostic[]

  constructor(diagnostics: Diagnostic[]) {
    super(renderErrors(diagnostics))
    this.diagnostics = diagnostics
  }
}
