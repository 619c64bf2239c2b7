import type { OperationTypeNode } from 'graphql'
import { UNDEFINED_IMPORT_HINT } from '../core/diagnostics/diagnostic'
import { createNamedLocation, type Located } from '../core/diagnostics/origin'
import type { Report } from '../core/diagnostics/report'
import { DEFAULT_ROOTS } from '../core/model/roots'
import { checkSettings, FUNCTION, oneOrMany, type Expectations } from '../core/options/check'
import { isRecord, toArray } from '../util/collections'
import { isInstance, memberNamesOf } from './members'
import { boundTo } from './stand-ins'
import type { Call, Hooks, PostHook, PreHook } from './types'

export function pointsOf(operations: readonly OperationTypeNode[]): string[] {
  return operations.flatMap((operation) => [`pre.${operation}`, `post.${operation}`])
}

const POINTS: Expectations = Object.fromEntries(
  pointsOf([...DEFAULT_ROOTS.keys()]).map((point) => [point, oneOrMany(FUNCTION)]),
)

export function isHookPoint(key: string): boolean {
  return Object.hasOwn(POINTS, key)
}

/** A hook that is misspelt or undefined would leave its fields unguarded, so either is an error. */
export function checkHooks(given: unknown, source: string, report: Report): Hooks {
  if (given === undefined) return {}
  const hooks = isRecord(given) ? readHooks(given) : given
  if (!checkSettings(hooks, POINTS, { report, source, code: 'invalid-hook' })) return {}
  for (const point of Object.keys(hooks).filter((key) => hooks[key] === undefined)) {
    report.error({
      code: 'invalid-hook',
      message: `"${point}" in ${source} is undefined.`,
      at: [createNamedLocation(source, point)],
      hint: `${UNDEFINED_IMPORT_HINT} For no hooks, write [].`,
    })
  }
  return hooks
}

/** Inherited ones count too. An instance may have other members, whose names hold no dot. */
function readHooks(hooks: Record<string, unknown>): Record<string, unknown> {
  const names = memberNamesOf(hooks)
  const dotted = names.filter((name) => name.includes('.'))
  const points = isInstance(hooks) && dotted.length > 0 ? dotted : names
  return Object.fromEntries(points.map((point) => [point, boundTo(hooks, hooks[point])]))
}

/** Such a key may be meant to be empty, so it is no error. */
export function warnOfUndefined(
  holder: object,
  keys: readonly string[],
  source: string,
  at: Located,
  report: Report,
): void {
  for (const key of keys) {
    if (!(key in holder) || (holder as Record<string, unknown>)[key] !== undefined) continue
    report.warn({
      code: 'undefined-hook',
      message: `"${key}" in ${source} is undefined.`,
      at: [at],
      hint: `${UNDEFINED_IMPORT_HINT} If there is none, leave the key out.`,
    })
  }
}

/** One field's hooks, in the order in which they run. */
export interface HookChain {
  readonly pre: readonly PreHook[]
  readonly post: readonly PostHook[]
}

export function chainOf(
  operations: readonly OperationTypeNode[],
  global: Hooks,
  own: Hooks,
): HookChain {
  return {
    pre: [global, own].flatMap((hooks) =>
      operations.flatMap((operation) => toArray(hooks[`pre.${operation}`])),
    ),
    post: [own, global].flatMap((hooks) =>
      operations.flatMap((operation) => toArray(hooks[`post.${operation}`])),
    ),
  }
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | null | undefined)?.then === 'function'
}

/** Goes on at once unless there is something to wait for, so that a field can stay synchronous. */
export function then(value: unknown, next: (value: unknown) => unknown): unknown {
  return isThenable(value) ? Promise.resolve(value).then(next) : next(value)
}

export function runPreHooks(hooks: readonly PreHook[], call: Call): unknown {
  return hooks.reduce<unknown>((waiting, hook) => then(waiting, () => hook(call)), undefined)
}

export function runPostHooks(hooks: readonly PostHook[], result: unknown, call: Call): unknown {
  return hooks.reduce<unknown>(
    (latest, hook) =>
      then(latest, (value) =>
        then(hook(value, call), (changed) => (changed === undefined ? value : changed)),
      ),
    result,
  )
}
