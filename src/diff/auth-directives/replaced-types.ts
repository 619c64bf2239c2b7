// Finds access that widens because a field or a root now has a different type:
//
//   type Query { me: Private }   # Old
//   type Query { me: Public }    # New
//
// If `Private.pin` has an auth directive that `Public.pin` lacks, `{ me { pin } }` used to be denied
// and now succeeds. The search walks both types together, and compares their fields by name.

import type { Located } from '../../core/diagnostics/origin'
import { throwIfAny } from '../../core/diagnostics/report'
import { getMembers, hasOutputFields, type Definition, type Member } from '../../core/model/nodes'
import { printDirectives } from '../../core/print/print'
import { getOrAdd, memoize } from '../../util/collections'
import { truncate } from '../../util/text'
import type { Finding } from '../change'
import { pairMembers, type Pair } from '../pair'
import { findMissingDirectives, getResultType, type CoveredSide } from './coverage'
import type { TypeGraph } from './type-graph'

/** If one cycle of types replaces another, each old type can be paired with each new type. */
const MAX_TYPE_PAIRS = 200_000

/** The field or root whose type was replaced, and at which the walk started. */
interface Cause {
  readonly name: string
  readonly at: Located
}

/** Throws a `limit` error if there are too many pairs of types to compare. */
export function findWideningReplacements(
  [before, after]: Pair<CoveredSide>,
  [oldGraph, newGraph]: Pair<TypeGraph>,
  typePairs: readonly Pair[],
): Finding[] {
  const newTypeByOldType = new Map(typePairs)
  const visited = new Map<Definition, Set<Definition>>()
  const queue: { types: Pair; cause: Cause }[] = []
  let pairCount = 0

  const enqueue = (
    oldType: Definition | undefined,
    newType: Definition | undefined,
    cause: Cause,
  ): void => {
    if (!oldType || !newType || newTypeByOldType.get(oldType) === newType) return
    const partners = getOrAdd(visited, oldType, () => new Set<Definition>())
    if (partners.has(newType)) return
    partners.add(newType)
    queue.push({ types: [oldType, newType], cause })
    if (++pairCount > MAX_TYPE_PAIRS + typePairs.length) throwLimitError(cause)
  }
  const followField = ([oldField, newField]: Pair<Member>, cause: Cause): void => {
    enqueue(getResultType(oldField, before.side), getResultType(newField, after.side), cause)
  }

  const getKeptTypes = memoize(
    (type: Definition) =>
      new Set(oldGraph.getPossibleTypes(type).map((each) => newTypeByOldType.get(each))),
  )
  const getNewTypes = memoize(
    (type: Definition) => new Set<Definition | undefined>(newGraph.getPossibleTypes(type)),
  )
  // Any object type that is now a possible result may replace any that no longer is.
  function* pairPossibleTypes([oldType, newType]: Pair): Generator<Pair> {
    const oldTypes = oldGraph.getPossibleTypes(oldType)
    const newTypes = newGraph.getPossibleTypes(newType)
    const isRemoved = (type: Definition): boolean =>
      !getNewTypes(newType).has(newTypeByOldType.get(type))
    const isAdded = (type: Definition): boolean => !getKeptTypes(oldType).has(type)
    // The shorter list is checked first, because an interface can have thousands of implementations.
    if (!(oldTypes.length < newTypes.length ? oldTypes.some(isRemoved) : newTypes.some(isAdded)))
      return
    const addedTypes = newTypes.filter(isAdded)
    for (const removed of oldTypes.filter(isRemoved))
      for (const added of addedTypes) yield [removed, added]
  }

  for (const [operationType, newRoot] of after.side.roots) {
    const oldRoot = before.side.roots.get(operationType)
    enqueue(
      oldRoot && before.side.definitionsByKey.get(oldRoot.name.value),
      after.side.definitionsByKey.get(newRoot.name.value),
      { name: `The ${operationType} root`, at: newRoot },
    )
  }
  for (const types of typePairs)
    for (const fields of pairFields(types))
      followField(fields, { name: getCoordinate(types[1], fields[1]), at: fields[1] })

  const findings = new Map<Member, Finding>()
  // This loop also visits the pairs that it adds to the queue.
  for (const { types, cause } of queue) {
    const [oldType, newType] = types
    if (!oldGraph.hasResolvedFields(oldType) || !newGraph.hasResolvedFields(newType)) {
      for (const pair of pairPossibleTypes(types)) enqueue(...pair, cause)
      continue
    }
    for (const fields of pairFields(types)) {
      const [oldField, newField] = fields
      followField(fields, cause)
      const lost = findMissingDirectives(
        before.getFieldCoverage(oldType, oldField),
        after.getFieldCoverage(newType, newField),
      )
      if (lost.length === 0 || findings.has(newField)) continue
      const coordinate = getCoordinate(newType, newField)
      findings.set(newField, {
        level: 'exposing',
        code: 'access-widened',
        coordinate,
        message: `${cause.name} now leads to ${coordinate} instead of ${getCoordinate(oldType, oldField)}. The new field is not covered by ${truncate(printDirectives(lost), 500)}.`,
        at: [newField, cause.at],
        subject: { definition: oldType, member: oldField.name.value },
      })
    }
  }
  return [...findings.values()]
}

function pairFields([oldType, newType]: Pair): Pair<Member>[] {
  return hasOutputFields(oldType) ? pairMembers(getMembers(oldType), getMembers(newType)).kept : []
}

function getCoordinate(type: Definition, field: Member): string {
  return `${type.name.value}.${field.name.value}`
}

function throwLimitError({ name, at }: Cause): void {
  throwIfAny([
    {
      code: 'limit',
      message: `${name} now leads to different types, and comparing their auth directives would mean comparing over ${MAX_TYPE_PAIRS} pairs of types.`,
      at: [at],
      hint: 'Compare the schemas in two steps, each of which replaces fewer types.',
    },
  ])
}
