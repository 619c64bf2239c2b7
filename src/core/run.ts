import { Report } from './diagnostics/report'
import type { Dialect } from './dialect'
import { DirectiveMoves } from './directives/moves'
import { LimitTracker } from './model/limits'
import type { CoreSettings } from './options/settings'

/** What the stages share during one pass through the pipeline. */
export interface Run {
  readonly settings: CoreSettings
  readonly dialect: Dialect
  readonly report: Report
  readonly limits: LimitTracker
  readonly directiveMoves: DirectiveMoves
  /** The types and members that `omit` left out, as `Type` and `Type.field`. */
  readonly omitted: Set<string>
  /**
   * The names of the members that were removed from each type, by `omit`, a dialect or a nested
   * instance. It is complete after the omit stage, and uses the final names of the types.
   */
  readonly removedMembers: Map<string, Set<string>>
}

export function startRun(settings: CoreSettings, dialect: Dialect): Run {
  const report = new Report(settings, dialect.getHint)
  const limits = new LimitTracker()
  return {
    settings,
    dialect,
    report,
    limits,
    directiveMoves: new DirectiveMoves(limits),
    omitted: new Set(),
    removedMembers: new Map(),
  }
}

/** Whether one name can mean different types in different fragments. */
export function hasFragmentLocalNames({ settings, dialect }: Run): boolean {
  return dialect.hasLocalNames || settings.typeResolutions.some((rule) => rule.in !== undefined)
}
