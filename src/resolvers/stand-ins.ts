// A merged map holds functions in place of the user's, and may be merged again.

import { isInstance } from './members'

const unbound = new WeakMap<object, unknown>()

/** Whether a function may need the object that holds it. A proxy's source cannot be seen. */
function usesThis(value: unknown, holder: object): value is () => unknown {
  if (typeof value !== 'function' || unbound.has(value)) return false
  const source = Function.prototype.toString.call(value)
  if (/^class[\s{]/.test(source) && Object.hasOwn(value, 'prototype')) return false
  return (
    /\b(?:this|super)\b/.test(source) || (isInstance(holder) && source.includes('[native code]'))
  )
}

export function boundTo(holder: object, value: unknown): unknown {
  if (!usesThis(value, holder)) return value
  const bound = value.bind(holder)
  unbound.set(bound, value)
  return bound
}

export function withoutBinding(value: unknown): unknown {
  return unbound.get(value as object) ?? value
}

interface Guarded {
  readonly hooks?: unknown
  readonly filter?: unknown
}

/** For each function that runs a field's own hooks or filter: those, and the one that it guards. */
export const guards = new WeakMap<object, Guarded & { readonly original: unknown }>()

/** Takes a guard off, but only in a field that still holds all that it runs. */
export function withoutGuard(value: unknown, { hooks, filter }: Guarded): unknown {
  const guard = guards.get(value as object)
  return guard && guard.hooks === hooks && guard.filter === filter ? guard.original : value
}

/** For a type's merged map: its keys that came from an instance, with no schema to say if they are fields. */
export const possibleHelpers = new WeakMap<object, ReadonlySet<string>>()
