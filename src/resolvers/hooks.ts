// Hooks are functions that run before and after the resolver of a root field. Users list them under
// names such as `pre.query`, either in the server's options or on one field. This file validates,
// orders and runs them.

import type { OperationTypeNode } from 'graphql'
import { UNDEFINED_IMPORT_HINT } from '../core/diagnostics/diagnostic'
import { createNamedLocation, type Located } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { DEFAULT_ROOTS } from '../core/model/roots'
import { checkSettings, FUNCTION, oneOrMany, type Expectations } from '../core/options/check'
import { isRecord, toArray } from '../util/collections'
import { getPropertyNames, isClassInstance } from './object-properties'
import { continueWith } from './promises'
import type { Call, Hooks, PostHook, PreHook } from './types'
import { bindIfNeeded } from './wrappers'

/** For `['query']`, returns `['pre.query', 'post.query']`. */
export function getHookNames(operations: readonly OperationTypeNode[]): string[] {
  return operations.flatMap((operation) => [`pre.${operation}`, `post.${operation}`])
}

const EXPECTED_HOOKS: Expectations = Object.fromEntries(
  getHookNames([...DEFAULT_ROOTS.keys()]).map((name) => [name, oneOrMany(FUNCTION)]),
)

export function isHookName(key: string): boolean {
  return Object.hasOwn(EXPECTED_HOOKS, key)
}

/**
 * Validates a `hooks` object, and returns its hooks with any methods bound to the object. Hooks
 * often check access, so a misspelled or undefined hook is an error instead of a warning.
 * `source` is what messages call the object.
 */
export function readHooks(value: unknown, source: string, report: Report): Hooks {
  if (value === undefined) return {}
  const hooks = isRecord(value) ? collectHooks(value) : value
  if (!checkSettings(hooks, EXPECTED_HOOKS, { report, source, code: 'invalid-hook' })) return {}
  for (const name of Object.keys(hooks).filter((key) => hooks[key] === undefined)) {
    report.error({
      code: 'invalid-hook',
      message: `"${name}" in ${source} is undefined.`,
      at: [createNamedLocation(source, name)],
      hint: `${UNDEFINED_IMPORT_HINT} If you want no hooks here, use an empty array.`,
    })
  }
  return hooks
}

/**
 * Copies own and inherited hooks into a plain object. A class instance may also have state and
 * helper methods, which are recognized by having no dot in their names. If no name has a dot, all
 * are kept, so that a mistake such as `preQuery` is reported.
 */
function collectHooks(hooks: Record<string, unknown>): Record<string, unknown> {
  const allNames = getPropertyNames(hooks)
  const dottedNames = allNames.filter((name) => name.includes('.'))
  const names = isClassInstance(hooks) && dottedNames.length > 0 ? dottedNames : allNames
  return Object.fromEntries(names.map((name) => [name, bindIfNeeded(hooks, hooks[name])]))
}

/**
 * Warns about each of the keys that is present but `undefined`, as in `{ hooks: undefined }`. This
 * is only a warning, because `hooks: isAdminApi ? adminHooks : undefined` may be intended.
 */
export function warnAboutUndefinedKeys(
  object: object,
  keys: readonly string[],
  source: string,
  location: Located,
  report: Report,
): void {
  for (const key of keys) {
    if (!(key in object) || (object as Record<string, unknown>)[key] !== undefined) continue
    report.warn({
      code: 'undefined-hook',
      message: `"${key}" in ${source} is undefined.`,
      at: [location],
      hint: `${UNDEFINED_IMPORT_HINT} If you do not need "${key}", leave the key out.`,
    })
  }
}

/** One field's hooks, in the order in which they run. */
export interface HookChain {
  readonly pre: readonly PreHook[]
  readonly post: readonly PostHook[]
}

/** The order is: global pre hooks, field pre hooks, resolver, field post hooks, global post hooks. */
export function createHookChain(
  operations: readonly OperationTypeNode[],
  globalHooks: Hooks,
  fieldHooks: Hooks,
): HookChain {
  return {
    pre: [globalHooks, fieldHooks].flatMap((hooks) =>
      operations.flatMap((operation) => toArray(hooks[`pre.${operation}`])),
    ),
    post: [fieldHooks, globalHooks].flatMap((hooks) =>
      operations.flatMap((operation) => toArray(hooks[`post.${operation}`])),
    ),
  }
}

/** Runs the hooks one after another. Returns a promise only if some hook returns one. */
export function runPreHooks(hooks: readonly PreHook[], call: Call): unknown {
  let pending: unknown
  for (const hook of hooks) pending = continueWith(pending, () => hook(call))
  return pending
}

/** Passes the result through each hook. A hook that returns `undefined` leaves it unchanged. */
export function runPostHooks(hooks: readonly PostHook[], result: unknown, call: Call): unknown {
  let pending = result
  for (const hook of hooks) {
    pending = continueWith(pending, (value) =>
      continueWith(hook(value, call), (newValue) => (newValue === undefined ? value : newValue)),
    )
  }
  return pending
}
