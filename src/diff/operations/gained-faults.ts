import { Kind, validate, type GraphQLError, type GraphQLSchema } from 'graphql'
import { toSchemaxError } from '../../core/diagnostics/report'
import { memoize } from '../../util/collections'
import type { Pair } from '../finding'
import type { Operation } from './read-operations'

/** What graphql finds wrong with an operation now, and did not before. */
export function gainedProblems(
  operation: Operation,
  [before, after]: Pair<GraphQLSchema>,
): GraphQLError[] {
  const problems = problemsOf(operation, after)
  if (problems.length === 0) return []
  let count = 0
  const idOf = memoize<object, number>(() => count++)
  // A fault stays the same one when only the names in its message change.
  const keyOf = ({ message, nodes = [] }: GraphQLError): string =>
    `${nodes.map(idOf).join()} ${message.replace(/ Did you mean [^]*/, '').replace(/"[^"]*"/g, '')}`
  const known = new Set(problemsOf(operation, before).map(keyOf))
  return problems.filter((problem) => !known.has(keyOf(problem)))
}

function problemsOf(
  { name, nodes, at }: Operation,
  schema: GraphQLSchema,
): readonly GraphQLError[] {
  try {
    return validate(schema, { kind: Kind.DOCUMENT, definitions: nodes }, undefined, {
      maxErrors: Infinity,
    })
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
    const message = `The fragments of ${name} nest too deeply for graphql to validate it.`
    throw toSchemaxError({ code: 'limit', message, at: [at], hint: 'Spread them in fewer steps.' })
  }
}
