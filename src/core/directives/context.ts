import type { Report } from '../diagnostics/report'
import type { Dialect } from '../dialect'
import type { MergedGroup } from '../model/block-group'
import type { CoreSettings } from '../options/settings'
import type { DirectiveMoves } from './moves'

/** The parts of a run that this folder needs. */
export interface DirectiveContext {
  readonly settings: CoreSettings
  readonly dialect: Dialect
  readonly report: Report
  readonly directiveMoves: DirectiveMoves
}

/** One thing that the audit verifies. See audit.ts. */
export interface AuditCheck {
  /** A quick test of whether a type has any directive that the check is about. */
  isRelevant(type: MergedGroup): boolean
  /**
   * Is called for each relevant type, and for each type that gives or receives copied fields. A type
   * comes after the types that it copies from, for which `isParent` is true.
   */
  checkType(type: MergedGroup, isParent: boolean): void
}
