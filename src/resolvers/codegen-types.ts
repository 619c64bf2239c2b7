// graphql-codegen generates a `Resolvers` type that knows nothing of `meta`, `hooks` or `filter`.
// These types add each of those keys to the fields where it is allowed.

import type { GraphQLResolveInfo, GraphQLScalarType } from 'graphql'
import type { FieldResolvers, Hooks, Meta, Operation, Untyped } from './types'

/** graphql-codegen's `Resolvers`, extended with `meta`, `hooks` and `filter`. */
export type WithHooks<Resolvers, Context> = {
  [TypeName in keyof Resolvers]: FieldsWithHooks<Resolvers[TypeName], TypeName, Context>
}

type FieldsWithHooks<Fields, TypeName, Context> = Fields extends GraphQLScalarType
  ? Fields
  : { [Name in keyof Fields]: FieldWithHooks<Fields[Name], TypeName, Context> }

/**
 * Adds the keys to a field object that has `subscribe` or `resolve`. A plain function is unchanged.
 *
 * This type does not make `resolve` optional, so a misspelling such as `reslove` fails to compile.
 * TypeScript would not report `reslove` itself, because it allows unknown keys in an object that a
 * function returns.
 */
type FieldWithHooks<Field, TypeName, Context> = Field extends {
  subscribe: (root: never, args: infer Args, ...others: never[]) => unknown
}
  ? Field & FieldDetails & MetaAndHooks<'subscription', Context> & Filter<Args, Context>
  : Field extends { resolve: (root: infer Parent, ...others: never[]) => unknown }
    ? Field &
        FieldDetails &
        MetaAndHooks<RootOperation<TypeName, Parent>, Context> & { filter?: never }
    : Field

/**
 * The operations that a type may be the root of, or `never`. A root that is not named `Query` or
 * `Mutation` is recognized by the type of its parent value, which has no named properties.
 * Such a type has either no keys, like `{}`, or only an index signature, like `Record<string, never>`.
 */
type RootOperation<TypeName, Parent> = TypeName extends 'Query' | 'Mutation'
  ? Lowercase<TypeName>
  : keyof Parent extends never
    ? 'query' | 'mutation'
    : string extends keyof Parent
      ? 'query' | 'mutation'
      : never

type FieldDetails = Pick<FieldResolvers, 'description' | 'deprecationReason' | 'extensions'>

/** A root field may have `meta` and the hooks of its own operation. Other fields have neither. */
type MetaAndHooks<FieldOperation extends Operation, Context> = [FieldOperation] extends [never]
  ? { meta?: never; hooks?: never }
  : {
      meta?: Meta
      hooks?: {
        [Name in keyof Hooks]: Name extends `${string}.${FieldOperation}`
          ? Hooks<Context>[Name]
          : never
      }
    }

interface Filter<Args, Context> {
  filter?: (payload: Untyped, args: Args, context: Context, info: GraphQLResolveInfo) => unknown
}
