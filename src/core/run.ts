import { Report } from './diagnostics/report'
import type { Dialect } from './dialect'
import { Budget } from './model/limits'
import { Moves } from './directives/moves'
import type { CoreSettings } from './options/settings'

/** What the stages of one composition share. */
export interface Run {
  readonly settings: CoreSettings
  readonly dialect: Dialect
  readonly report: Report
  readonly budget: Budget
  readonly moves: Moves
  /** The types and members that `omit` left out, as `Type` and `Type.field`. */
  readonly omitted: Set<string>
}

export function startRun(settings: CoreSettings, dialect: Dialect): Run {
  const report = new Report(settings, dialect.hintFor)
  const budget = new Budget()
  return { settings, dialect, report, budget, moves: new Moves(budget), omitted: new Set() }
}

export function isScoped(directive: string, { settings, dialect }: Run): boolean {
  return (
    settings.scopedDirectives.includes(directive) || dialect.traitsOf(directive)?.isScoped === true
  )
}

/** Whether one name can mean different types in different fragments. */
export function namesAreLocalIn({ settings, dialect }: Run): boolean {
  return dialect.hasLocalNames || settings.typeResolutions.some((rule) => rule.in !== undefined)
}
