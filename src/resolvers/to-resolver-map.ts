import { OperationTypeNode } from 'graphql'
import type { Report } from '../core/diagnostics/report'
import { DEFAULT_ROOTS } from '../core/model/roots'
import { chainOf, checkHooks } from './hooks'
import type { MergedResolvers, OwnedEntry } from './merge-maps'
import { guards, possibleHelpers } from './stand-ins'
import type { FieldResolvers, ResolverMap } from './types'
import { wrapField } from './wrap-field'

/** The merged map as the ecosystem writes it. */
export function toResolverMap(merged: MergedResolvers, report: Report): ResolverMap {
  const types = [...merged].map(([name, { scalar, entries }]): [string, object] => {
    if (scalar) return [name, scalar.value]
    const all = [...entries.values()]
    const map = Object.fromEntries(all.map((entry) => [entry.key, withGuards(name, entry, report)]))
    possibleHelpers.set(map, new Set(all.filter((it) => it.mayBeHelper).map(({ key }) => key)))
    return [name, map]
  })
  return Object.fromEntries(types)
}

/** Other servers know no `hooks` or `filter`, so the field's functions run them. */
function withGuards(type: string, entry: OwnedEntry, report: Report): unknown {
  if (!entry.isFieldObject) return entry.value
  const field = entry.value as FieldResolvers
  const { resolve, subscribe, filter, meta = {} } = field
  if (field.hooks === undefined && filter === undefined) return field

  const hooks = checkHooks(
    field.hooks,
    `the hooks of ${type}.${entry.key} of ${entry.owner}`,
    report,
  )
  const wrapped = wrapField({
    ...chainOf([...DEFAULT_ROOTS.keys()], {}, hooks),
    label: `${type} ${entry.key}`,
    isSubscription:
      subscribe !== undefined ||
      Object.keys(hooks).some((point) => point.endsWith(OperationTypeNode.SUBSCRIPTION)),
    resolve,
    subscribe,
    filter,
    meta,
    logger: undefined,
  })
  const result = { ...field }
  for (const key of ['resolve', 'subscribe'] as const) {
    const guard = wrapped[key]
    if (!guard || guard === field[key]) continue
    guards.set(guard, { original: field[key], hooks: field.hooks, filter })
    result[key] = guard
  }
  return result
}
