// The interface between a `Schemax` and the instances among its items. The two may come from
// different installed versions, so these properties are never renamed, and new ones are optional.

import type { DocumentNode, GraphQLSchema } from 'graphql'
import type { Origin } from '../diagnostics/origin'
import type { Problem } from '../diagnostics/report'
import type { NestedType } from './nodes'

export const COMPOSE_AS_ITEM = Symbol.for('schemax.composeAsItem')

/** What a `Schemax` contributes when it is an item of another `Schemax`. */
export interface NestedResult {
  readonly document: DocumentNode
  /** How each definition of the document was written, by index. */
  readonly types?: readonly NestedType[]
  readonly omitted: ReadonlySet<string>
  /** The members that were omitted or hidden, by the name of their type. */
  readonly removedMembers?: ReadonlyMap<string, ReadonlySet<string>>
  readonly errors: readonly Problem[]
  readonly warnings: readonly Problem[]
}

/** What a run passes to each `Schemax` among its items. */
export interface Nesting {
  readonly depth: number
  /** The result of each instance that has been composed, at any depth. */
  readonly composed: Map<object, NestedResult>
  /** Called for each built schema, with the item of the outermost run that contains it. */
  readonly onBuiltSchema?: (schema: GraphQLSchema, origin: Origin) => void
  /** Replaces the plain way of composing an instance. If it returns nothing, the item is skipped. */
  readonly composeItem?: (instance: Composable, origin: Origin) => NestedResult | undefined
}

export interface Composable {
  [COMPOSE_AS_ITEM](nesting: Nesting): NestedResult
}

export function isComposable(value: unknown): value is Composable {
  return typeof value === 'object' && value !== null && COMPOSE_AS_ITEM in value
}
