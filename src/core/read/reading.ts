import { groupBy } from '../../util/collections'
import type { Located } from '../diagnostics/origin'
import { ProblemError, type Report } from '../diagnostics/report'
import type { LimitTracker } from '../model/limits'
import type { Block } from '../model/nodes'

/** What every reader of one run shares. */
export interface ReadContext {
  readonly report: Report
  readonly limits: LimitTracker
  readonly blocks: Block[]
  /** The places of the operations that were left out. */
  readonly skipped: Located[]
  /** Whether SDL nodes also get graphql's own `loc`, which is slow. */
  readonly keepLocations?: boolean | undefined
  /** Where operations go, if they are not to be skipped. */
  readonly operations?: object[] | undefined
}

export function addBlock(context: ReadContext, block: Block): void {
  context.limits.addDefinition(block.node)
  context.blocks.push(block)
}

export function invalidFragment(message: string, at: Located, hint?: string): ProblemError {
  return new ProblemError({ code: 'invalid-fragment', message, at: [at], hint })
}

export function skipOperation(
  node: object,
  at: Located,
  { operations, skipped }: ReadContext,
): void {
  if (operations) operations.push(node)
  else skipped.push({ origin: at.origin, offset: at.offset })
}

/** One warning for each fragment, however many operations it holds. */
export function warnOfSkipped({ skipped, report }: ReadContext): void {
  for (const at of groupBy(skipped, ({ origin }) => origin?.source).values()) {
    report.warn({
      code: 'operation-skipped',
      message: 'This is an operation or a query fragment, not part of a schema, so it is left out.',
      at,
      hint: 'Keep operations apart from the fragments of the schema.',
    })
  }
}
