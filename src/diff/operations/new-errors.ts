import {
  GraphQLError,
  Kind,
  KnownTypeNamesRule,
  SingleFieldSubscriptionsRule,
  specifiedRules,
  validate,
  type ASTVisitor,
  type GraphQLSchema,
  type ValidationContext,
} from 'graphql'
import { toSchemaxError } from '../../core/diagnostics/report'
import { memoize } from '../../util/collections'
import type { Operation } from './read-operations'

/**
 * Two standard rules are left out. `SingleFieldSubscriptionsRule` throws on `@skip(if: $flag)`, and
 * checks only the operation's own shape. `KnownTypeNamesRule` lists all types for each operation,
 * which takes quadratic time.
 */
const RULES = specifiedRules
  .filter((rule) => rule !== SingleFieldSubscriptionsRule)
  .map((rule) => (rule === KnownTypeNamesRule ? checkTypeNames : rule))

function checkTypeNames(context: ValidationContext): ASTVisitor {
  return {
    NamedType(node) {
      if (context.getSchema().getType(node.name.value)) return
      const error = new GraphQLError(`Unknown type "${node.name.value}".`)
      // The constructor takes its nodes in different ways in graphql 16.0 and 17.
      context.reportError(Object.defineProperty(error, 'nodes', { value: [node] }))
    },
  }
}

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
  { name, nodes, at, isGuess }: Operation,
  schema: GraphQLSchema,
): readonly GraphQLError[] {
  try {
    return validate(schema, { kind: Kind.DOCUMENT, definitions: nodes }, RULES, {
      maxErrors: Infinity,
    })
  } catch (error) {
    // graphql-js follows fragment spreads recursively, so a long chain overflows the stack.
    if (!(error instanceof RangeError)) throw error
    if (isGuess) return []
    throw toSchemaxError({
      code: 'limit',
      message: `The fragments of ${name} are nested too deeply for graphql-js to validate the operation.`,
      at: [at],
      hint: 'Shorten the chain of fragments that spread each other.',
    })
  }
}
