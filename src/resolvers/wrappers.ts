// A merged resolver map does not always hold the user's own functions. A method is bound to its
// object, and a field with hooks or a filter gets a wrapper that runs them. Users can pass a merged
// map to `mergeResolvers` or to the server again, so this file remembers the originals. Otherwise a
// hook would run twice, and a method would conflict with its own bound copy.

import { isClassInstance } from './object-properties'

const originalByBoundFunction = new WeakMap<object, unknown>()

/**
 * Binds a function to the object that holds it, if the function may use `this`. Any other value is
 * returned unchanged, so that most resolvers reach graphql-js as the user wrote them.
 */
export function bindIfNeeded(holder: object, value: unknown): unknown {
  if (!needsBinding(value, holder)) return value
  const bound = value.bind(holder)
  originalByBoundFunction.set(bound, value)
  return bound
}

/** Undoes `bindIfNeeded`. */
export function removeBinding(value: unknown): unknown {
  return originalByBoundFunction.get(value as object) ?? value
}

function needsBinding(value: unknown, holder: object): value is () => unknown {
  if (typeof value !== 'function' || originalByBoundFunction.has(value)) return false
  const source = Function.prototype.toString.call(value)
  const isClass = /^class[\s{]/.test(source) && Object.hasOwn(value, 'prototype')
  if (isClass) return false
  if (/\b(?:this|super)\b/.test(source)) return true
  // A proxy hides its source text, so we assume that a proxied method uses `this`.
  return isClassInstance(holder) && source.includes('[native code]')
}

interface HooksAndFilter {
  readonly hooks?: unknown
  readonly filter?: unknown
}

interface WrapperRecord extends HooksAndFilter {
  /** The user's `resolve` or `subscribe`, or `undefined` if the field had none. */
  readonly original: unknown
}

/** For each wrapper that `toResolverMap` created: the hooks and filter that it runs. */
export const hookWrappers = new WeakMap<object, WrapperRecord>()

/**
 * Returns the function inside a wrapper, so that the field's hooks and filter can be applied afresh.
 * If the field no longer has the same hooks and filter, the wrapper is kept. For example,
 * `{ resolve: merged.Query.user.resolve }` must still run the access checks of `Query.user`.
 */
export function removeHookWrapper(value: unknown, field: HooksAndFilter): unknown {
  const { hooks, filter } = field
  const record = hookWrappers.get(value as object)
  return record && record.hooks === hooks && record.filter === filter ? record.original : value
}

/**
 * For each type in a merged map: the keys that were copied from a class instance when no schema was
 * available. They may be helper methods, so a later merge with a schema drops those that are not
 * fields instead of reporting them.
 */
export const possibleHelperKeys = new WeakMap<object, ReadonlySet<string>>()
