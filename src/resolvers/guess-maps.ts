import { isEnumType, isScalarType } from 'graphql'
import { createNamedLocation } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { DEFAULT_ROOTS } from '../core/model/roots'
import { toArray } from '../util/collections'
import { hasEntries, isInstance, memberNamesOf } from './members'
import type { GivenMap, Owned } from './merge-maps'
import type { Outline } from './outline'
import { looksLikeFieldObject, readEntries } from './read-entries'

/** Of some default exports, those that map types of the schema to their resolvers. */
export function guessMaps(exports: readonly Owned[], outline: Outline, report: Report): GivenMap[] {
  return exports.flatMap((given) => {
    if (toArray(given.value).every((map) => isMap(map, outline)))
      return { ...given, isGuessed: true }
    warnIfResolvers(given, outline, report)
    return []
  })
}

/** For a default export that is left alone, though it serves a field. */
export function warnIfResolvers({ owner, value }: Owned, outline: Outline, report: Report): void {
  for (const map of toArray(value).filter(isPlain)) {
    const type = memberNamesOf(map).find((name) => servesField(name, map, outline))
    if (type === undefined) continue
    report.warn({
      code: 'unused-resolver',
      message: `The default export of ${owner} has resolvers for ${type}, but is not taken as a resolver map.`,
      at: [createNamedLocation(owner, type)],
      hint: 'Export it as "resolvers".',
    })
  }
}

function isPlain(value: unknown): value is Record<string, unknown> {
  return hasEntries(value) && !isInstance(value)
}

function isResolver(value: unknown, type: string): boolean {
  return typeof value === 'function' || looksLikeFieldObject(value, type)
}

function servesField(name: string, map: Record<string, unknown>, outline: Outline): boolean {
  const type = outline.types.get(name)
  const given = type && map[name]
  return (
    hasEntries(given) &&
    readEntries(name, given, outline).some(
      ({ key, value }) =>
        (key.startsWith('__') || type?.members.has(key)) && isResolver(value, name),
    )
  )
}

function isMap(map: unknown, outline: Outline): boolean {
  if (!isPlain(map)) return false
  return memberNamesOf(map).every((name) => {
    const type = outline.types.get(name)
    // A dialect's scalars have no definition, and a getter of any other name is not ours to run.
    const given: unknown = type ? map[name] : Object.getOwnPropertyDescriptor(map, name)?.value
    if (outline.omitted.has(name) || isScalarType(given)) return true
    if (!type || !hasEntries(given)) return false
    if (isEnumType(given)) return true
    const entries = readEntries(name, given, outline)
    if (type.keyword === 'enum') return entries.every(({ key }) => type.members.has(key))
    // Sample data has the names of types too, but no functions, and a model's functions name no field.
    const mayHaveAnyName = type.keyword === 'scalar' || [...DEFAULT_ROOTS.values()].includes(name)
    return (
      entries.length === 0 ||
      servesField(name, map, outline) ||
      (mayHaveAnyName && entries.some(({ value }) => isResolver(value, name)))
    )
  })
}
