import { OperationTypeNode } from 'graphql/language/ast'
import { Kind } from 'graphql/language/kinds'
import type { Definition } from './nodes'

/** The conventional name of each operation's root type, in the order in which roots are printed. */
export const DEFAULT_ROOTS: ReadonlyMap<OperationTypeNode, string> = new Map([
  [OperationTypeNode.QUERY, 'Query'],
  [OperationTypeNode.MUTATION, 'Mutation'],
  [OperationTypeNode.SUBSCRIPTION, 'Subscription'],
])

/** Returns the name of an operation's root type. The definitions must already be merged. */
export function getRootName(
  definitions: readonly Definition[],
  operation: OperationTypeNode,
): string | undefined {
  const block = definitions.findLast(({ kind }) => kind === Kind.SCHEMA_DEFINITION)
  return block?.operationTypes?.find((root) => root.operation === operation)?.type.name.value
}

export function getRootNames(definitions: readonly Definition[]): Set<string> {
  return new Set(
    [...DEFAULT_ROOTS.keys()].flatMap((operation) => getRootName(definitions, operation) ?? []),
  )
}
