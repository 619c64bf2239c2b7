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
import {
  getPropertyNames,
  isClassInstance,
  isKeyedObject,
  tryGetProperty,
} from './object-properties'
import { continueWith } from './promises'
import { throwIfError } from './results'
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

/** Matches a hook's name without its dot, such as `preQuery` or `post_mutation`. */
const UNDOTTED_HOOK_NAME = /^(pre|post)[-_: ]?(query|mutation|subscription)$/i

/** Whether a key is the name of a hook, or an attempt at one. */
export function looksLikeHookKey(key: string): boolean {
  return /^(?:pre|post)\./i.test(key) || UNDOTTED_HOOK_NAME.test(key)
}

/** Returns the functions in something that may be a `hooks` object. It reports no mistakes. */
export function listHooks(hooks: unknown): (readonly [name: string, hook: unknown])[] {
  if (!isKeyedObject(hooks)) return []
  return getHookKeys(hooks)
    .filter(looksLikeHookKey)
    .flatMap((name) => toArray(tryGetProperty(hooks, name)).map((hook) => [name, hook] as const))
    .filter(([, hook]) => typeof hook === 'function')
}

/**
 * Returns the methods of a `hooks` instance that are taken for helpers, but are named like a hook
 * that the instance lacks. An example is `preMutation` next to `'pre.query'`.
 */
export function findUnreadHooks(hooks: unknown): (readonly [key: string, hookName: string])[] {
  if (!isKeyedObject(hooks)) return []
  const readKeys = new Set(getHookKeys(hooks))
  return getPropertyNames(hooks)
    .filter((key) => !readKeys.has(key) && UNDOTTED_HOOK_NAME.test(key))
    .map((key) => [key, key.replace(UNDOTTED_HOOK_NAME, '$1.$2').toLowerCase()] as const)
    .filter(([, hookName]) => !readKeys.has(hookName))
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

/** Copies own and inherited hooks into a plain object. */
function collectHooks(hooks: Record<string, unknown>): Record<string, unknown> {
  const names = getHookKeys(hooks)
  return Object.fromEntries(names.map((name) => [name, bindIfNeeded(hooks, hooks[name])]))
}

/**
 * A class instance may also have state and helper methods, which are recognized by having no dot in
 * their names. If no name has a dot, all are kept, so that a mistake such as `preQuery` is reported.
 */
function getHookKeys(hooks: object): string[] {
  // A hook is read even if it is not enumerable.
  const hookNames = Object.keys(EXPECTED_HOOKS).filter((name) => name in hooks)
  const allNames = [...new Set([...getPropertyNames(hooks), ...hookNames])]
  const dottedNames = allNames.filter((name) => name.includes('.'))
  return isClassInstance(hooks) && dottedNames.length > 0 ? dottedNames : allNames
}

/** Warns about a hook, a filter or a `meta` that has no effect. `source` names what holds it. */
export function warnAboutUnusedHook(
  { key, source, location }: { key: string; source: string; location: Located },
  reason: string,
  hint: string,
  report: Report,
): void {
  report.warn({
    code: 'undefined-hook',
    message: `"${key}" in ${source} has no effect, since ${reason}.`,
    at: [location],
    hint,
  })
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
export function runPreHooks(
  hooks: readonly PreHook[],
  call: Call,
  checkResult: (result: unknown, hook: PreHook) => void,
): unknown {
  let pending: unknown
  for (const hook of hooks) {
    pending = continueWith(pending, () =>
      continueWith(hook(call), (result) => {
        checkResult(result, hook)
      }),
    )
  }
  return pending
}

/** Passes the result through each hook. A hook that returns `undefined` leaves it unchanged. */
export function runPostHooks(hooks: readonly PostHook[], result: unknown, call: Call): unknown {
  let pending = result
  for (const hook of hooks) {
    pending = continueWith(pending, (value) =>
      continueWith(hook(value, call), (newValue) => {
        throwIfError(newValue)
        return newValue === undefined ? value : newValue
      }),
    )
  }
  return pending
}
