import type { ExecutableDefinitionNode } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { groupBy } from '../../util/collections'
import type { Located } from '../diagnostics/origin'
import { ProblemError, type Report } from '../diagnostics/report'
import type { LimitTracker } from '../model/limits'
import type { Block } from '../model/nodes'

/** The state that the readers of SDL, pairs and documents share during one run. */
export interface ReadContext {
  readonly report: Report
  readonly limits: LimitTracker
  /** The blocks that have been read so far. */
  readonly blocks: Block[]
  /** The locations of the operations and query fragments that were left out. */
  readonly skippedOperations: Located[]
  /** Whether nodes parsed from SDL also get the `loc` of graphql-js, which makes parsing slower. */
  readonly keepLocations?: boolean | undefined
  /**
   * If this is given, operations and query fragments are collected here, and there is no warning.
   */
  readonly operations?: object[] | undefined
}

export function addBlock(context: ReadContext, block: Block): void {
  context.limits.addDefinition(block.node)
  context.blocks.push(block)
}

export function createInvalidFragmentError(
  message: string,
  location: Located,
  hint?: string,
): ProblemError {
  return new ProblemError({ code: 'invalid-fragment', message, at: [location], hint })
}

/** Whether the node is an operation or a query fragment, neither of which belongs in a schema. */
export function isOperation(node: { kind?: unknown }): node is ExecutableDefinitionNode {
  return node.kind === Kind.OPERATION_DEFINITION || node.kind === Kind.FRAGMENT_DEFINITION
}

/** Keeps an operation or a query fragment out of the schema. */
export function skipOperation(
  node: object,
  { origin, offset }: Located,
  { operations, skippedOperations }: ReadContext,
): void {
  if (operations) operations.push(node)
  else skippedOperations.push({ origin, offset })
}

/** Reports one warning for each fragment that contains operations, with all of their locations. */
export function reportSkippedOperations({ skippedOperations, report }: ReadContext): void {
  for (const locations of groupBy(skippedOperations, ({ origin }) => origin?.source).values()) {
    report.warn({
      code: 'operation-skipped',
      message: 'This is an operation or a query fragment, not part of a schema, so it is left out.',
      at: locations,
      hint: 'Move operations and query fragments out of the files and strings that define the schema.',
    })
  }
}
