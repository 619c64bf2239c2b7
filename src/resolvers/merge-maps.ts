import { isEnumType, isScalarType, type GraphQLScalarType } from 'graphql'
import { placeNamed, type Placed } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { describeValue } from '../core/diagnostics/wording'
import { getOrAdd, isArray } from '../core/model/collections'

/** Something from a resolver map, with the module or file that gave it. */
export interface Owned<T = unknown> {
  readonly owner: string
  readonly value: T
}

/** All that the maps say about one type. */
export interface TypeResolvers {
  readonly owner: string
  scalar?: Owned<GraphQLScalarType>
  readonly entries: Map<string, Owned>
}

export type MergedResolvers = Map<string, TypeResolvers>

export function placeOf({ owner }: { owner: string }, ...path: string[]): Placed {
  return placeNamed(owner, path.join('.'))
}

/** An object with keys, which may also be a module's namespace. */
export function hasEntries(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    !isArray(value) &&
    !(Symbol.iterator in value) &&
    !(value instanceof Promise)
  )
}

/** Merges resolver maps, and changes none. Two different resolvers for one field are an error. */
export function mergeResolverMaps(maps: readonly Owned[], report: Report): MergedResolvers {
  const merged: MergedResolvers = new Map()
  for (const { owner, value } of maps) {
    for (const map of isArray(value) ? value : [value]) {
      if (!hasEntries(map)) {
        reportShape(`The resolvers of ${owner}`, map, placeNamed(owner), report)
        continue
      }
      for (const [name, given] of Object.entries(map)) {
        const type = getOrAdd(merged, name, (): TypeResolvers => ({ owner, entries: new Map() }))
        addToType(name, type, { owner, value: given }, report)
      }
    }
  }
  return merged
}

function addToType(name: string, type: TypeResolvers, given: Owned, report: Report): void {
  const { owner, value } = given
  if (isScalarType(value)) {
    const earlier = type.scalar ?? type.entries.values().next().value
    if (earlier && earlier.value !== value) reportConflict([name], earlier, given, report)
    type.scalar ??= { owner, value }
  } else if (!hasEntries(value) || (!isEnumType(value) && inheritsMethods(value))) {
    reportShape(`The resolvers for ${name} in ${owner}`, value, placeOf(given, name), report)
  } else if (type.scalar) {
    reportConflict([name], type.scalar, given, report)
  } else {
    const entries = isEnumType(value)
      ? value.getValues().map((item): [string, unknown] => [item.name, item.value])
      : Object.entries(value)
    for (const [key, resolver] of entries) {
      const earlier = getOrAdd(type.entries, key, (): Owned => ({ owner, value: resolver }))
      if (!isSameResolver(earlier.value, resolver))
        reportConflict([name, key], earlier, given, report)
    }
  }
}

/** The methods of a class are not entries, and would be passed over. */
function inheritsMethods(value: object): boolean {
  const prototype = Object.getPrototypeOf(value) as object | null
  return (
    prototype !== null &&
    Object.getPrototypeOf(prototype) !== null &&
    Object.getOwnPropertyNames(prototype).length > 1
  )
}

function isSameResolver(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  const [first, second] = [a, b].map((value) =>
    typeof value === 'function' ? { resolve: value } : value,
  )
  if (!hasEntries(first) || !hasEntries(second)) return false
  const keys = Object.keys({ ...first, ...second })
  return keys.length > 0 && keys.every((key) => first[key] === second[key])
}

function reportConflict(path: string[], first: Owned, second: Owned, report: Report): void {
  report.error({
    code: 'resolver-conflict',
    message: `${path.join('.')} has one resolver in ${first.owner}, and another in ${second.owner}.`,
    at: [placeOf(first, ...path), placeOf(second, ...path)],
    hint: 'Remove one, or have both import the same one.',
  })
}

function reportShape(what: string, value: unknown, at: Placed, report: Report): void {
  report.error({
    code: 'invalid-resolver',
    message: `${what} must be a plain object, not ${hasEntries(value) ? 'an instance of a class' : describeValue(value)}.`,
    at: [at],
    hint: 'A map is written { Query: { user: (root, args) => … } }.',
  })
}

/** The merged map as the ecosystem writes it. */
export function toResolverMap(merged: MergedResolvers): Record<string, object> {
  const valueOf = ({ scalar, entries }: TypeResolvers): object =>
    scalar?.value ?? Object.fromEntries([...entries].map(([key, { value }]) => [key, value]))
  return Object.fromEntries([...merged].map(([name, type]) => [name, valueOf(type)]))
}
