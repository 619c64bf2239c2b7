import type { GraphQLSchema } from 'graphql'
import { recordAccess } from './appsync/head-auth'
import { applyCanonical } from './appsync/merged-api/canonical'
import { keepVisibleCopies } from './appsync/merged-api/hidden'
import { applyMergedApi } from './appsync/merged-api/merged-api'
import { settleAccess } from './appsync/preserve-access'
import { checkSize } from './appsync/target/check-types'
import { applyTarget } from './appsync/target/target'
import { Report } from './diagnostics/report'
import { inherit } from './inherit/inherit'
import { merge } from './merge/merge'
import { Budget } from './model/limits'
import type { Definition } from './model/nodes'
import { groupByName } from './model/part'
import type { Settings } from './options/settings'
import { finish } from './print/finish'
import { inPrintedOrder } from './print/order'
import { printDefinitions } from './print/print'
import { read, type Call } from './read/read'
import { nameInlineTypes } from './resolve/name-inline-types'
import { resolve } from './resolve/resolve'
import { toSchema } from './validate/to-schema'
import { findFaults, validate } from './validate/validate'

/** The outcome of one run. Its definitions only count if the report holds no error. */
export interface Composition {
  readonly definitions: readonly Definition[]
  readonly report: Report
}

export function compose(calls: readonly Call[], settings: Settings): Composition {
  const report = new Report(settings)
  return { definitions: report.run(() => runStages(calls, settings, report)) ?? [], report }
}

/** Throws `SchemaxError` if the run found an error. */
export function composeOrThrow(calls: readonly Call[], settings: Settings): Composition {
  const composition = compose(calls, settings)
  composition.report.throwErrors()
  return composition
}

export function composeSchema(
  calls: readonly Call[],
  settings: Settings,
): { schema: GraphQLSchema; report: Report } {
  const { definitions, report } = composeOrThrow(calls, settings)
  return { schema: toSchema(definitions, settings, report), report }
}

/** read → resolve → merge → inherit → validate → target → print. Each reports all that it finds. */
function runStages(
  calls: readonly Call[],
  settings: Settings,
  report: Report,
): readonly Definition[] | undefined {
  const { mergedApi = false } = settings.appsync
  const budget = new Budget()

  const namesAreLocal = mergedApi || settings.typeResolutions.some((rule) => rule.in !== undefined)
  let parts = read(calls, { report, budget, namesAreLocal })
  if (report.hasFailed()) return

  if (mergedApi) parts = applyMergedApi(parts, report)
  recordAccess(parts)
  parts = resolve(parts, settings, report)
  nameInlineTypes(parts, settings, report)
  if (report.hasFailed()) return

  let groups = groupByName(parts)
  if (mergedApi) groups = applyCanonical(groups, settings, report)
  else keepVisibleCopies(groups)
  settleAccess(groups, settings, report)
  const merged = merge(groups, settings, report)
  if (report.hasFailed()) return

  inherit(merged, settings, budget, report)
  if (report.hasFailed()) return

  const ordered = inPrintedOrder(merged)
  if (settings.validate) validate(ordered, settings, report)
  if (report.hasFailed()) return

  const definitions = finish(applyTarget(ordered, settings, report, findFaults), settings)
  if (settings.target === 'appsync') checkSize(printDefinitions(definitions), settings, report)
  return definitions
}
