// graphql-js never calls a resolver on an interface's field. With `inheritResolversFromInterfaces`,
// such a resolver is copied to each implementing type that has no resolver for the field.

import { createHint, setOption } from '../core/diagnostics/hint'
import type { Report } from '../core/diagnostics/report'
import { getOrAdd } from '../util/collections'
import {
  createResolverLocation,
  isMethodOfAnotherInstance,
  isSameResolver,
  warnAboutUnusedResolver,
  type MergedEntry,
  type MergedResolvers,
  type TypeResolvers,
} from './merge-maps'
import type { InterfaceOutline, SchemaOutline } from './outline'

/**
 * Undoes the `omit` option for the fields of interfaces. A type must inherit the same resolver and
 * hooks whether or not the interface's field is published, so the maps are read with this outline.
 */
export function restoreInterfaceFields(outline: SchemaOutline): SchemaOutline {
  const omitted = [...outline.omitted].filter(
    (coordinate) => !outline.interfaces.has(coordinate.split('.')[0] ?? ''),
  )
  const types = new Map([...outline.types, ...outline.interfaces])
  return { ...outline, types, omitted: new Set(omitted) }
}

/** Copies resolvers from interfaces to types, and then drops those of omitted interface fields. */
export function inheritResolvers(
  merged: MergedResolvers,
  outline: SchemaOutline,
  report: Report,
): void {
  const interfaceNameByCoordinate = new Map<string, string>()

  function inheritEntry(typeName: string, interfaceName: string, entry: MergedEntry): void {
    const coordinate = `${typeName}.${entry.key}`
    if (outline.omitted.has(coordinate)) return
    const { entries } = getOrAdd(merged, typeName, (): TypeResolvers => ({
      owner: entry.owner,
      entries: new Map(),
      holders: [],
    }))
    const existing = entries.get(entry.key)
    if (!existing) {
      entries.set(entry.key, entry)
      interfaceNameByCoordinate.set(coordinate, interfaceName)
      return
    }
    const firstName = interfaceNameByCoordinate.get(coordinate)
    const isOwnResolver = firstName === undefined
    if (isOwnResolver || isEquivalent(existing, entry)) return
    report.error({
      code: 'resolver-conflict',
      message: `${coordinate} inherits one resolver from ${firstName} in ${existing.owner}, and another from ${interfaceName} in ${entry.owner}.`,
      at: [
        createResolverLocation(existing, `${firstName}.${entry.key}`),
        createResolverLocation(entry, `${interfaceName}.${entry.key}`),
      ],
      hint: `Give ${coordinate} its own resolver, or use the same resolver in both interfaces.`,
    })
  }

  for (const [name, type] of outline.interfaces) {
    const entries = merged.get(name)?.entries
    for (const entry of getInheritableEntries(merged.get(name), type, true)) {
      for (const typeName of type.implementers) inheritEntry(typeName, name, entry)
      if (outline.omitted.has(`${name}.${entry.key}`)) entries?.delete(entry.key)
    }
  }
}

/** Warns about each resolver on an interface that no implementing type has. */
export function checkInterfaceResolvers(
  merged: MergedResolvers,
  outline: SchemaOutline,
  inherits: boolean,
  report: Report,
): void {
  for (const [name, type] of outline.interfaces) {
    const typeResolvers = merged.get(name)
    if (!typeResolvers) continue
    typeResolvers.inheritedKeys = new Set()
    for (const entry of getInheritableEntries(typeResolvers, type, inherits)) {
      // Without the option, a type has the same resolver if the map is a result of `glue`.
      const isUsed = type.implementers.some((typeName) => {
        const own = merged.get(typeName)?.entries.get(entry.key)
        return own !== undefined && isEquivalent(own, entry)
      })
      if (isUsed || inherits) typeResolvers.inheritedKeys.add(entry.key)
      // After a conflict, the advice would only repeat the error.
      if (isUsed || (inherits && report.hasFailed())) continue
      const reason = inherits ? 'no type inherits it' : `${name} is an interface`
      const hint = inherits
        ? 'A type only inherits a resolver for a field that has no resolver of its own.'
        : createHint`Add the resolver to each type that implements the interface. To copy it there in glue or in the server, ${setOption('inheritResolversFromInterfaces', true)}.`
      warnAboutUnusedResolver(`${name}.${entry.key}`, entry, reason, hint, report)
    }
  }
}

/** As in graphql-tools, `__isTypeOf` can be inherited along with the resolvers of fields. */
function getInheritableEntries(
  typeResolvers: TypeResolvers | undefined,
  type: InterfaceOutline,
  includesIsTypeOf: boolean,
): MergedEntry[] {
  return [...(typeResolvers?.entries.values() ?? [])].filter(
    ({ key }) => type.members.has(key) || (includesIsTypeOf && key === '__isTypeOf'),
  )
}

function isEquivalent(first: MergedEntry, second: MergedEntry): boolean {
  return isSameResolver(first.value, second.value) && !isMethodOfAnotherInstance(first, second)
}
