import type { FragmentSource } from './diagnostics/origin'
import { Report } from './diagnostics/report'
import type { Dialect } from './dialect'
import { DirectiveMoves } from './directives/moves'
import { LimitTracker } from './model/limits'
import type { Block, Name } from './model/nodes'
import type { CoreSettings } from './options/settings'

/** Members that one fragment removed from a type. `extends` and `fill` must not add them again. */
export interface Removal {
  readonly source: FragmentSource
  /** The name of the type before the type resolutions are applied. */
  readonly typeName: string
  readonly memberNames: readonly string[]
}

/** What was removed before merging, with the earlier names that are needed to follow renames. */
export interface RemovalRecord {
  list: Removal[]
  readonly typeNamesBeforeRules: Map<Block, string>
  /** The written name of each renamed member, by its new name node, which copied fields share. */
  writtenMemberNames: ReadonlyMap<Name, string>
}

/** What the stages share during one pass through the pipeline. */
export interface Run {
  readonly settings: CoreSettings
  readonly dialect: Dialect
  readonly report: Report
  readonly limits: LimitTracker
  readonly directiveMoves: DirectiveMoves
  /** The types and members that `omit` left out, as `Type` and `Type.field`. */
  readonly omitted: Set<string>
  readonly removals: RemovalRecord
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
    removals: { list: [], typeNamesBeforeRules: new Map(), writtenMemberNames: new Map() },
    removedMembers: new Map(),
  }
}

/** Whether one name can mean different types in different fragments. */
export function hasFragmentLocalNames({ settings, dialect }: Run): boolean {
  return dialect.hasLocalNames || settings.typeResolutions.some((rule) => rule.in !== undefined)
}
