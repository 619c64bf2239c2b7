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
import { allowsCaller, describeCallers, type Caller } from '../../dialects/appsync/reach/callers'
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
  readonly callers: readonly Caller[]
}

/** The callers that may read a field of the new type, but not the field that it replaces. */
interface Widening {
  readonly oldField: GraphField
  readonly cause: Cause
  readonly callers: Set<Caller>
}

/** Throws a `limit` error if there are too many pairs of types to compare. */
export function findAccessWidenedByReplacedTypes(graphs: PairedGraphs): Finding[] {
  const { oldTypeByNewType, getFieldPairs } = graphs
  const widenings = new Map<GraphField, Widening>()
  for (const { oldType, newType, cause, callers } of findReplacements(graphs)) {
    // The new type may have existed before. `findFieldAccessChanges` reports the callers that its
    // fields have gained since then, so those callers are skipped here.
    const previousType = oldTypeByNewType.get(newType)
    const previousPairs = previousType ? getFieldPairs(previousType, newType) : []
    const previousFields = new Map(previousPairs.map(([previous, field]) => [field, previous]))

    for (const [oldField, newField] of getFieldPairs(oldType, newType)) {
      const previousField = previousFields.get(newField) ?? newField
      for (const caller of callers) {
        const gainsAccess = canRead(caller, newField) && !canRead(caller, oldField)
        if (!gainsAccess || !canRead(caller, previousField)) continue
        const widening = getOrAdd(widenings, newField, () => ({
          oldField,
          cause,
          callers: new Set<Caller>(),
        }))
        widening.callers.add(caller)
      }
    }
  }
  return Array.from(widenings, ([newField, widening]) => createWideningFinding(newField, widening))
}

/** Runs a breadth-first search over pairs of types, which visits each pair once for each caller. */
function findReplacements(graphs: PairedGraphs): Replacement[] {
  const { oldGraph, newGraph, callers: allCallers, vertexPairs, getFieldPairs } = graphs
  const newTypeByOldType = new Map(vertexPairs)
  const visitedCallers = new Map<TypeVertex, Map<TypeVertex, Set<Caller>>>()
  const queue: Replacement[] = []

  const enqueue = (
    [oldType, newType]: Pair<TypeVertex | undefined>,
    callers: readonly Caller[],
    cause: Cause,
  ): void => {
    if (!oldType || !newType || newTypeByOldType.get(oldType) === newType) return
    if (!isObjectType(oldType.definition) || !isObjectType(newType.definition)) return
    const byNewType = getOrAdd(visitedCallers, oldType, () => new Map<TypeVertex, Set<Caller>>())
    const visited = getOrAdd(byNewType, newType, () => new Set<Caller>())
    const unvisited = callers.filter((caller) => !visited.has(caller))
    for (const caller of unvisited) visited.add(caller)
    if (unvisited.length > 0) queue.push({ oldType, newType, cause, callers: unvisited })
    if (queue.length > MAX_TYPE_PAIRS + vertexPairs.length) throwIfAny([createLimitProblem(cause)])
  }
  const followFields = (
    [oldField, newField]: Pair<GraphField>,
    callers: readonly Caller[],
    cause?: Cause,
  ): void => {
    // Most fields keep their type, so they are skipped before any callers are filtered.
    if (!oldField.returnType || newTypeByOldType.get(oldField.returnType) === newField.returnType)
      return
    enqueue(
      [oldField.returnType, newField.returnType],
      callers.filter((caller) => canRead(caller, newField)),
      cause ?? { name: getGraphFieldCoordinate(newField), at: newField.definition },
    )
  }

  for (const [operationType, newRoot] of newGraph.roots) {
    const cause = { name: `The ${operationType} root`, at: newRoot.definition }
    enqueue([oldGraph.roots.get(operationType), newRoot], allCallers, cause)
  }
  for (const [oldType, newType] of vertexPairs)
    for (const fields of getFieldPairs(oldType, newType)) followFields(fields, allCallers)
  // This loop also visits the replacements that it adds to the queue.
  for (const { oldType, newType, cause, callers } of queue)
    for (const fields of getFieldPairs(oldType, newType)) followFields(fields, callers, cause)
  return queue
}

function canRead(caller: Caller, field: GraphField): boolean {
  return allowsCaller(field.allowedCallers, caller)
}

function createWideningFinding(
  newField: GraphField,
  { oldField, cause, callers }: Widening,
): Finding {
  const oldCoordinate = getGraphFieldCoordinate(oldField)
  const newCoordinate = getGraphFieldCoordinate(newField)
  return {
    ...createAccessFinding('access-widened', [oldField, newField], [...callers]),
    message: `${cause.name} now leads to ${newCoordinate} instead of ${oldCoordinate}, which ${describeCallers(callers)} could not read.`,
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
