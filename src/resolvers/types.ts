import type {
  GraphQLEnumType,
  GraphQLFieldResolver,
  GraphQLResolveInfo,
  GraphQLScalarType,
} from 'graphql'

/** graphql leaves arguments and parent values untyped, for each resolver to annotate. */
export type Untyped = Parameters<GraphQLFieldResolver<unknown, unknown>>[1]

export type Resolver<Context = unknown, Result = unknown> = (
  root: Untyped,
  args: Untyped,
  context: Context,
  info: GraphQLResolveInfo,
) => Result

/** Whatever a root field tells its hooks, such as the scope that it needs. */
export type Meta = Record<string, Untyped>

/** The console, pino or winston. */
export interface Logger {
  error(message: string, ...details: unknown[]): unknown
  warn(message: string, ...details: unknown[]): unknown
  info(message: string, ...details: unknown[]): unknown
  debug(message: string, ...details: unknown[]): unknown
}

/** One call of a root field, as its hooks see it. */
export interface Call<Context = unknown> {
  readonly root: Untyped
  /** A pre hook may replace these. */
  args: Untyped
  readonly context: Context
  readonly info: GraphQLResolveInfo
  readonly meta: Meta
  readonly log: Logger
  /** Answers in place of the resolver and the post hooks. The other pre hooks still run. */
  readonly done: (value: unknown) => void
}

/** If it throws, the resolver does not run. */
export type PreHook<Context = unknown> = (call: Call<Context>) => unknown

/** Returns a new result, or `undefined` to keep the one that it was given. */
export type PostHook<Context = unknown> = (result: Untyped, call: Call<Context>) => unknown

export type Operation = 'query' | 'mutation' | 'subscription'

export type Hooks<Context = unknown> = {
  readonly [Point in `pre.${Operation}`]?: PreHook<Context> | readonly PreHook<Context>[]
} & {
  readonly [Point in `post.${Operation}`]?: PostHook<Context> | readonly PostHook<Context>[]
}

/** Only a root field may have `meta` and `hooks`, and only a subscription `subscribe` and `filter`. */
export interface FieldResolvers<Context = unknown> {
  resolve?: Resolver<Context>
  subscribe?: Resolver<Context>
  /** Whether an event reaches this subscriber. */
  filter?: Resolver<Context>
  meta?: Meta
  hooks?: Hooks<Context>
  description?: string
  deprecationReason?: string
  extensions?: Record<string, unknown>
}

type TypeTest<Context> = (value: Untyped, context: Context, info: GraphQLResolveInfo) => unknown

/** A type's fields, or an enum's internal values. */
export interface TypeMap<Context = unknown> {
  __resolveType?: TypeTest<Context>
  __isTypeOf?: TypeTest<Context>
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

/** An instance of a class has no index signature, and only this one admits it. */
type Instance = Record<string, Untyped>

export type ResolverMap<Context = unknown> = Record<
  string,
  TypeMap<Context> | GraphQLScalarType | GraphQLEnumType | Instance
>
