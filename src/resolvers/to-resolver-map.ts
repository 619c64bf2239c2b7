import { OperationTypeNode } from 'graphql'
import type { Report } from '../core/diagnostics/report'
import { DEFAULT_ROOTS } from '../core/model/roots'
import { createHookChain, readHooks } from './hooks'
import type { MergedEntry, MergedResolvers } from './merge-maps'
import type { FieldResolvers, ResolverMap } from './types'
import { wrapField } from './wrap-field'
import { hookWrappers, possibleHelperKeys } from './wrappers'

/** Converts merged resolvers to an ordinary resolver map, such as `makeExecutableSchema` takes. */
export function toResolverMap(merged: MergedResolvers, report: Report): ResolverMap {
  const types = [...merged].map(([typeName, type]): [string, object] => {
    if (type.scalar) return [typeName, type.scalar.value]
    const entries = [...type.entries.values()]
    const typeResolvers = Object.fromEntries(
      entries.map((entry) => [entry.key, applyHooksAndFilter(typeName, entry, report)]),
    )
    const helperKeys = entries.filter((entry) => entry.mayBeHelper).map((entry) => entry.key)
    possibleHelperKeys.set(typeResolvers, new Set(helperKeys))
    return [typeName, typeResolvers]
  })
  return Object.fromEntries(types)
}

/** Other servers ignore `hooks` and `filter`, so we build them into `resolve` and `subscribe`. */
function applyHooksAndFilter(typeName: string, entry: MergedEntry, report: Report): unknown {
  if (!entry.isFieldObject) return entry.value
  const field = entry.value as FieldResolvers
  const { resolve, subscribe, filter, meta = {} } = field
  if (field.hooks === undefined && filter === undefined) return field

  const source = `the hooks of ${typeName}.${entry.key} of ${entry.owner}`
  const hooks = readHooks(field.hooks, source, report)
  // We do not know here which root the field belongs to, so the hooks of every operation apply.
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
