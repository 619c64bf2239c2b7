// `glue` and `mergeResolvers` pass their result to another server. That server may have more types,
// and may accept more keys in a field object, so nothing here is an error. But it may also ignore
// what it does not know, so this file warns about what cannot work as it is written.

import { OperationTypeNode } from 'graphql'
import type { Report } from '../core/diagnostics/report'
import { DEFAULT_ROOTS } from '../core/model/roots'
import { NameSuggester } from '../util/suggest'
import { describeValue } from '../util/text'
import { getHookNames, isHookName, listHooks, looksLikeHookKey, warnAboutUnusedHook } from './hooks'
import {
  createResolverLocation,
  warnAboutUnusedResolver,
  type MergedEntry,
  type MergedResolvers,
} from './merge-maps'
import { isKeyedObject, isMisspelling } from './object-properties'
import type { SchemaOutline } from './outline'
import { FIELD_EXECUTION_KEYS, SCALAR_FUNCTIONS, SCALAR_PROPERTIES } from './read-entries'

const FIELD_OBJECT_HINT = `Write the field as a function, or as { resolve, hooks: { 'pre.query': hook } }.`

export function checkPassedEntries(
  merged: MergedResolvers,
  outline: SchemaOutline,
  report: Report,
): void {
  const typeSuggester = new NameSuggester(outline.types.keys())
  for (const [typeName, { entries }] of merged) {
    const type = outline.types.get(typeName)
    if (type?.keyword === 'enum' || type?.keyword === 'scalar') continue
    const suggester = new NameSuggester(type?.members ?? [])
    for (const entry of entries.values()) {
      const { key } = entry
      const coordinate = `${typeName}.${key}`
      // A dialect's scalar has no definition. Servers add names that start with an underscore,
      // such as `__resolveReference` and `_entities`.
      const isScalarKey = !type && [...SCALAR_FUNCTIONS, ...SCALAR_PROPERTIES].includes(key)
      const mayBeKnown = isScalarKey || key.startsWith('_') || entry.mayBeHelper === true
      const isUnknown = outline.types.size > 0 && !type?.members.has(key) && !mayBeKnown
      if (looksLikeHooks(entry) && !type?.members.has(key)) {
        const location = createResolverLocation(entry, coordinate)
        const hook = { key, source: `${typeName} of ${entry.owner}`, location }
        warnAboutUnusedHook(hook, 'it is not in the hooks of a field', FIELD_OBJECT_HINT, report)
      } else if (isUnknown) {
        const hint = type ? suggester.suggestName(key) : typeSuggester.suggestName(typeName)
        const reason = `the schema does not have ${type ? coordinate : typeName}`
        const fallback = 'Add it to the schema, or remove the resolver.'
        warnAboutUnusedResolver(coordinate, entry, reason, hint ?? fallback, report)
      } else {
        checkEntry(typeName, entry, outline, report)
      }
    }
  }
}

/** Whether the entry is a hook or an object of hooks, where a resolver should be. */
function looksLikeHooks({ key, value }: MergedEntry): boolean {
  if (key.includes('.')) return looksLikeHookKey(key)
  return key === 'hooks' && listHooks(value).length > 0
}

function checkEntry(
  typeName: string,
  entry: MergedEntry,
  outline: SchemaOutline,
  report: Report,
): void {
  const { key, value } = entry
  if (typeof value === 'function') return
  const coordinate = `${typeName}.${key}`
  const operations = [...DEFAULT_ROOTS.keys()].filter((op) => outline.roots.get(op) === typeName)
  const isKnownField = operations.length > 0 || outline.types.get(typeName)?.members.has(key)
  // Without a schema, any value may be the internal value of an enum. Those have upper-case names.
  const mayBeEnumValue = !isKnownField && /^[A-Z]/.test(key)
  if (isKeyedObject(value)) {
    if (entry.isFieldObject || (!mayBeEnumValue && !SCALAR_PROPERTIES.includes(key)))
      checkFieldKeys(coordinate, entry, value, report)
    // An interface's field object is checked on the types that inherit it.
    const isObjectType = outline.types.get(typeName)?.keyword === 'type'
    if (entry.isFieldObject && (isObjectType || operations.length > 0))
      checkOperations(coordinate, entry, operations, report)
  } else if (isKnownField || value === undefined) {
    const reason = `it is ${describeValue(value)}`
    warnAboutUnusedResolver(coordinate, entry, reason, FIELD_OBJECT_HINT, report)
  }
}

function checkFieldKeys(
  coordinate: string,
  entry: MergedEntry,
  field: Record<string, unknown>,
  report: Report,
): void {
  const source = `${coordinate} of ${entry.owner}`
  const location = createResolverLocation(entry, coordinate)
  for (const [key, value] of Object.entries(field)) {
    const reason = findReasonForSkipping(key, value, field, entry.isFieldObject)
    if (reason === undefined) continue
    if (['resolve', 'subscribe'].some((name) => key === name || isMisspelling(key, name)))
      warnAboutUnusedResolver(coordinate, entry, `"${key}" ${reason}`, FIELD_OBJECT_HINT, report)
    else warnAboutUnusedHook({ key, source, location }, `it ${reason}`, FIELD_OBJECT_HINT, report)
  }
}

function findReasonForSkipping(
  key: string,
  value: unknown,
  field: Record<string, unknown>,
  isFieldObject: boolean,
): string | undefined {
  if (!FIELD_EXECUTION_KEYS.includes(key)) {
    if (looksLikeHookKey(key) || listHooks(value).length > 0) return 'is not in "hooks"'
    const intended = FIELD_EXECUTION_KEYS.find((name) => isMisspelling(key, name))
    return intended && !(intended in field) ? `is not named "${intended}"` : undefined
  }
  // The merge has already reported the undefined keys of a field object.
  if (key === 'meta' || (value === undefined && isFieldObject)) return undefined
  if (key !== 'hooks' && typeof value !== 'function') return `is ${describeValue(value)}`
  return isFieldObject ? undefined : 'is in an object with no "resolve" or "subscribe"'
}

/** `operations` are those that have the field's type as their root. */
function checkOperations(
  coordinate: string,
  entry: MergedEntry,
  operations: readonly OperationTypeNode[],
  report: Report,
): void {
  const field = entry.value as Record<string, unknown>
  const source = `${coordinate} of ${entry.owner}`
  const location = createResolverLocation(entry, coordinate)
  if (!operations.includes(OperationTypeNode.SUBSCRIPTION)) {
    const reason = 'the field is not a subscription'
    const hint = 'Only a field of the subscription type can have "subscribe" and "filter".'
    if (field.filter) warnAboutUnusedHook({ key: 'filter', source, location }, reason, hint, report)
    if (field.subscribe) {
      const message = `"subscribe" in ${source} never runs, since ${reason}.`
      report.warn({ code: 'unused-resolver', message, at: [location], hint })
    }
  }
  if (operations.length === 0) return
  const allowedNames = getHookNames(operations)
  for (const name of new Set(listHooks(field.hooks).map(([hookName]) => hookName))) {
    if (allowedNames.includes(name) || !isHookName(name)) continue
    report.warn({
      code: 'undefined-hook',
      message: `"${name}" in the hooks of ${source} is for another operation, but it runs on every ${operations.join(' and ')} of this field.`,
      at: [location],
      hint: `Use ${allowedNames.join(' or ')}. executableSchemaFromModules rejects any other hook on this field.`,
    })
  }
}
