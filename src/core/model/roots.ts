import { OperationTypeNode } from 'graphql/language/ast'
import { Kind } from 'graphql/language/kinds'
import type { Definition } from './nodes'

/** Each operation with the name that its root has by convention, in printed order. */
export const DEFAULT_ROOTS: ReadonlyMap<OperationTypeNode, string> = new Map([
  [OperationTypeNode.QUERY, 'Query'],
  [OperationTypeNode.MUTATION, 'Mutation'],
  [OperationTypeNode.SUBSCRIPTION, 'Subscription'],
])

/** The name of an operation's root in a merged schema. */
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
