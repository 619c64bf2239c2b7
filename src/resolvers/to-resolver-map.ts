import { OperationTypeNode } from 'graphql'
import type { Logger } from '../compose/logger'
import type { Report } from '../core/diagnostics/report'
import { DEFAULT_ROOTS } from '../core/model/roots'
import { checkPassedEntries } from './check-passed-entries'
import { createHookChain, readHooks } from './hooks'
import type { MergedEntry, MergedResolvers } from './merge-maps'
import type { SchemaOutline } from './outline'
import { createResultChecker, type CheckResult } from './results'
import type { FieldResolvers, ResolverMap } from './types'
import { wrapField } from './wrap-field'
import { hookWrappers, possibleHelperKeys } from './wrappers'

/** Converts merged resolvers to an ordinary resolver map, such as `makeExecutableSchema` takes. */
export function toResolverMap(
  merged: MergedResolvers,
  outline: SchemaOutline,
  logger: Logger | undefined,
  report: Report,
): ResolverMap {
  checkPassedEntries(merged, outline, report)
  const checkResult = createResultChecker(logger)
  const types = [...merged].map(([typeName, type]): [string, object] => {
    if (type.scalar) return [typeName, type.scalar.value]
    const entries = [...type.entries.values()]
    const typeResolvers = Object.fromEntries(
      entries.map((entry) => [
        entry.key,
        applyHooksAndFilter(typeName, entry, checkResult, report),
      ]),
    )
    const helperKeys = entries.filter((entry) => entry.mayBeHelper).map((entry) => entry.key)
    possibleHelperKeys.set(typeResolvers, new Set(helperKeys))
    return [typeName, typeResolvers]
  })
  return Object.fromEntries(types)
}

/** Other servers ignore `hooks` and `filter`, so we build them into `resolve` and `subscribe`. */
function applyHooksAndFilter(
  typeName: string,
  entry: MergedEntry,
  checkResult: CheckResult,
  report: Report,
): unknown {
  if (!entry.isFieldObject) return entry.value
  const field = entry.value as FieldResolvers
  const { resolve, subscribe, filter, meta = {} } = field
  if (field.hooks === undefined && filter === undefined) return field

  const source = `the hooks of ${typeName}.${entry.key} of ${entry.owner}`
  const hooks = readHooks(field.hooks, source, report)
  // The other server decides which types are roots. Skipping a hook could skip an access check, so
  // the hooks of every operation run. `checkPassedEntries` warns about those that seem misplaced.
  const allOperations = [...DEFAULT_ROOTS.keys()]
  const wrapped = wrapField({
    ...createHookChain(allOperations, {}, hooks),
    label: `${typeName} ${entry.key}`,
    isSubscription:
      subscribe !== undefined ||
      Object.keys(hooks).some((name) => name.endsWith(OperationTypeNode.SUBSCRIPTION)),
    resolve,
    subscribe,
    filter,
    meta,
    logger: undefined,
    checkResult,
  })
  const result = { ...field }
  for (const key of ['resolve', 'subscribe'] as const) {
    const wrapper = wrapped[key]
    if (!wrapper || wrapper === field[key]) continue
    hookWrappers.set(wrapper, { original: field[key], hooks: field.hooks, filter })
    result[key] = wrapper
  }
  return result
}
