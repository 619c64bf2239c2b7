import type { DocumentNode, GraphQLSchema } from 'graphql'
import type { Origin } from '../diagnostics/origin'
import type { Problem } from '../diagnostics/report'

export const COMPOSE_AS_ITEM = Symbol.for('schemax.composeAsItem')

/** What a `Schemax` contributes when it is an item of another `Schemax`. */
export interface NestedResult {
  readonly document: DocumentNode
  readonly omitted: ReadonlySet<string>
  readonly errors: readonly Problem[]
  readonly warnings: readonly Problem[]
}

/** What a run passes to each `Schemax` among its items. */
export interface Nesting {
  readonly depth: number
  /** The result of each instance that has been composed, so that none is composed twice. */
  readonly composed: Map<object, NestedResult>
  /** Called for each built schema, with the item of the outermost run that contains it. */
  readonly onBuiltSchema?: (schema: GraphQLSchema, origin: Origin) => void
}

export interface Composable {
  [COMPOSE_AS_ITEM](nesting: Nesting): NestedResult
}

export function isComposable(value: unknown): value is Composable {
  return typeof value === 'object' && value !== null && COMPOSE_AS_ITEM in value
}
