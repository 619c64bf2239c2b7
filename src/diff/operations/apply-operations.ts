// Uses the clients' operations to decide which changes really break a client. Suppose that the new
// schema removes two fields, and that there is one operation:
//
//   type Query { price: Int, tax: Int, stock: Int }   # Old
//   type Query { price: Int }                         # New
//   query Cart { price tax }
//
// Removing `tax` stays breaking, and the change lists `Cart`. Removing `stock` is lowered to
// dangerous, because only a client that we do not know about could break. Other levels never change.
// A change also stays breaking if a text that cannot be read as an operation may use it.
//
// An operation can also become invalid in a way that no single change explains. So each operation
// that no breaking change lists is validated, and is reported as `operation-broken` if it has a new
// error.

import {
  isInputType,
  type ExecutableDefinitionNode,
  type GraphQLError,
  type GraphQLSchema,
} from 'graphql'
import { buildSchemaIgnoringErrors } from '../../core/validate/full/to-schema'
import { compareStrings, getOrAdd, memoize } from '../../util/collections'
import { formatList } from '../../util/text'
import type { Finding } from '../change'
import type { Pair } from '../pair'
import type { Side } from '../sides'
import { lowerUnusedTypeChanges } from '../unused-types'
import type { ClientCode } from './client-code'
import { sortGuesses } from './guesses'
import { createMentionFinder } from './mentions'
import { findNewErrors } from './new-errors'
import { readOperations, type Operation } from './read-operations'
import { TypeRelations } from './type-relations'
import { collectUsageKeys, getAffectedUsageKeys, getVariableKey, getVariableTypes } from './usage'

const MAX_SHOWN_ERRORS = 3
const MAX_SHOWN_FILES = 5

/** Lists the affected operations on each finding, adjusts the levels, and adds broken operations. */
export function applyOperations(
  findings: readonly Finding[],
  { items, guesses = [] }: ClientCode,
  [before, after]: Pair<Side>,
): Finding[] {
  const oldSchema = buildSchemaIgnoringErrors(before.definitions, before.run)
  const newSchema = buildSchemaIgnoringErrors(after.definitions, after.run)
  const sortedGuesses = sortGuesses(guesses, oldSchema)
  const operations = readOperations(items, sortedGuesses)
  const relations = new TypeRelations(oldSchema)
  const getKeys = memoize((finding: Finding) => getAffectedUsageKeys(finding, relations))
  const changedKeys = new Set(findings.flatMap(getKeys))
  const operationsByKey = indexOperations(operations, changedKeys, oldSchema, relations)
  const findMentions = createMentionFinder(sortedGuesses.unread, relations)

  const reportedAsBroken = new Set<Operation>()
  const lowered = lowerUnusedTypeChanges(findings, before)
  const adjusted = findings.map((original, index): Finding => {
    const affected = new Set(getKeys(original).flatMap((key) => operationsByKey.get(key) ?? []))
    const names = [...new Set(Array.from(affected, ({ name }) => name))].sort(compareStrings)
    // A fragment can be on a union that no field returns, and its members decide where it applies.
    const { definition, relatedType } = original.subject
    const isUsedInFragment = relatedType && definition && operationsByKey.has(definition.name.value)
    const finding = isUsedInFragment ? original : (lowered[index] ?? original)
    if (finding.level !== 'breaking') return { ...finding, operations: names }
    for (const operation of affected) reportedAsBroken.add(operation)
    const files = findMentions(finding)
    if (files.length > 0) return { ...addUnreadFiles(finding, files), operations: names }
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
  relations: TypeRelations,
): Map<string, Operation[]> {
  // Many operations can spread the same fragment, so each definition is only visited once.
  const variableTypes = new Set<string>()
  const getUsedKeys = memoize((node: ExecutableDefinitionNode) => {
    const keys = collectUsageKeys(node, schema)
    const types = [...getVariableTypes(keys)]
    for (const type of types) variableTypes.add(type)
    return [...[...keys].filter((key) => changedKeys.has(key)), ...types.map(getVariableKey)]
  })
  const operationsByKey = new Map<string, Operation[]>()
  for (const operation of operations)
    for (const key of new Set(operation.nodes.flatMap(getUsedKeys)))
      getOrAdd(operationsByKey, key, () => []).push(operation)

  // A variable also uses every type that its own type can contain.
  const changedTypes = new Set(
    [...getVariableTypes(changedKeys)].filter((name) => isInputType(schema.getType(name))),
  )
  const indirectEntries = Array.from(
    relations.matchContainingTypes(changedTypes, variableTypes),
    ([type, outerTypes]): [string, Operation[]] => [
      getVariableKey(type),
      outerTypes.flatMap((outer) => operationsByKey.get(getVariableKey(outer)) ?? []),
    ],
  )
  return new Map([...operationsByKey, ...indirectEntries])
}

function addUnreadFiles(finding: Finding, files: readonly string[]): Finding {
  return {
    ...finding,
    message: `${finding.message} This may affect text in ${formatList(files, MAX_SHOWN_FILES)} that looks like an operation but cannot be extracted.`,
    hint:
      finding.hint ??
      'Check that text. If it is an operation, move it to a .graphql file. If it is not, leave its file out with a source that starts with "!".',
  }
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
