// A module's default export may be a resolver map, but it may also be a database model, sample data
// or a helper. This file tells them apart by comparing the export with the schema.

import { isEnumType, isScalarType } from 'graphql'
import { createNamedLocation } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { DEFAULT_ROOTS } from '../core/model/roots'
import { toArray } from '../util/collections'
import type { ResolverInput, WithOwner } from './merge-maps'
import {
  getPropertyNames,
  isClassInstance,
  isKeyedObject,
  tryGetProperty,
} from './object-properties'
import type { SchemaOutline } from './outline'
import { looksLikeFieldObject, readEntries } from './read-entries'

/** Returns the default exports that are resolver maps, and warns of resolvers in the others. */
export function findResolverMaps(
  defaultExports: readonly WithOwner[],
  outline: SchemaOutline,
  report: Report,
): ResolverInput[] {
  return defaultExports.flatMap((defaultExport) => {
    if (toArray(defaultExport.value).every((map) => looksLikeResolverMap(map, outline)))
      return { ...defaultExport, isGuessed: true }
    warnAboutSkippedResolvers(defaultExport, outline, report)
    return []
  })
}

/** Warns if a default export that is not used as a resolver map has a resolver for some field. */
export function warnAboutSkippedResolvers(
  { owner, value }: WithOwner,
  outline: SchemaOutline,
  report: Report,
): void {
  for (const map of toArray(value).filter(isKeyedObject)) {
    const typeName = getPropertyNames(map).find((name) => hasResolverForType(map, name, outline))
    if (typeName === undefined) continue
    report.warn({
      code: 'unused-resolver',
      message: `The default export of ${owner} has resolvers for ${typeName}, but is not taken as a resolver map.`,
      at: [createNamedLocation(owner, typeName)],
      hint: 'Export the resolver map under the name "resolvers".',
    })
  }
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isKeyedObject(value) && !isClassInstance(value)
}

function isResolver(value: unknown, typeName: string): boolean {
  return typeof value === 'function' || looksLikeFieldObject(value, typeName)
}

/** Whether the map has a resolver for a field of the type, or a function like `__resolveType`. */
function hasResolverForType(
  map: Record<string, unknown>,
  typeName: string,
  outline: SchemaOutline,
): boolean {
  const type = outline.types.get(typeName)
  if (!type) return false
  const typeResolvers = tryGetProperty(map, typeName)
  if (!isKeyedObject(typeResolvers)) return false
  return readEntries(typeName, typeResolvers, outline).some(
    ({ key, value }) =>
      (key.startsWith('__') || type.members.has(key)) && isResolver(value, typeName),
  )
}

function looksLikeResolverMap(value: unknown, outline: SchemaOutline): boolean {
  return (
    isPlainObject(value) &&
    getPropertyNames(value).every((name) => looksLikeTypeResolvers(value, name, outline))
  )
}

/** Whether `map[typeName]` is something that a resolver map would have under that name. */
function looksLikeTypeResolvers(
  map: Record<string, unknown>,
  typeName: string,
  outline: SchemaOutline,
): boolean {
  const type = outline.types.get(typeName)
  // A name without a definition can still be a dialect's scalar, such as `AWSDate`. It can also be
  // an unrelated getter with side effects, so we read the property without running a getter.
  const typeResolvers: unknown = type
    ? map[typeName]
    : Object.getOwnPropertyDescriptor(map, typeName)?.value
  if (outline.omitted.has(typeName) || isScalarType(typeResolvers)) return true
  if (!type || !isKeyedObject(typeResolvers)) return false
  if (isEnumType(typeResolvers)) return true

  const entries = readEntries(typeName, typeResolvers, outline)
  if (type.keyword === 'enum') return entries.every(({ key }) => type.members.has(key))
  if (entries.length === 0 || hasResolverForType(map, typeName, outline)) return true

  // No field has a resolver, so this is probably sample data (`User: { id: 1 }`) or a model
  // (`User: { findAll() {} }`). Nobody names a model after a scalar or a root, so under those
  // names any function counts.
  const isScalarOrRoot = type.keyword === 'scalar' || [...DEFAULT_ROOTS.values()].includes(typeName)
  return isScalarOrRoot && entries.some(({ value }) => isResolver(value, typeName))
}
