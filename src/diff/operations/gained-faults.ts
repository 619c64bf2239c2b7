import { Kind, validate, type GraphQLError, type GraphQLSchema } from 'graphql'
import { toError } from '../../core/diagnostics/report'
import type { Pair } from '../finding'
import { memoize } from '../../util/collections'
import type { Operation } from './read-operations'

/** What graphql finds wrong with an operation now, and did not before. */
export function gainedFaults(
  operation: Operation,
  [before, after]: Pair<GraphQLSchema>,
): GraphQLError[] {
  const faults = faultsOf(operation, after)
  if (faults.length === 0) return []
  let count = 0
  const idOf = memoize<object, number>(() => count++)
  // A fault stays the same one when only the names in its message change.
  const keyOf = ({ message, nodes = [] }: GraphQLError): string =>
    `${nodes.map(idOf).join()} ${message.replace(/ Did you mean [^]*/, '').replace(/"[^"]*"/g, '')}`
  const known = new Set(faultsOf(operation, before).map(keyOf))
  return faults.filter((fault) => !known.has(keyOf(fault)))
}

function faultsOf({ name, nodes, at }: Operation, schema: GraphQLSchema): readonly GraphQLError[] {
  try {
    return validate(schema, { kind: Kind.DOCUMENT, definitions: nodes }, undefined, {
      maxErrors: Infinity,
    })
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    const message = `The fragments of ${name} nest too deeply for graphql to validate it.`
    throw toError({ code: 'limit', message, at: [at], hint: 'Spread them in fewer steps.' })
  }
}
