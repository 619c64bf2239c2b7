// The kinds of item that users can pass to Schemax, and how to tell them apart.

import type { DocumentNode, GraphQLSchema } from 'graphql'
import { isArray, isRecord } from '../../util/collections'
import type { LoaderInfo } from '../diagnostics/origin'
import type { Problem } from '../diagnostics/report'
import type { Definition } from './nodes'

/**
 * A type that is written in place of a type's name: a body, an array of enum values, or a list of
 * either.
 */
export type InlineType = Body | readonly string[] | readonly InlineType[]

/** The value of a key in a body: SDL such as `'ID! @cached'`, an inline type, or `null`. */
export type FieldValue = string | InlineType | null

/** The fields of a type, or the arguments of one field. */
export interface Body {
  /** The result type of a field that has arguments. It comes after the arguments. */
  readonly ':'?: string | InlineType
  /**
   * The description of the type, or of the field if the object also has `':'`. Any text is safe.
   */
  readonly __description?: string
  /** Directives on an inline type, such as `'@cached'`. */
  readonly __directives?: string
  /** The name of an inline type. */
  readonly __name?: string
  /** Short for `__name`. */
  readonly '#'?: string
  /** Makes an inline type non-null: `T!`, or `[T]!` if it is in a list. */
  readonly __required?: boolean
  /** Short for `__required`. */
  readonly '!'?: boolean
  /** Makes the items of an inline type's list non-null: `[T!]`. */
  readonly __noempty?: boolean
  /** Short for `__noempty`. */
  readonly '!0'?: boolean
  readonly [key: string]: FieldValue | boolean | undefined
}

/**
 * Pairs that are written as the keys and values of one object, as in a JSON fragment file:
 * `{ 'type Query': { today: 'Date' }, 'scalar Date': null }`.
 */
export interface HeadsObject {
  /** The JSON Schema that editors use to check a JSON file. Schemax ignores it. */
  readonly $schema?: string
  /** The roots, such as `{ query: 'Query' }`. */
  readonly schema?: Body
  readonly [head: `${string} ${string}`]: Body | readonly string[] | null
}

/**
 * A head, its body, an object of heads, SDL, a document, a built schema, a `Schemax`, a named
 * fragment, or an array of items.
 */
export type Item =
  | string
  | Body
  | null
  | DocumentNode
  | GraphQLSchema
  | { readonly [Symbol.toStringTag]: 'Schemax' }
  | Fragment
  | readonly Item[]

// These symbols are registered, because a service may have created its fragment with another
// installed copy of Schemax. For the same reason, the properties of such objects are never renamed.
const FRAGMENT = Symbol.for('schemax.fragment')

/** A named group of items, from `fragment()` or a loader. */
export interface Fragment {
  readonly [Symbol.toStringTag]: 'Fragment'
  /** The name that diagnostics show. For a file, this is its path. */
  readonly name: string
  /** The items, as they were passed or loaded. */
  readonly items: readonly Item[]
}

export interface LoadedFragment extends Fragment, LoaderInfo {
  readonly [FRAGMENT]: true
  /** Absent if the fragment came from `fragment()`, whose caller may have forgotten the name. */
  readonly isNamedByLoader?: true
  /**
   * Set for an import by name. It removes unwanted members from a block, and returns whether to
   * keep the block.
   */
  readonly select?: ((block: Definition) => boolean) | undefined
  /** The problems that the loader found. They are reported when the fragment is read. */
  readonly errors?: readonly Problem[]
  readonly warnings?: readonly Problem[]
}

/**
 * Gives a name to a group of items. Diagnostics show the name, and a rule's `in` refers to it.
 *
 * @example
 * const billing = fragment('billing', 'type Query', { invoices: '[ID!]!' })
 * new Schemax(billing, fragment('users', 'type Query { me: ID }')).toString()
 */
export function fragment(name: string, ...items: Item[]): Fragment {
  return createFragment(name, items)
}

export function createLoadedFragment(
  name: string,
  items: readonly unknown[],
  loaded?: Omit<LoadedFragment, keyof Fragment | typeof FRAGMENT>,
): LoadedFragment {
  return { ...createFragment(name, items), isNamedByLoader: true, ...loaded }
}

function createFragment(name: string, items: readonly unknown[]): LoadedFragment {
  return { [Symbol.toStringTag]: 'Fragment', [FRAGMENT]: true, name, items: items as Item[] }
}

export function isFragment(value: unknown): value is LoadedFragment {
  return typeof value === 'object' && value !== null && FRAGMENT in value
}

export function isDocument(value: unknown): value is DocumentNode {
  if (!isRecord(value) || value.kind !== 'Document' || !isArray(value.definitions)) return false
  // An array of strings is an inline enum, so this is a body with fields `kind` and `definitions`.
  return typeof value.definitions[0] !== 'string'
}

export function isBody(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !isDocument(value)
}

export function isBuiltSchema(value: unknown): value is GraphQLSchema {
  return Object.prototype.toString.call(value) === '[object GraphQLSchema]'
}
