// Modules, class instances and functions can have unrelated properties, so Schemax reads only the
// properties that it knows. This file reports the others that look like hooks or resolvers.

import { createNamedLocation, type Located } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { toArray } from '../util/collections'
import { findUnreadHooks, listHooks, looksLikeHookKey, warnAboutUnusedHook } from './hooks'
import {
  createResolverLocation,
  warnAboutUnusedResolver,
  type MergedEntry,
  type MergedResolvers,
  type WithOwner,
} from './merge-maps'
import {
  getPropertyNames,
  getTag,
  isClassInstance,
  isKeyedObject,
  isMisspelling,
  tryGetProperty,
} from './object-properties'
import type { SchemaOutline } from './outline'
import { FIELD_EXECUTION_KEYS, looksLikeFieldObject } from './read-entries'
import type { FieldResolvers } from './types'
import { removeBinding } from './wrappers'

const FIELD_OBJECT_HINT = `Write the field as { resolve, meta, hooks: { 'pre.query': hook } }.`
const HOOK_LOCATION_HINT = `Move the hooks to a root field, as in { resolve, hooks }, or to the option "hooks" of executableSchemaFromModules.`

interface Sources {
  readonly maps: readonly WithOwner[]
  readonly otherExports: readonly WithOwner<object>[]
  readonly globalHooks: unknown
}

export function checkSkippedProperties(
  merged: MergedResolvers,
  { maps, otherExports, globalHooks }: Sources,
  outline: SchemaOutline,
  report: Report,
): void {
  const fieldHooks = [...merged.values()].flatMap(({ entries }) =>
    [...entries.values()]
      .filter((entry) => entry.isFieldObject)
      .map(({ value }) => (value as FieldResolvers).hooks),
  )
  // A class or a module may keep hooks in a property, and use them elsewhere.
  const usedHooks = getHookFunctions([globalHooks, ...fieldHooks])

  function checkHolder(holder: object, keys: string[], source: string, location: Located): void {
    for (const key of keys.filter((name) => holdsUnusedHook(holder, name, usedHooks))) {
      const reason = 'hooks are not read there'
      warnAboutUnusedHook({ key, source, location }, reason, HOOK_LOCATION_HINT, report)
    }
  }

  checkHooksInstance(globalHooks, 'the hooks', createNamedLocation('the options', 'hooks'), report)
  for (const { owner, value } of otherExports) {
    checkHolder(value, Object.keys(value), owner, createNamedLocation(owner))
    checkExportedResolvers({ owner, value }, merged, outline, report)
  }
  for (const { owner, value } of maps) {
    for (const map of toArray(value).filter(isKeyedObject).filter(isClassInstance)) {
      const keys = getPropertyNames(map).filter((key) => !merged.has(key) && key.includes('.'))
      const hookKeys = merged.has('hooks') ? keys : [...keys, 'hooks']
      checkHolder(map, hookKeys, `the resolvers of ${owner}`, createNamedLocation(owner))
    }
  }
  for (const [typeName, { holders, entries }] of merged) {
    for (const { owner, value: holder } of holders.filter(({ value }) => isClassInstance(value))) {
      // A name such as `postQuery` is an ordinary helper method here.
      const keys = [...getPropertyNames(holder).filter((key) => key.includes('.')), 'hooks']
      const skippedKeys = keys.filter((key) => !entries.has(key))
      const location = createResolverLocation({ owner }, typeName)
      checkHolder(holder, skippedKeys, `${typeName} of ${owner}`, location)
      checkTypeInstance(typeName, { owner, value: holder }, merged, outline, report)
    }
    if (outline.types.get(typeName)?.keyword === 'enum') continue
    for (const entry of entries.values()) checkField(`${typeName}.${entry.key}`, entry, report)
  }
}

function getHookFunctions(hooksObjects: readonly unknown[]): Set<unknown> {
  return new Set(hooksObjects.flatMap(listHooks).map(([, hook]) => removeBinding(hook)))
}

/** Whether a property is a hook, or an object of hooks, with a function that is not in use. */
function holdsUnusedHook(holder: object, key: string, usedHooks: ReadonlySet<unknown>): boolean {
  const isHook = looksLikeHookKey(key)
  if (!isHook && !/^hooks?$/i.test(key)) return false
  const value = tryGetProperty(holder, key) ?? getStaticProperty(holder, key)
  const functions = isHook ? toArray(value) : [...getHookFunctions([value])]
  return functions.some((hook) => typeof hook === 'function' && !usedHooks.has(hook))
}

function getStaticProperty(instance: object, key: string): unknown {
  return isClassInstance(instance) ? tryGetProperty(instance.constructor, key) : undefined
}

/** Reports exports such as `Query` and `userResolvers`, if they hold a field's only resolver. */
function checkExportedResolvers(
  { owner, value: exports }: WithOwner<object>,
  merged: MergedResolvers,
  outline: SchemaOutline,
  report: Report,
): void {
  const rootNames = [...outline.roots.values()]
  for (const [name, value] of Object.entries(exports) as [string, unknown][]) {
    const map = rootNames.includes(name) ? { [name]: value } : value
    if (looksLikeHookKey(name) || !isKeyedObject(map)) continue
    const lostCoordinate = getPropertyNames(map)
      .flatMap((typeName) => {
        const holder = outline.types.has(typeName) ? tryGetProperty(map, typeName) : undefined
        return isKeyedObject(holder) ? findLostResolvers(typeName, holder, merged, outline) : []
      })
      .at(0)
    if (lostCoordinate === undefined) continue
    const hint = 'Export the resolver map under the name "resolvers".'
    warnAboutUnusedResolver(lostCoordinate, { owner }, `"${name}" is not read`, hint, report)
  }
}

/** Returns the coordinates of the fields that have a resolver in `holder`, but none in `merged`. */
function findLostResolvers(
  typeName: string,
  holder: object,
  merged: MergedResolvers,
  outline: SchemaOutline,
): string[] {
  const members = outline.types.get(typeName)?.members
  return getPropertyNames(holder)
    .filter((key) => members?.has(key) === true && !merged.get(typeName)?.entries.has(key))
    .filter((key) => {
      const value = tryGetProperty(holder, key)
      // Every class has methods such as `call`, which may also be the name of a field.
      if (typeof value === 'function') return value !== tryGetProperty(Function.prototype, key)
      return looksLikeFieldObject(value, typeName)
    })
    .map((key) => `${typeName}.${key}`)
}

/** Checks a class instance that holds the resolvers of a type. */
function checkTypeInstance(
  typeName: string,
  instance: WithOwner<object>,
  merged: MergedResolvers,
  outline: SchemaOutline,
  report: Report,
): void {
  const tag = getTag(instance.value)
  if (/^GraphQL(?:Object|Interface|Union)Type$/.test(tag)) {
    const hint = 'Provide an object of resolvers by field name.'
    warnAboutUnusedResolver(typeName, instance, `it is a ${tag}`, hint, report)
  }
  for (const coordinate of findLostResolvers(typeName, instance.value.constructor, merged, outline))
    warnAboutUnusedResolver(coordinate, instance, 'it is static', 'Remove "static".', report)
}

function checkField(coordinate: string, entry: MergedEntry, report: Report): void {
  const source = `${coordinate} of ${entry.owner}`
  const location = createResolverLocation(entry, coordinate)
  const field = (entry.isFieldObject ? entry.value : { resolve: entry.value }) as FieldResolvers
  const usedHooks = getHookFunctions([field.hooks])
  const warn = (key: string, reason: string): void => {
    warnAboutUnusedHook({ key, source, location }, reason, FIELD_OBJECT_HINT, report)
  }

  checkHooksInstance(field.hooks, `the hooks of ${source}`, location, report)
  for (const fn of new Set([field.resolve, field.subscribe].map(removeBinding))) {
    if (typeof fn !== 'function') continue
    for (const key of Object.getOwnPropertyNames(fn)) {
      const isLost = FIELD_EXECUTION_KEYS.includes(key)
        ? isLostKey(key, tryGetProperty(fn, key), field)
        : holdsUnusedHook(fn, key, usedHooks)
      if (isLost) warn(key, 'it is a property of a function')
    }
  }

  const instance = entry.written as object
  if (!entry.isFieldObject || !isClassInstance(instance)) return
  const names = getPropertyNames(instance)
  // A method such as `preQuery` may be a helper that the field's hooks call.
  const hookKeys = usedHooks.size > 0 ? names.filter((key) => key.includes('.')) : names
  for (const key of hookKeys.filter((name) => holdsUnusedHook(instance, name, usedHooks)))
    warn(key, 'it is not in "hooks"')
  for (const key of FIELD_EXECUTION_KEYS)
    if (!(key in field) && getStaticProperty(instance, key)) warn(key, 'it is static')
  const misspelled = names.find((key) => isMisspelling(key, 'resolve'))
  if (misspelled !== undefined && !field.resolve && !field.subscribe) {
    const reason = `it is named "${misspelled}"`
    warnAboutUnusedResolver(coordinate, entry, reason, 'Rename it to "resolve".', report)
  }
}

/** `{ resolve: fn, meta: fn.meta }` loses nothing, although `fn.meta` itself is not read. */
function isLostKey(key: string, value: unknown, field: FieldResolvers): boolean {
  return value !== undefined && value !== removeBinding(field[key as keyof FieldResolvers])
}

function checkHooksInstance(
  hooks: unknown,
  source: string,
  location: Located,
  report: Report,
): void {
  for (const [key, hookName] of findUnreadHooks(hooks)) {
    const reason = `the name of that hook is "${hookName}"`
    warnAboutUnusedHook({ key, source, location }, reason, `Rename it to "${hookName}".`, report)
  }
}
