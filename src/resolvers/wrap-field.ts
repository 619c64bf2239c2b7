import { defaultFieldResolver, type GraphQLResolveInfo } from 'graphql'
import { eventStream, isAsyncIterable } from './event-stream'
import { runPostHooks, runPreHooks, then, type HookChain } from './hooks'
import { loggedAs, SILENT, type Logged } from './logging'
import type { Call, Logger, Meta, Resolver } from './types'

/** All that decides how one field runs. */
export interface FieldPlan extends HookChain {
  /** Such as `Query user`. */
  readonly label: string
  readonly isSubscription: boolean
  readonly resolve: Resolver | undefined
  readonly subscribe: Resolver | undefined
  readonly filter: Resolver | undefined
  readonly meta: Meta
  readonly logger: Logger | undefined
}

type Wrapped = Pick<FieldPlan, 'resolve' | 'subscribe'>

/** A field that has no hook, filter or logger keeps its own functions. */
export function wrapField(plan: FieldPlan): Wrapped {
  const { resolve, subscribe, filter, logger } = plan
  const logged = loggedAs(plan.label, logger)
  const withLog = (resolver: Resolver): Resolver =>
    logger ? (...call) => logged(() => resolver(...call)) : resolver
  const hasHooks = plan.pre.length + plan.post.length > 0
  if (hasHooks && plan.isSubscription) return hookedSubscription(plan, logged)
  return {
    resolve: hasHooks ? withLog(hookedResolver(plan)) : resolve && withLog(resolve),
    subscribe:
      filter || (subscribe && logger) ? subscriber(plan, logged, (payload) => payload) : subscribe,
  }
}

/** Runs all the pre hooks, then `proceed` with the first answer that one of them gave, if any. */
function afterPreHooks(
  plan: FieldPlan,
  proceed: (call: Call, answer: { value: unknown } | undefined) => unknown,
): Resolver {
  return (root: unknown, args: unknown, context, info) => {
    let answer: { value: unknown } | undefined
    const done = (value: unknown): void => {
      answer ??= { value }
    }
    const call: Call = {
      root,
      args,
      context,
      info,
      meta: plan.meta,
      log: plan.logger ?? SILENT,
      done,
    }
    return then(runPreHooks(plan.pre, call), () => proceed(call, answer))
  }
}

function hookedResolver(plan: FieldPlan): Resolver {
  return afterPreHooks(plan, (call, answer) => {
    if (!answer) return resolveAndPost(plan, call)
    if (plan.isSubscription) throw new Error(`${call.info.fieldName} can only be subscribed to.`)
    return answer.value
  })
}

function resolveAndPost({ resolve = defaultFieldResolver, post }: FieldPlan, call: Call): unknown {
  return then(resolve(call.root, call.args, call.context, call.info), (result) => {
    // graphql takes a returned error for a thrown one, so it is no result for a post hook.
    if (result instanceof Error) throw result
    return runPostHooks(post, result, call)
  })
}

function subscriber(
  plan: FieldPlan,
  logged: Logged,
  wrap: (payload: unknown, call: Call) => unknown,
): Resolver {
  const { subscribe = defaultFieldResolver, filter } = plan
  const start = afterPreHooks(plan, (call, answer) =>
    then(
      answer ? answer.value : subscribe(call.root, call.args, call.context, call.info),
      (source) => {
        // graphql has its own words for anything else.
        if (!isAsyncIterable(source)) return source
        return eventStream(source, {
          accepts: (payload) => !filter || filter(payload, call.args, call.context, call.info),
          wrap: (payload) => wrap(payload, call),
          logged,
        })
      },
    ),
  )
  return (...call) => logged(() => start(...call))
}

/**
 * graphql's `execute` also takes a subscription, and calls `resolve` alone. So each event travels
 * in a ticket that only this field's `subscribe` can issue, and any other call runs the pre hooks.
 */
function hookedSubscription(plan: FieldPlan, logged: Logged): Wrapped {
  const tickets = new WeakMap<object, { payload: unknown; call: Call }>()
  const unsubscribed = hookedResolver(plan)

  const issue = (payload: unknown, call: Call): object => {
    // Deeper resolvers see the ticket as `info.rootValue`, and can read the payload through it.
    const ticket = Object.create(typeof payload === 'object' ? payload : null) as object
    tickets.set(ticket, { payload, call })
    return ticket
  }
  const resolve = (
    root: unknown,
    args: unknown,
    context: unknown,
    info: GraphQLResolveInfo,
  ): unknown => {
    const event = tickets.get(root as object)
    if (event?.call.info.path.key !== info.path.key || info.path.prev)
      return unsubscribed(event ? event.payload : root, args, context, info)
    return resolveAndPost(plan, {
      ...event.call,
      root: event.payload,
      context,
      info: { ...info, rootValue: event.payload },
    })
  }
  return {
    subscribe: subscriber(plan, logged, issue),
    resolve: (...call) => logged(() => resolve(...call)),
  }
}
