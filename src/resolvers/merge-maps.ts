// Merges the resolver maps of several modules, for the server, `mergeResolvers` and `glue`. The
// result remembers which module each resolver came from, so that diagnostics can name the module.

import { isScalarType, type GraphQLScalarType } from 'graphql'
import { createHint, optionName, type Hint } from '../core/diagnostics/hint'
import { createNamedLocation, type Located } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { getOrAdd, isArray } from '../util/collections'
import { describeValue } from '../util/text'
import { warnAboutUndefinedKeys } from './hooks'
import { getPropertyNames, isClassInstance, isKeyedObject } from './object-properties'
import type { SchemaOutline } from './outline'
import { FIELD_EXECUTION_KEYS, readEntries, type ResolverEntry } from './read-entries'
import { removeBinding } from './wrappers'

/** A value from the user's code, with the name of the module or file that it came from. */
export interface WithOwner<T = unknown> {
  readonly owner: string
  readonly value: T
}

/** A resolver map, an array of maps, or a value inside a map. */
export interface ResolverInput<T = unknown> extends WithOwner<T> {
  /**
   * Whether the map is a default export that only looks like a resolver map. In a conflict with a
   * map that is exported by name, a guessed map loses with a warning.
   */
  readonly isGuessed?: boolean
}

export interface MergedEntry extends ResolverEntry, ResolverInput {
  /** The object or class instance that the entry is a property of. */
  readonly holder: object
}

/** The merged resolvers of one type. It has either `scalar` or `entries`, never both. */
export interface TypeResolvers {
  /** The first module that has resolvers for the type. */
  readonly owner: string
  scalar?: ResolverInput<GraphQLScalarType>
  readonly entries: Map<string, MergedEntry>
  /** The objects that the entries were read from. */
  readonly holders: WithOwner<object>[]
  /** For an interface, the keys of the entries that are meant for the types that implement it. */
  inheritedKeys?: Set<string>
}

/** The keys are type names. */
export type MergedResolvers = Map<string, TypeResolvers>

/** A resolver has no line number, so its location is its module and a coordinate. */
export function createResolverLocation({ owner }: { owner: string }, coordinate: string): Located {
  return createNamedLocation(owner, coordinate)
}

/**
 * Merges resolver maps without changing them. Two different resolvers for one field are an error.
 * Resolvers for the types and fields that the `omit` option removed are dropped.
 */
export function mergeResolverMaps(
  inputs: readonly ResolverInput[],
  outline: SchemaOutline,
  report: Report,
): MergedResolvers {
  const merged: MergedResolvers = new Map()
  // The first resolver for a field is kept, so guessed maps go last.
  const sorted = inputs.toSorted((a, b) => Number(!!a.isGuessed) - Number(!!b.isGuessed))
  for (const input of sorted) {
    const { owner, value } = input
    for (const map of isArray(value) ? value : [value]) {
      if (!isKeyedObject(map)) {
        reportNonObject(`The resolvers of ${owner}`, map, createNamedLocation(owner), report)
        continue
      }
      for (const typeName of getTypeNames(map, outline)) {
        if (outline.omitted.has(typeName)) continue
        const typeResolvers = getOrAdd(merged, typeName, (): TypeResolvers => ({
          owner,
          entries: new Map(),
          holders: [],
        }))
        addTypeResolvers(
          typeName,
          typeResolvers,
          { ...input, value: map[typeName] },
          outline,
          report,
        )
      }
    }
  }
  return merged
}

/**
 * A map that is a class instance may also have helper methods, so only keys that look like type
 * names are read. If no key does, all are read, so that the mistake is reported.
 */
function getTypeNames(map: object, { types }: SchemaOutline): string[] {
  const names = getPropertyNames(map)
  if (!isClassInstance(map)) return names
  const likelyTypeNames = names.filter((name) => types.has(name) || /^[A-Z]/.test(name))
  return likelyTypeNames.length > 0 ? likelyTypeNames : names
}

/** Adds what one map has for a type to the merged resolvers of that type. */
function addTypeResolvers(
  typeName: string,
  typeResolvers: TypeResolvers,
  input: ResolverInput,
  outline: SchemaOutline,
  report: Report,
): void {
  const { value } = input
  if (isScalarType(value)) {
    const existing = typeResolvers.scalar ?? typeResolvers.entries.values().next().value
    if (!existing) typeResolvers.scalar = { ...input, value }
    else if (existing.value !== value) reportConflict(typeName, existing, input, report)
  } else if (!isKeyedObject(value)) {
    const location = createResolverLocation(input, typeName)
    reportNonObject(`The resolvers for ${typeName} in ${input.owner}`, value, location, report)
  } else if (typeResolvers.scalar) {
    reportConflict(typeName, typeResolvers.scalar, input, report)
  } else {
    typeResolvers.holders.push({ owner: input.owner, value })
    for (const entry of readEntries(typeName, value, outline)) {
      const coordinate = `${typeName}.${entry.key}`
      addEntry(coordinate, typeResolvers, { ...input, ...entry, holder: value }, report)
    }
  }
}

function addEntry(
  coordinate: string,
  typeResolvers: TypeResolvers,
  entry: MergedEntry,
  report: Report,
): void {
  if (entry.isFieldObject) {
    const source = `${coordinate} of ${entry.owner}`
    const location = createResolverLocation(entry, coordinate)
    warnAboutUndefinedKeys(entry.value as object, FIELD_EXECUTION_KEYS, source, location, report)
  }
  const existing = getOrAdd(typeResolvers.entries, entry.key, () => entry)
  if (!isSameResolver(existing.value, entry.value)) {
    reportConflict(coordinate, existing, entry, report)
  } else if (isMethodOfAnotherInstance(existing, entry)) {
    const reason = `the instance in ${existing.owner} has the same method`
    const hint = 'Create one instance of the class, and use it in both resolver maps.'
    warnAboutUnusedResolver(coordinate, entry, reason, hint, report)
  }
}

/**
 * Two instances of one class share their methods, so they do not conflict. But if a method uses
 * `this`, only the state of the first instance takes effect.
 */
export function isMethodOfAnotherInstance(existing: MergedEntry, entry: MergedEntry): boolean {
  const [first, second] = [existing, entry].map(({ isFieldObject, written, holder }) =>
    isFieldObject ? (written as object) : holder,
  )
  const functions = entry.isFieldObject ? Object.values(entry.value as object) : [entry.value]
  // A method is only bound to its instance if the method uses `this`.
  const usesThis = functions.some((value) => !Object.is(removeBinding(value), value))
  return usesThis && first !== second && [first, second].every((it) => it && isClassInstance(it))
}

/** `fn`, `{ resolve: fn }` and a copy of `fn` that we have bound are all the same resolver. */
export function isSameResolver(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  const [first, second] = [a, b].map((value) =>
    typeof value === 'function' ? { resolve: value } : value,
  )
  if (!isKeyedObject(first) || !isKeyedObject(second)) return false
  const keys = Object.keys({ ...first, ...second })
  return (
    keys.length > 0 && keys.every((key) => removeBinding(first[key]) === removeBinding(second[key]))
  )
}

function reportConflict(
  coordinate: string,
  first: ResolverInput,
  second: ResolverInput,
  report: Report,
): void {
  if (second.isGuessed && !first.isGuessed) {
    const reason = `it is in a default export, and ${first.owner} exports one by name`
    const hint = createHint`Remove one of the two resolvers. If the file contains mocks, add it to ${optionName('ignore')}.`
    warnAboutUnusedResolver(coordinate, second, reason, hint, report)
    return
  }
  report.error({
    code: 'resolver-conflict',
    message: `${coordinate} has one resolver in ${first.owner}, and another in ${second.owner}.`,
    at: [createResolverLocation(first, coordinate), createResolverLocation(second, coordinate)],
    hint: 'Remove one of the two resolvers, or import the same resolver in both maps.',
  })
}

export function warnAboutUnusedResolver(
  coordinate: string,
  resolver: { readonly owner: string },
  reason: string,
  hint: Hint,
  report: Report,
): void {
  report.warn({
    code: 'unused-resolver',
    message: `The resolver for ${coordinate} in ${resolver.owner} never runs, since ${reason}.`,
    at: [createResolverLocation(resolver, coordinate)],
    hint,
  })
}

function reportNonObject(subject: string, value: unknown, location: Located, report: Report): void {
  report.error({
    code: 'invalid-resolver',
    message: `${subject} must be an object, not ${describeValue(value)}.`,
    at: [location],
    hint: 'A resolver map looks like { Query: { user: (root, args) => … } }.',
  })
}
