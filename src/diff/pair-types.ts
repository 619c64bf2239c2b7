// Decides which type of the new schema corresponds to each type of the old schema. Most types are
// matched by name. The others may have been renamed:
//
//   # Old                            # New
//   type Query { van: Van }          type Query { van: Truck }
//   type Van { size: Size }          type Truck { size: Load }
//   enum Size { S M }                enum Load { S M }
//
// `Van` is gone, `Truck` is new, and `Query.van` changed from one to the other, so `Van` was renamed
// to `Truck`. Comparing the fields of those two types then shows that `Size` was renamed to `Load`.

import {
  EMPTY,
  getNamedType,
  isTypeDefinition,
  type Definition,
  type Member,
} from '../core/model/nodes'
import { pairMembers, type Pair } from './pair'
import type { Side } from './sides'

export interface PairedTypes {
  /** Each old type with the new type that corresponds to it, including renamed types. */
  readonly typePairs: readonly Pair[]
  /** Maps the old name of each renamed type to its new definition. */
  readonly renamedTypes: ReadonlyMap<string, Definition>
}

/** Matches the types of the two sides. Two types of different kinds never match. */
export function pairTypes(before: Side, after: Side): PairedTypes {
  const sameNamePairs: Pair[] = []
  for (const [key, oldDefinition] of before.definitionsByKey) {
    const newDefinition = after.definitionsByKey.get(key)
    if (newDefinition?.kind === oldDefinition.kind)
      sameNamePairs.push([oldDefinition, newDefinition])
  }
  const hasUnmatched = sameNamePairs.length < before.definitionsByKey.size
  const renames = hasUnmatched ? [...findRenames(sameNamePairs, before, after)] : []
  return {
    typePairs: [
      ...sameNamePairs.filter(([definition]) => isTypeDefinition(definition)),
      ...renames,
    ],
    renamedTypes: new Map(renames.map(([oldType, newType]) => [oldType.name.value, newType])),
  }
}

/**
 * A removed type was renamed if every remaining root, field and argument that referred to it now
 * refers to the same added type of the same kind. There must be at least one such reference.
 *
 * The first reference is enough to assume a rename, so that the fields of the renamed type can be
 * searched too. If a later reference contradicts the assumption, the renames that followed from it
 * may also be wrong. The search then starts again without the rejected types.
 */
function findRenames(
  sameNamePairs: readonly Pair[],
  before: Side,
  after: Side,
): Map<Definition, Definition> {
  const rejected = new Set<Definition>()
  for (;;) {
    const renames = new Map<Definition, Definition>()
    const rejectedCount = rejected.size
    const checkReference = (oldName: string, newName: string): void => {
      const removedType = findExclusiveType(oldName, before, after)
      if (!removedType || rejected.has(removedType)) return
      const addedType = findExclusiveType(newName, after, before)
      const assumedType = renames.get(removedType) ?? addedType
      if (addedType?.kind === removedType.kind && addedType === assumedType)
        renames.set(removedType, addedType)
      else rejected.add(removedType)
    }
    for (const [operationType, oldRoot] of before.roots) {
      const newRoot = after.roots.get(operationType)
      if (newRoot) checkReference(oldRoot.name.value, newRoot.name.value)
    }
    for (const pair of sameNamePairs) forEachKeptReference(pair, checkReference)
    // This loop also visits the renames that it finds.
    for (const pair of renames)
      if (!rejected.has(pair[0])) forEachKeptReference(pair, checkReference)
    if (rejected.size === rejectedCount) return renames
  }
}

/** Returns the type with this name in `side`, unless `otherSide` also has that name. */
function findExclusiveType(name: string, side: Side, otherSide: Side): Definition | undefined {
  return otherSide.definitionsByKey.has(name) ? undefined : side.definitionsByKey.get(name)
}

/** A type, a field or a directive definition. */
type MemberParent = Pick<Definition, 'fields' | 'arguments'>

/** Calls `visit` with the old and new type name of each field and argument that both sides have. */
function forEachKeptReference(
  [oldParent, newParent]: Pair<MemberParent>,
  visit: (oldName: string, newName: string) => void,
): void {
  const oldMembers = getFieldsOrArguments(oldParent)
  if (oldMembers.length === 0) return
  for (const pair of pairMembers(oldMembers, getFieldsOrArguments(newParent)).kept) {
    const [{ type: oldType }, { type: newType }] = pair
    if (oldType && newType)
      visit(getNamedType(oldType).name.value, getNamedType(newType).name.value)
    forEachKeptReference(pair, visit)
  }
}

function getFieldsOrArguments(parent: MemberParent): readonly Member[] {
  return parent.fields ?? parent.arguments ?? EMPTY
}
