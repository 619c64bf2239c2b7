import { getOrAdd } from '../../util/collections'
import type { Origin } from '../diagnostics/origin'
import { checkDepth } from '../model/limits'
import { COMPOSE_AS_ITEM, type Composable, type Nesting } from '../model/nesting'
import type { ReadContext } from './context'
import { readDocument } from './document/read-document'

/** Composes a `Schemax` that is used as an item, and reads the result as a document. */
export function readNestedInstance(
  instance: Composable,
  origin: Origin,
  nesting: Nesting,
  context: ReadContext,
): void {
  const { depth, composed, onBuiltSchema } = nesting
  checkDepth(depth + 1, { origin })
  const { document, errors, warnings } = getOrAdd(composed, instance, () =>
    instance[COMPOSE_AS_ITEM]({
      ...nesting,
      depth: depth + 1,
      onBuiltSchema: (schema) => onBuiltSchema?.(schema, origin),
    }),
  )
  for (const problem of errors) context.report.error(problem)
  for (const problem of warnings) context.report.warn(problem)
  readDocument(document, origin, context)
}
