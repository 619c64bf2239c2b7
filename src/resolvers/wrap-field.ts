// Builds the `resolve` and `subscribe` functions that graphql-js calls for a field. They run the
// user's functions together with the field's hooks, its filter and error logging.

import { defaultFieldResolver, type GraphQLResolveInfo } from 'graphql'
import type { Logger } from '../compose/logger'
import { createEventStream, isAsyncIterable } from './event-stream'
import { runPostHooks, runPreHooks, type HookChain } from './hooks'
import { createErrorLogger, SILENT_LOGGER, type LogErrors } from './logging'
import { continueWith } from './promises'
import { throwIfError, type CheckResult } from './results'
import type { Call, Meta, PreHook, Resolver } from './types'

/** Everything that affects how one field is executed. */
interface FieldOptions extends HookChain {
  /** Names the field in log messages, as in `Query user`. */
  readonly label: string
  readonly isSubscription: boolean
  readonly resolve: Resolver | undefined
  readonly subscribe: Resolver | undefined
  readonly filter: Resolver | undefined
  readonly meta: Meta
  readonly logger: Logger | undefined
  readonly checkResult: CheckResult
}

type FieldFunctions = Pick<FieldOptions, 'resolve' | 'subscribe'>

/** The value that a pre hook passed to `call.done`. It is boxed because it may be `undefined`. */
interface EarlyResult {
  readonly value: unknown
}

/** A field with no hooks, filter or logger keeps the user's functions, and so has no overhead. */
export function wrapField(field: FieldOptions): FieldFunctions {
  const logErrors = createErrorLogger(field.label, field.logger)
  const hasHooks = field.pre.length + field.post.length > 0
  if (hasHooks && field.isSubscription) return wrapSubscriptionWithHooks(field, logErrors)

  const resolve = hasHooks ? createResolveWithHooks(field) : field.resolve
  const wrapsSubscribe = field.filter || (field.subscribe && field.logger)
  return {
    resolve: resolve && field.logger ? (...args) => logErrors(() => resolve(...args)) : resolve,
    subscribe: wrapsSubscribe
      ? createSubscribe(field, logErrors, (payload) => payload)
      : field.subscribe,
  }
}

/**
 * Returns a resolver that runs the pre hooks and then calls `next`. All pre hooks run even after
 * one has called `done`, so that a cache hook cannot skip an access check. The first `done` wins.
 */
function wrapWithPreHooks(
  field: FieldOptions,
  next: (call: Call, earlyResult: EarlyResult | undefined) => unknown,
): Resolver {
  const checkResult = (result: unknown, hook: PreHook): void => {
    field.checkResult(result, { role: 'pre hook', fn: hook, label: field.label })
  }
  return (root: unknown, args: unknown, context, info) => {
    let earlyResult: EarlyResult | undefined
    const done = (value: unknown): void => {
      earlyResult ??= { value }
    }
    const call: Call = {
      root,
      args,
      context,
      info,
      meta: field.meta,
      log: field.logger ?? SILENT_LOGGER,
      done,
    }
    return continueWith(runPreHooks(field.pre, call, checkResult), () => next(call, earlyResult))
  }
}

function createResolveWithHooks(field: FieldOptions): Resolver {
  return wrapWithPreHooks(field, (call, earlyResult) => {
    if (!earlyResult) return runResolverAndPostHooks(field, call)
    // On a subscription, `done` takes an event stream, which cannot be the value of the field.
    if (field.isSubscription) throw new Error(`${call.info.fieldName} can only be subscribed to.`)
    return earlyResult.value
  })
}

function runResolverAndPostHooks(field: FieldOptions, call: Call): unknown {
  const { resolve = defaultFieldResolver, post } = field
  return continueWith(resolve(call.root, call.args, call.context, call.info), (result) => {
    // graphql-js treats a returned error like a thrown one, so the post hooks must not get it.
    throwIfError(result)
    return runPostHooks(post, result, call)
  })
}

function runFilter(field: FieldOptions, payload: unknown, call: Call): unknown {
  const { filter, label } = field
  if (!filter) return true
  return continueWith(filter(payload, call.args, call.context, call.info), (result) => {
    field.checkResult(result, { role: 'filter', fn: filter, label })
    return result
  })
}

/** Returns a `subscribe` that runs the pre hooks once, and then filters and maps each event. */
function createSubscribe(
  field: FieldOptions,
  logErrors: LogErrors,
  mapPayload: (payload: unknown, call: Call) => unknown,
): Resolver {
  const { subscribe = defaultFieldResolver } = field
  const startSubscription = wrapWithPreHooks(field, (call, earlyResult) => {
    const pendingSource = earlyResult
      ? earlyResult.value
      : subscribe(call.root, call.args, call.context, call.info)
    return continueWith(pendingSource, (source) => {
      // graphql-js reports its own error if the source is not an async iterable.
      if (!isAsyncIterable(source)) return source
      return createEventStream(source, {
        filter: (payload) => runFilter(field, payload, call),
        mapPayload: (payload) => mapPayload(payload, call),
        logErrors,
      })
    })
  })
  return (...args) => logErrors(() => startSubscription(...args))
}

/**
 * The pre hooks of a subscription run once, in `subscribe`, and not again for each event. But
 * graphql-js can also call `resolve` without `subscribe`: for example, when a subscription is passed
 * to `execute`, or when a mutation returns the subscription type. Such a call must not skip the pre
 * hooks, because they may check access.
 *
 * To tell the two apart, `subscribe` replaces each payload with an object that it registers in a
 * private WeakMap. `resolve` skips the pre hooks only if its root value is one of those objects.
 */
function wrapSubscriptionWithHooks(field: FieldOptions, logErrors: LogErrors): FieldFunctions {
  const eventByRootValue = new WeakMap<object, { payload: unknown; call: Call }>()
  const resolveWithAllHooks = createResolveWithHooks(field)

  function registerEvent(payload: unknown, call: Call): object {
    // Nested resolvers get this object as `info.rootValue`, so it inherits the payload's properties.
    const rootValue = Object.create(typeof payload === 'object' ? payload : null) as object
    eventByRootValue.set(rootValue, { payload, call })
    return rootValue
  }

  function resolve(
    root: unknown,
    args: unknown,
    context: unknown,
    info: GraphQLResolveInfo,
  ): unknown {
    const event = eventByRootValue.get(root as object)
    if (!event) return resolveWithAllHooks(root, args, context, info)

    // The pre hooks have approved only the selection that was subscribed to. In
    // `subscription { tick(n: 1) other: tick(n: 2) }`, they have not seen the arguments of `other`.
    const isSubscribedSelection = !info.path.prev && info.path.key === event.call.info.path.key
    if (!isSubscribedSelection) return resolveWithAllHooks(event.payload, args, context, info)

    return runResolverAndPostHooks(field, {
      ...event.call,
      root: event.payload,
      context,
      info: { ...info, rootValue: event.payload },
    })
  }

  return {
    subscribe: createSubscribe(field, logErrors, registerEvent),
    resolve: (...args) => logErrors(() => resolve(...args)),
  }
}
