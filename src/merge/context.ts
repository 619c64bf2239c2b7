import { Kind, specifiedDirectives } from 'graphql'
import { BUILT_IN_DIRECTIVES } from '../appsync/built-ins'
import type { Report } from '../diagnostics/report'
import type { Group } from '../model/part'
import type { Settings } from '../options/settings'

export interface MergeContext {
  readonly settings: Settings
  readonly report: Report
  /** Whether each declared or built-in directive is repeatable. */
  readonly repeatable: ReadonlyMap<string, boolean>
}

export function mergeContext(
  groups: readonly Group[],
  settings: Settings,
  report: Report,
): MergeContext {
  const repeatable = new Map<string, boolean>()
  for (const name of BUILT_IN_DIRECTIVES.keys()) repeatable.set(name, false)
  for (const { name, isRepeatable } of specifiedDirectives) repeatable.set(name, isRepeatable)
  for (const group of groups) {
    const { kind, name } = group[0].node
    if (kind === Kind.DIRECTIVE_DEFINITION)
      repeatable.set(
        name.value,
        group.some(({ node }) => node.repeatable),
      )
  }
  return { settings, report, repeatable }
}
