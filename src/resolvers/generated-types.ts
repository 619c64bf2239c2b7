import type { GraphQLResolveInfo, GraphQLScalarType } from 'graphql'
import type { FieldResolvers, Hooks, Meta, Operation, Untyped } from './types'

/** graphql-codegen's `Resolvers`, with `meta`, `hooks` and `filter` where they may stand. */
export type WithHooks<Resolvers, Context> = {
  [Type in keyof Resolvers]: FieldsWithHooks<Resolvers[Type], Type, Context>
}

type FieldsWithHooks<Fields, Type, Context> = Fields extends GraphQLScalarType
  ? Fields
  : { [Name in keyof Fields]: FieldWithHooks<Fields[Name], Type, Context> }

/** `resolve` stays required, since what a function returns gets no check for misspelt keys. */
type FieldWithHooks<Field, Type, Context> = Field extends {
  subscribe: (root: never, args: infer Args, ...others: never[]) => unknown
}
  ? Field & Details & Guards<'subscription', Context> & Filter<Args, Context>
  : Field extends { resolve: (root: infer Parent, ...others: never[]) => unknown }
    ? Field & Details & Guards<OperationOf<Type, Parent>, Context> & { filter?: never }
    : Field

/** A root with another name is known by its parent value, which has no fields. */
type OperationOf<Type, Parent> = Type extends 'Query' | 'Mutation'
  ? Lowercase<Type>
  : keyof Parent extends never
    ? 'query' | 'mutation'
    : string extends keyof Parent
      ? 'query' | 'mutation'
      : never

type Details = Pick<FieldResolvers, 'description' | 'deprecationReason' | 'extensions'>

type Guards<Own extends Operation, Context> = [Own] extends [never]
  ? { meta?: never; hooks?: never }
  : {
      meta?: Meta
      hooks?: {
        [Point in keyof Hooks]: Point extends `${string}.${Own}` ? Hooks<Context>[Point] : never
      }
    }

interface Filter<Args, Context> {
  filter?: (payload: Untyped, args: Args, context: Context, info: GraphQLResolveInfo) => unknown
}
