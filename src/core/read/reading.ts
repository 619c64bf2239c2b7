import type { Placed } from '../diagnostics/origin'
import { FaultError, type Report } from '../diagnostics/report'
import { groupBy } from '../../util/collections'
import type { Budget } from '../model/limits'
import type { Part } from '../model/block'

/** What every reader of one run shares. */
export interface ReadContext {
  readonly report: Report
  readonly budget: Budget
  readonly parts: Part[]
  /** The places of the operations that were left out. */
  readonly skipped: Placed[]
  /** Whether SDL nodes also get graphql's own `loc`, which is slow. */
  readonly keepLocations?: boolean | undefined
  /** Where operations go, if they are not to be skipped. */
  readonly operations?: object[] | undefined
}

export function addPart(context: ReadContext, part: Part): void {
  context.budget.addDefinition(part.node)
  context.parts.push(part)
}

export function invalidFragment(message: string, at: Placed, hint?: string): FaultError {
  return new FaultError({ code: 'invalid-fragment', message, at: [at], hint })
}

export function skipOperation(
  node: object,
  at: Placed,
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
