// Finds access that widens because a field or a root now has a different object type:
//
//   type Query { me: Private @aws_api_key }   # Old
//   type Query { me: Public @aws_api_key }    # New
//
//   type Private @aws_iam { pin: ID }         # Both
//   type Public @aws_api_key { pin: ID }      # Both
//
// No auth directive changed, but `{ me { pin } }` used to be denied to `api_key` and now succeeds.
// The search walks the two types together, and compares their fields by name at every depth.

import type { Located } from '../../core/diagnostics/origin'
import { throwIfAny, type Problem } from '../../core/diagnostics/report'
import { isObjectType } from '../../core/model/nodes'
import {
  getGraphFieldCoordinate,
  type GraphField,
  type TypeVertex,
} from '../../dialects/appsync/reach/access-graph'
import type { CallerBits, CallerIndex } from '../../dialects/appsync/reach/caller-index'
import { getOrAdd } from '../../util/collections'
import type { Finding } from '../change'
import type { Pair } from '../pair'
import { createAccessFinding } from './field-access'
import type { PairedGraphs } from './pair-graphs'

/** If one cycle of types replaces another, each old type can be paired with each new type. */
const MAX_TYPE_PAIRS = 200_000

/** The field or root whose type was replaced, and at which the walk started. */
interface Cause {
  readonly name: string
  readonly at: Located
}

/** Two different types that the same selection leads to in the old schema and in the new schema. */
interface Replacement {
  readonly oldType: TypeVertex
  readonly newType: TypeVertex
  readonly cause: Cause
  /** The callers that may follow the new schema's fields from the cause to `newType`. */
  readonly callers: CallerBits
}

/** The callers that may read a field of the new type, but not the field that it replaces. */
interface Widening {
  readonly oldField: GraphField
  readonly cause: Cause
  callers: CallerBits
}

/** Throws a `limit` error if there are too many pairs of types to compare. */
export function findAccessWidenedByReplacedTypes(graphs: PairedGraphs): Finding[] {
  const { oldTypeByNewType, getFieldPairs, callerIndex } = graphs
  const getReaders = (field: GraphField): CallerBits => callerIndex.getReaders(field.allowedCallers)
  const widenings = new Map<GraphField, Widening>()
  for (const { oldType, newType, cause, callers } of findReplacements(graphs)) {
    // The new type may have existed before. `findFieldAccessChanges` reports the callers that its
    // fields have gained since then, so those callers are skipped here.
    const previousType = oldTypeByNewType.get(newType)
    const previousPairs = previousType ? getFieldPairs(previousType, newType) : []
    const previousFields = new Map(previousPairs.map(([previous, field]) => [field, previous]))

    for (const [oldField, newField] of getFieldPairs(oldType, newType)) {
      const previousField = previousFields.get(newField) ?? newField
      const gained =
        callers & getReaders(newField) & ~getReaders(oldField) & getReaders(previousField)
      if (gained === 0n) continue
      getOrAdd(widenings, newField, (): Widening => ({ oldField, cause, callers: 0n })).callers |=
        gained
    }
  }
  return Array.from(widenings, ([newField, widening]) =>
    createWideningFinding(newField, widening, callerIndex),
  )
}

/** Runs a breadth-first search over pairs of types, which visits each pair once for each caller. */
function findReplacements(graphs: PairedGraphs): Replacement[] {
  const { oldGraph, newGraph, callerIndex, vertexPairs, getFieldPairs } = graphs
  const newTypeByOldType = new Map(vertexPairs)
  const visitedCallers = new Map<TypeVertex, Map<TypeVertex, CallerBits>>()
  const queue: Replacement[] = []

  const enqueue = (
    [oldType, newType]: Pair<TypeVertex | undefined>,
    callers: CallerBits,
    cause: Cause,
  ): void => {
    if (!oldType || !newType || newTypeByOldType.get(oldType) === newType) return
    if (!isObjectType(oldType.definition) || !isObjectType(newType.definition)) return
    const byNewType = getOrAdd(visitedCallers, oldType, () => new Map<TypeVertex, CallerBits>())
    const visited = byNewType.get(newType) ?? 0n
    const unvisited = callers & ~visited
    byNewType.set(newType, visited | unvisited)
    if (unvisited !== 0n) queue.push({ oldType, newType, cause, callers: unvisited })
    if (queue.length > MAX_TYPE_PAIRS + vertexPairs.length) throwIfAny([createLimitProblem(cause)])
  }
  const followFields = (
    [oldField, newField]: Pair<GraphField>,
    callers: CallerBits,
    cause?: Cause,
  ): void => {
    // Most fields keep their type, so they are skipped before any callers are filtered.
    if (!oldField.returnType || newTypeByOldType.get(oldField.returnType) === newField.returnType)
      return
    enqueue(
      [oldField.returnType, newField.returnType],
      callers & callerIndex.getReaders(newField.allowedCallers),
      cause ?? { name: getGraphFieldCoordinate(newField), at: newField.definition },
    )
  }

  for (const [operationType, newRoot] of newGraph.roots) {
    const cause = { name: `The ${operationType} root`, at: newRoot.definition }
    enqueue([oldGraph.roots.get(operationType), newRoot], callerIndex.all, cause)
  }
  for (const [oldType, newType] of vertexPairs)
    for (const fields of getFieldPairs(oldType, newType)) followFields(fields, callerIndex.all)
  // This loop also visits the replacements that it adds to the queue.
  for (const { oldType, newType, cause, callers } of queue)
    for (const fields of getFieldPairs(oldType, newType)) followFields(fields, callers, cause)
  return queue
}

function createWideningFinding(
  newField: GraphField,
  { oldField, cause, callers }: Widening,
  callerIndex: CallerIndex,
): Finding {
  const oldCoordinate = getGraphFieldCoordinate(oldField)
  const newCoordinate = getGraphFieldCoordinate(newField)
  return {
    ...createAccessFinding('access-widened', [oldField, newField], callerIndex.list(callers)),
    message: `${cause.name} now leads to ${newCoordinate} instead of ${oldCoordinate}, which ${callerIndex.describe(callers)} could not read.`,
    at: [newField.definition, cause.at],
  }
}

function createLimitProblem({ name, at }: Cause): Problem {
  return {
    code: 'limit',
    message: `${name} now leads to different types, and finding out who may read them would mean comparing over ${MAX_TYPE_PAIRS} pairs of types.`,
    at: [at],
    hint: 'Compare the schemas in two steps, each of which replaces fewer types.',
  }
}
