// Finds the types that could only be reached through covered fields, and now have an open path:
//
//   type Query { me: Member @guard, posts: [Post] }
//   type Post { writer: Member }   # This field is new.
//
// A type that had no path at all is not reported, because it is no different from a new type.

import { EMPTY, getMembers, type Definition, type Member } from '../../core/model/nodes'
import type { Finding } from '../change'
import { isInaccessible } from '../directive-roles'
import type { Pair } from '../pair'
import { findMissingDirectives, type Coverage, type CoveredSide } from './coverage'
import type { ReachedTypes, Step, TypeGraph } from './type-graph'

/** A message shows only the end of a longer path. */
const MAX_SHOWN_PATH_LENGTH = 12

/** The directives of a path with more sets are not tracked, which keeps the time linear. */
const MAX_TRACKED_SETS = 16

export function findExposedTypes(
  sides: Pair<CoveredSide>,
  graphs: Pair<TypeGraph>,
  typePairs: readonly Pair[],
): Finding[] {
  const [{ side: before }, { side: after }] = sides
  const searches: Pair<readonly Definition[]>[] = [[before.entryTypes, after.entryTypes]]
  // Another subgraph may return any entity, so paths can also start there. That is a second search,
  // because an entity may just as well have no other path than those in this subgraph.
  if (after.entities.length > 0) {
    const oldEntities = new Set(before.entities)
    const formerValueTypes = new Set(
      typePairs.flatMap(([oldType, newType]) => (oldEntities.has(oldType) ? [] : newType)),
    )
    searches.push([
      [...before.entryTypes, ...oldEntities],
      [...after.entryTypes, ...after.entities.filter((type) => !formerValueTypes.has(type))],
    ])
  }
  const findings = new Map<Definition, Finding>()
  for (const entryTypes of searches)
    for (const [type, finding] of searchFrom(entryTypes, sides, graphs, typePairs))
      if (!findings.has(type)) findings.set(type, finding)
  return [...findings.values()]
}

function* searchFrom(
  [oldEntries, newEntries]: Pair<readonly Definition[]>,
  [before, after]: Pair<CoveredSide>,
  [oldGraph, newGraph]: Pair<TypeGraph>,
  typePairs: readonly Pair[],
): Generator<[Definition, Finding]> {
  const isOpenIn = (side: CoveredSide) => (type: Definition, field: Member) =>
    side.getFieldCoverage(type, field).length === 0
  const oldOpen = oldGraph.findReachedTypes(oldEntries, isOpenIn(before))
  const newOpen = newGraph.findReachedTypes(newEntries, isOpenIn(after))
  const oldReached = oldGraph.findReachedTypes(oldEntries, () => true)
  const oldPathCoverages = findPathCoverages(oldReached, before)
  const alreadyOpen = new Set(
    typePairs.flatMap(([oldType, newType]) => (oldOpen.has(oldType) ? newType : [])),
  )
  const firstNewFields = findFirstNewFields(newOpen, alreadyOpen)

  for (const [oldType, newType] of typePairs) {
    if (!newOpen.has(newType) || oldOpen.has(oldType) || !oldReached.has(oldType)) continue
    if (!newGraph.hasResolvedFields(newType)) continue
    // The new path shows nothing if each field requires everything that an old path required.
    const required = oldPathCoverages.get(oldType)
    const isProtected = (field: Member): boolean =>
      isInaccessible(field, after.side) ||
      (required !== undefined &&
        findMissingDirectives(required, after.getFieldCoverage(newType, field)).length === 0)
    if (getMembers(newType).every(isProtected)) continue
    const name = newType.name.value
    yield [
      newType,
      {
        level: 'exposing',
        code: 'type-exposed',
        coordinate: name,
        message: `${name} could only be reached through fields with an auth directive, and can now be reached without one. ${describePath(newType, newOpen)}`,
        hint: `If this is not intended, add an auth directive to the field that opens the path, or to ${name}. If it is intended, allow the coordinate ${name}.`,
        at: [firstNewFields.get(newType) ?? newType],
        subject: { definition: oldType },
      },
    ]
  }
}

/** Collects the auth directives along the path to each type. */
function findPathCoverages(reached: ReachedTypes, side: CoveredSide): Map<Definition, Coverage> {
  const coverages = new Map<Definition, Coverage>()
  for (const [type, step] of reached) {
    const earlier = step ? coverages.get(step.from) : EMPTY
    if (!earlier) continue
    const last = step?.field ? side.getFieldCoverage(step.from, step.field) : EMPTY
    const coverage = last.length > 0 ? [...new Set([...earlier, ...last])] : earlier
    if (coverage.length <= MAX_TRACKED_SETS) coverages.set(type, coverage)
  }
  return coverages
}

/** Maps each type to the field at which its path leaves the types that were already open. */
function findFirstNewFields(
  reached: ReachedTypes,
  alreadyOpen: ReadonlySet<Definition>,
): Map<Definition, Member | undefined> {
  const fields = new Map<Definition, Member | undefined>()
  for (const [type, step] of reached)
    if (step && !alreadyOpen.has(type)) fields.set(type, fields.get(step.from) ?? step.field)
  return fields
}

function describePath(type: Definition, reached: ReachedTypes): string {
  const path: string[] = []
  let current = type
  let step: Step | undefined
  while (path.length < MAX_SHOWN_PATH_LENGTH && (step = reached.get(current))) {
    const { from, field } = step
    path.unshift(field ? `${from.name.value}.${field.name.value}` : `... on ${current.name.value}`)
    current = from
  }
  if (reached.get(current)) path.unshift('…')
  if (path.length === 0) return 'A request can now start at this type.'
  return `The shortest path is ${path.join(' → ')}.`
}
