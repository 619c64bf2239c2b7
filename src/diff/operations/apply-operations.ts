// Uses the clients' operations to decide which changes really break a client. Suppose that the new
// schema removes two fields, and that there is one operation:
//
//   type Query { price: Int, tax: Int, stock: Int }   # Old
//   type Query { price: Int }                         # New
//   query Cart { price tax }
//
// Removing `tax` stays breaking, and the change lists `Cart`. Removing `stock` is lowered to
// dangerous, because only a client that we do not know about could break. Other levels never change.
//
// An operation can also become invalid in a way that no single change explains. So each operation
// that no breaking change lists is validated, and is reported as `operation-broken` if it has a new
// error.

import type { ExecutableDefinitionNode, GraphQLError, GraphQLSchema } from 'graphql'
import { buildSchemaIgnoringErrors } from '../../core/validate/full/to-schema'
import { compareStrings, getOrAdd, memoize } from '../../util/collections'
import type { Finding } from '../change'
import type { Pair } from '../pair'
import type { Side } from '../sides'
import { findNewErrors } from './new-errors'
import type { Operation } from './read-operations'
import { collectUsageKeys, getAffectedUsageKeys } from './usage'

const MAX_SHOWN_ERRORS = 3

/** Lists the affected operations on each finding, adjusts the levels, and adds broken operations. */
export function applyOperations(
  findings: readonly Finding[],
  operations: readonly Operation[],
  [before, after]: Pair<Side>,
): Finding[] {
  const oldSchema = buildSchemaIgnoringErrors(before.definitions, before.run)
  const newSchema = buildSchemaIgnoringErrors(after.definitions, after.run)
  const changedKeys = new Set(findings.flatMap(getAffectedUsageKeys))
  const operationsByKey = indexOperations(operations, changedKeys, oldSchema)

  const reportedAsBroken = new Set<Operation>()
  const adjusted = findings.map((finding): Finding => {
    const keys = getAffectedUsageKeys(finding)
    const affected = new Set(keys.flatMap((key) => operationsByKey.get(key) ?? []))
    const names = [...new Set(Array.from(affected, ({ name }) => name))].sort(compareStrings)
    if (finding.level !== 'breaking') return { ...finding, operations: names }
    for (const operation of affected) reportedAsBroken.add(operation)
    return { ...finding, level: affected.size > 0 ? 'breaking' : 'dangerous', operations: names }
  })
  const brokenOperations = operations.flatMap((operation) => {
    if (reportedAsBroken.has(operation)) return []
    const errors = findNewErrors(operation, oldSchema, newSchema)
    return errors.length > 0 ? createBrokenOperationFinding(operation, errors) : []
  })
  return [...adjusted, ...brokenOperations]
}

/** Maps each of the `changedKeys` to the operations that use it. */
function indexOperations(
  operations: readonly Operation[],
  changedKeys: ReadonlySet<string>,
  schema: GraphQLSchema,
): Map<string, Operation[]> {
  // Many operations can spread the same fragment, so each definition is only visited once.
  const getUsedKeys = memoize((node: ExecutableDefinitionNode) =>
    [...collectUsageKeys(node, schema)].filter((key) => changedKeys.has(key)),
  )
  const operationsByKey = new Map<string, Operation[]>()
  for (const operation of operations)
    for (const key of new Set(operation.nodes.flatMap(getUsedKeys)))
      getOrAdd(operationsByKey, key, () => []).push(operation)
  return operationsByKey
}

function createBrokenOperationFinding(
  { name, at }: Operation,
  errors: readonly GraphQLError[],
): Finding {
  const reasons = errors.slice(0, MAX_SHOWN_ERRORS).map(({ message }) => message)
  return {
    level: 'breaking',
    code: 'operation-broken',
    coordinate: name,
    message: `${name} is no longer valid. ${reasons.join(' ')}`,
    at: [at],
    subject: {},
    operations: [name],
  }
}
