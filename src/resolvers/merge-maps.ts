import { isScalarType, type GraphQLScalarType } from 'graphql'
import { createNamedLocation, type Located } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { getOrAdd, isArray } from '../util/collections'
import { describeValue } from '../util/text'
import { warnOfUndefined } from './hooks'
import { hasEntries, isInstance, memberNamesOf } from './members'
import type { Outline } from './outline'
import { FIELD_BEHAVIOUR, readEntries, type Entry } from './read-entries'
import { withoutBinding } from './stand-ins'

/** Something from a resolver map, with the module or file that gave it. */
export interface Owned<T = unknown> {
  readonly owner: string
  readonly value: T
}

export interface GivenMap extends Owned {
  /** Whether only its shape says that it is a map. Any other one wins over it. */
  readonly isGuessed?: boolean
}

export interface OwnedEntry extends Entry, GivenMap {
  /** The map or instance that held it. */
  readonly holder: object
}

/** All that the maps say about one type. */
export interface TypeResolvers {
  readonly owner: string
  scalar?: GivenMap & Owned<GraphQLScalarType>
  readonly entries: Map<string, OwnedEntry>
}

export type MergedResolvers = Map<string, TypeResolvers>

export function placeOf({ owner }: { owner: string }, ...path: string[]): Located {
  return createNamedLocation(owner, path.join('.'))
}

/** Merges resolver maps, and changes none. Two different resolvers for one field are an error. */
export function mergeResolverMaps(
  maps: readonly GivenMap[],
  outline: Outline,
  report: Report,
): MergedResolvers {
  const merged: MergedResolvers = new Map()
  for (const given of maps.toSorted((a, b) => Number(!!a.isGuessed) - Number(!!b.isGuessed))) {
    const { owner, value } = given
    for (const map of isArray(value) ? value : [value]) {
      if (!hasEntries(map)) {
        reportShape(`The resolvers of ${owner}`, map, createNamedLocation(owner), report)
        continue
      }
      for (const name of typeNamesIn(map, outline)) {
        if (outline.omitted.has(name)) continue
        const type = getOrAdd(merged, name, (): TypeResolvers => ({ owner, entries: new Map() }))
        addToType(name, type, { ...given, value: map[name] }, outline, report)
      }
    }
  }
  return merged
}

/** A map that is an instance may have methods of its own, unless those are all that it has. */
function typeNamesIn(map: object, { types }: Outline): string[] {
  const names = memberNamesOf(map)
  if (!isInstance(map)) return names
  const likely = names.filter((name) => types.has(name) || /^[A-Z]/.test(name))
  return likely.length > 0 ? likely : names
}

function addToType(
  name: string,
  type: TypeResolvers,
  given: GivenMap,
  outline: Outline,
  report: Report,
): void {
  const { value } = given
  if (isScalarType(value)) {
    const earlier = type.scalar ?? type.entries.values().next().value
    if (!earlier) type.scalar = { ...given, value }
    else if (earlier.value !== value) reportConflict([name], earlier, given, report)
  } else if (!hasEntries(value)) {
    reportShape(`The resolvers for ${name} in ${given.owner}`, value, placeOf(given, name), report)
  } else if (type.scalar) {
    reportConflict([name], type.scalar, given, report)
  } else {
    const isInterface = outline.types.get(name)?.keyword === 'interface'
    for (const read of readEntries(name, value, outline)) {
      const entry: OwnedEntry = { ...given, ...read, holder: value }
      addEntry(name, type, entry, report)
      if (isInterface && outline.types.get(name)?.members.has(entry.key))
        warnOfUnused([name, entry.key], entry, `${name} is an interface`, INTERFACE_HINT, report)
    }
  }
}

const INTERFACE_HINT = 'Give it to each type that implements the interface.'

function addEntry(name: string, type: TypeResolvers, entry: OwnedEntry, report: Report): void {
  const path = [name, entry.key]
  if (entry.isFieldObject) {
    const source = `${path.join('.')} of ${entry.owner}`
    warnOfUndefined(entry.value as object, FIELD_BEHAVIOUR, source, placeOf(entry, ...path), report)
  }
  const earlier = getOrAdd(type.entries, entry.key, () => entry)
  if (!isSameResolver(earlier.value, entry.value)) {
    reportConflict(path, earlier, entry, report)
  } else if (
    earlier.holder !== entry.holder &&
    isInstance(earlier.holder) &&
    isInstance(entry.holder) &&
    withoutBinding(entry.value) !== entry.value
  ) {
    const reason = `the instance in ${earlier.owner} has the same method`
    warnOfUnused(path, entry, reason, 'Have both use one instance.', report)
  }
}

function isSameResolver(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  const [first, second] = [a, b].map((value) =>
    typeof value === 'function' ? { resolve: value } : value,
  )
  if (!hasEntries(first) || !hasEntries(second)) return false
  const keys = Object.keys({ ...first, ...second })
  return (
    keys.length > 0 &&
    keys.every((key) => withoutBinding(first[key]) === withoutBinding(second[key]))
  )
}

function reportConflict(path: string[], first: GivenMap, second: GivenMap, report: Report): void {
  if (second.isGuessed && !first.isGuessed) {
    const reason = `it is in a default export, and ${first.owner} exports one by name`
    warnOfUnused(path, second, reason, 'Remove one, or ignore a file of mocks.', report)
    return
  }
  report.error({
    code: 'resolver-conflict',
    message: `${path.join('.')} has one resolver in ${first.owner}, and another in ${second.owner}.`,
    at: [placeOf(first, ...path), placeOf(second, ...path)],
    hint: 'Remove one, or have both import the same one.',
  })
}

function warnOfUnused(
  path: string[],
  given: Owned,
  reason: string,
  hint: string,
  report: Report,
): void {
  report.warn({
    code: 'unused-resolver',
    message: `The resolver for ${path.join('.')} in ${given.owner} never runs, since ${reason}.`,
    at: [placeOf(given, ...path)],
    hint,
  })
}

function reportShape(what: string, value: unknown, at: Located, report: Report): void {
  report.error({
    code: 'invalid-resolver',
    message: `${what} must be an object, not ${describeValue(value)}.`,
    at: [at],
    hint: 'A map is written { Query: { user: (root, args) => … } }.',
  })
}
