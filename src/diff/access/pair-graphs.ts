// Builds the access graph of each side, and matches the types and fields of the two graphs.

import { getMembers, type Member } from '../../core/model/nodes'
import {
  AccessGraph,
  type GraphField,
  type TypeVertex,
} from '../../dialects/appsync/reach/access-graph'
import { CallerIndex } from '../../dialects/appsync/reach/caller-index'
import { memoize } from '../../util/collections'
import { pairMembers, type Pair } from '../pair'
import type { Side } from '../sides'

export interface PairedGraphs {
  readonly oldGraph: AccessGraph
  readonly newGraph: AccessGraph
  /** Every caller that appears in either graph. */
  readonly callerIndex: CallerIndex
  /** Each old type with the new type that corresponds to it, including renamed types. */
  readonly vertexPairs: readonly Pair<TypeVertex>[]
  /** Maps the new type of each of the `vertexPairs` to its old type. */
  readonly oldTypeByNewType: ReadonlyMap<TypeVertex, TypeVertex>
  /** Matches the fields of any old type and any new type by name. The result is cached. */
  readonly getFieldPairs: (oldType: TypeVertex, newType: TypeVertex) => readonly Pair<GraphField>[]
}

export function pairGraphs(before: Side, after: Side, typePairs: readonly Pair[]): PairedGraphs {
  const oldGraph = new AccessGraph(before.accessModel)
  const newGraph = new AccessGraph(after.accessModel)
  const vertexPairs = typePairs.flatMap(([oldDefinition, newDefinition]): Pair<TypeVertex>[] => {
    const oldType = oldGraph.vertices.get(oldDefinition.name.value)
    const newType = newGraph.vertices.get(newDefinition.name.value)
    return oldType && newType ? [[oldType, newType]] : []
  })
  const pairFieldsCached = memoize((oldType: TypeVertex) =>
    memoize((newType: TypeVertex) => pairFields(oldType, newType)),
  )
  return {
    oldGraph,
    newGraph,
    callerIndex: new CallerIndex([...oldGraph.callers, ...newGraph.callers]),
    vertexPairs,
    oldTypeByNewType: new Map(vertexPairs.map(([oldType, newType]) => [newType, oldType])),
    getFieldPairs: (oldType, newType) => pairFieldsCached(oldType)(newType),
  }
}

function pairFields(oldType: TypeVertex, newType: TypeVertex): Pair<GraphField>[] {
  const fieldsByMember = new Map<Member, GraphField>(
    [...oldType.fields, ...newType.fields].map((field) => [field.definition, field]),
  )
  const { kept } = pairMembers(getMembers(oldType.definition), getMembers(newType.definition))
  return kept.flatMap(([oldMember, newMember]): Pair<GraphField>[] => {
    const oldField = fieldsByMember.get(oldMember)
    const newField = fieldsByMember.get(newMember)
    return oldField && newField ? [[oldField, newField]] : []
  })
}
