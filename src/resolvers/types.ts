// The public types for resolvers and hooks. Users see these comments in their editors.

import type {
  GraphQLEnumType,
  GraphQLFieldResolver,
  GraphQLResolveInfo,
  GraphQLScalarType,
} from 'graphql'
import type { Logger } from '../compose/logger'

/**
 * The `any` type that graphql-js uses for a resolver's arguments. It lets each resolver declare its
 * own types for its parent value and its arguments.
 */
export type Untyped = Parameters<GraphQLFieldResolver<unknown, unknown>>[1]

/** A field resolver, with the same parameters as in graphql-js. */
export type Resolver<Context = unknown, Result = unknown> = (
  root: Untyped,
  args: Untyped,
  context: Context,
  info: GraphQLResolveInfo,
) => Result

/** Any data that a root field passes to its hooks, such as the scope that a caller needs. */
export type Meta = Record<string, Untyped>

/** The information that hooks get about one execution of a root field. */
export interface Call<Context = unknown> {
  /** The root value, which the resolver gets as its first argument. */
  readonly root: Untyped
  /** The field's arguments. A pre hook may assign new ones, which the resolver then gets. */
  args: Untyped
  /** The context of the request. */
  readonly context: Context
  /** The `info` that graphql-js passes to the resolver. */
  readonly info: GraphQLResolveInfo
  /** The field's `meta`, or an empty object. */
  readonly meta: Meta
  /** The `logger` option, or a logger that does nothing. */
  readonly log: Logger
  /**
   * Call this in a pre hook to set the field's result, and to skip the resolver and the post hooks.
   * The remaining pre hooks still run. For a subscription, pass an async iterable.
   */
  readonly done: (value: unknown) => void
}

/**
 * Runs before the resolver of a root field. To stop the call, throw or return an `Error`.
 * Returning `false` does not stop the call.
 */
export type PreHook<Context = unknown> = (call: Call<Context>) => unknown

/**
 * Runs after the resolver. Return a new result, or `undefined` to keep the current result.
 * Returning an `Error` is the same as throwing it.
 */
export type PostHook<Context = unknown> = (result: Untyped, call: Call<Context>) => unknown

export type Operation = 'query' | 'mutation' | 'subscription'

/** Hooks by name, such as `'pre.query'`. Each value is a function or an array of functions. */
export type Hooks<Context = unknown> = {
  readonly [Name in `pre.${Operation}`]?: PreHook<Context> | readonly PreHook<Context>[]
} & {
  readonly [Name in `post.${Operation}`]?: PostHook<Context> | readonly PostHook<Context>[]
}

/**
 * The object form of a field's resolver. Only a root field may have `meta` and `hooks`, and only a
 * subscription field may have `subscribe` and `filter`.
 */
export interface FieldResolvers<Context = unknown> {
  /** Returns the field's value. For a subscription, it is called with the payload of each event. */
  resolve?: Resolver<Context>
  /** Returns an async iterable of a subscription's events. */
  subscribe?: Resolver<Context>
  /** Is called with the payload of each event. Return `true` to send the event to the subscriber. */
  filter?: Resolver<Context>
  /** Any data for the hooks, which read it as `call.meta`. */
  meta?: Meta
  /** Hooks that run for this field only, in addition to the global hooks. */
  hooks?: Hooks<Context>
  /** Replaces the field's description in the schema. */
  description?: string
  /** Marks the field as deprecated, with this reason. */
  deprecationReason?: string
  /** The field's `extensions` in the built schema. */
  extensions?: Record<string, unknown>
}

type TypeResolverFunction<Context> = (
  value: Untyped,
  context: Context,
  info: GraphQLResolveInfo,
) => unknown

/** The resolvers of one type's fields, or the internal values of an enum. */
export interface TypeResolverMap<Context = unknown> {
  /** For an interface or a union, returns the name of a value's object type. */
  __resolveType?: TypeResolverFunction<Context>
  /** For an object type, returns whether a value has this type. */
  __isTypeOf?: TypeResolverFunction<Context>
  [name: string]:
    | Resolver<Context>
    | FieldResolvers<Context>
    | object
    | string
    | number
    | boolean
    | bigint
    | symbol
    | null
    | undefined
}

/** A class has no index signature, so TypeScript assigns its instances only to a record of `any`. */
type ClassInstance = Record<string, Untyped>

/** Resolvers by type name, as in `{ Query: { user: (root, args) => … } }`. */
export type ResolverMap<Context = unknown> = Record<
  string,
  TypeResolverMap<Context> | GraphQLScalarType | GraphQLEnumType | ClassInstance
>
