import type { DocumentNode, GraphQLSchema } from 'graphql'
import { isArray, isRecord } from '../../util/collections'
import type { LoaderInfo, Origin } from '../diagnostics/origin'
import type { Problem } from '../diagnostics/report'
import type { Definition } from './nodes'

/** An object, an array of enum values, or a list of either, in place of a type's name. */
export type InlineType = Body | readonly string[] | readonly InlineType[]

/** What stands after a key: SDL such as `'ID! @cached'`, an inline type, or nothing. */
export type FieldValue = string | InlineType | null

/** The fields of a type, or the arguments of one field. */
export interface Body {
  /** The type of a field with arguments. It comes last. */
  readonly ':'?: string | InlineType
  /** Describes the type, or the field when it stands beside `':'`. Any text is safe. */
  readonly __description?: string
  /** Directives on an inline type, such as `'@cached'`. */
  readonly __directives?: string
  /** The name of an inline type. */
  readonly __name?: string
  /** Short for `__name`. */
  readonly '#'?: string
  /** Makes an inline type `T!`, or its list `[T]!`. */
  readonly __required?: boolean
  /** Short for `__required`. */
  readonly '!'?: boolean
  /** Makes the list of an inline type `[T!]`. */
  readonly __noempty?: boolean
  /** Short for `__noempty`. */
  readonly '!0'?: boolean
  readonly [key: string]: FieldValue | boolean | undefined
}

/** A head, its body, SDL, a document, a built schema, a `Schemax`, a named fragment, or an array. */
export type Item =
  | string
  | Body
  | null
  | DocumentNode
  | GraphQLSchema
  | { readonly [Symbol.toStringTag]: 'Schemax' }
  | Fragment
  | readonly Item[]

// Registered symbols, since a service may have made its fragment with another copy of Schemax.
const FRAGMENT = Symbol.for('schemax.fragment')
export const COMPOSE_AS_ITEM = Symbol.for('schemax.composeAsItem')

/** What a `Schemax` gives as an item of another. */
export interface NestedResult {
  readonly document: DocumentNode
  readonly omitted: ReadonlySet<string>
  readonly errors: readonly Problem[]
  readonly warnings: readonly Problem[]
}

/** How deep a run lies within others, and the instances that any of them has composed. */
export interface Nesting {
  readonly depth: number
  readonly composed: Map<object, NestedResult>
  /** Is told of each built schema, and of the outermost run's item that holds it. */
  readonly onBuiltSchema?: (schema: GraphQLSchema, origin: Origin) => void
}

export interface Composable {
  [COMPOSE_AS_ITEM](nesting: Nesting): NestedResult
}

/** A named group of items, from `fragment()` or a loader. */
export interface Fragment {
  readonly [Symbol.toStringTag]: 'Fragment'
  readonly name: string
  readonly items: readonly Item[]
}

export interface LoadedFragment extends Fragment, LoaderInfo {
  readonly [FRAGMENT]: true
  /** If only a part of it is wanted: cuts each block down, and says whether it stays. */
  readonly select?: ((block: Definition) => boolean) | undefined
  /** What went wrong in loading it, which is reported with the other faults of reading. */
  readonly errors?: readonly Problem[]
  readonly warnings?: readonly Problem[]
}

/** Names a fragment. Diagnostics show the name, and a rule's `in` refers to it. */
export function fragment(name: string, ...items: Item[]): Fragment {
  return createLoadedFragment(name, items)
}

export function createLoadedFragment(
  name: string,
  items: readonly unknown[],
  loaded?: Omit<LoadedFragment, keyof Fragment | typeof FRAGMENT>,
): LoadedFragment {
  return {
    [Symbol.toStringTag]: 'Fragment',
    [FRAGMENT]: true,
    name,
    items: items as Item[],
    ...loaded,
  }
}

export function isFragment(value: unknown): value is LoadedFragment {
  return typeof value === 'object' && value !== null && FRAGMENT in value
}

export function isDocument(value: unknown): value is DocumentNode {
  if (!isRecord(value) || value.kind !== 'Document' || !isArray(value.definitions)) return false
  // With strings in it, this is a body whose fields happen to have those two names.
  return typeof value.definitions[0] !== 'string'
}

export function isBody(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !isDocument(value)
}

export function isBuiltSchema(value: unknown): value is GraphQLSchema {
  return Object.prototype.toString.call(value) === '[object GraphQLSchema]'
}

export function isComposable(value: unknown): value is Composable {
  return typeof value === 'object' && value !== null && COMPOSE_AS_ITEM in value
}

/** Whether it can stand by itself among items, as a body cannot. */
export function isItem(value: unknown): boolean {
  const kinds = [isArray, isDocument, isFragment, isBuiltSchema, isComposable]
  return typeof value === 'string' || kinds.some((isOfKind) => isOfKind(value))
}
