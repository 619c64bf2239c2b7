import { Kind, validate, type GraphQLError, type GraphQLSchema } from 'graphql'
import { toSchemaxError } from '../../core/diagnostics/report'
import { memoize } from '../../util/collections'
import type { Operation } from './read-operations'

/**
 * Returns the validation errors that an operation has with the new schema but not with the old one.
 * Existing errors are ignored, because clients often have local fields and directives, such as
 * `@client`, that the server never sees.
 */
export function findNewErrors(
  operation: Operation,
  oldSchema: GraphQLSchema,
  newSchema: GraphQLSchema,
): GraphQLError[] {
  const errors = validateOperation(operation, newSchema)
  if (errors.length === 0) return []
  let nextId = 0
  const getNodeId = memoize<object, number>(() => nextId++)
  // Renaming a type changes the names and suggestions in a message, but the error is the same one.
  const getErrorKey = ({ message, nodes = [] }: GraphQLError): string => {
    const template = message.replace(/ Did you mean [^]*/, '').replace(/"[^"]*"/g, '')
    return `${nodes.map(getNodeId).join()} ${template}`
  }
  const oldKeys = new Set(validateOperation(operation, oldSchema).map(getErrorKey))
  return errors.filter((error) => !oldKeys.has(getErrorKey(error)))
}

function validateOperation(
  { name, nodes, at }: Operation,
  schema: GraphQLSchema,
): readonly GraphQLError[] {
  try {
    return validate(schema, { kind: Kind.DOCUMENT, definitions: nodes }, undefined, {
      maxErrors: Infinity,
    })
  } catch (error) {
    // graphql-js follows fragment spreads recursively, so a long chain overflows the stack.
    if (!(error instanceof RangeError)) throw error
    throw toSchemaxError({
      code: 'limit',
      message: `The fragments of ${name} are nested too deeply for graphql-js to validate the operation.`,
      at: [at],
      hint: 'Shorten the chain of fragments that spread each other.',
    })
  }
}
