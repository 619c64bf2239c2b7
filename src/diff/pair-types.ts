import {
  EMPTY,
  getNamedType,
  isTypeDefinition,
  type Definition,
  type Member,
} from '../core/model/nodes'
import { pairMembers, type Pair } from './finding'
import type { Side } from './sides'

export interface PairedTypes {
  /** The types that are one type in both schemas, under the same name or another. */
  readonly pairs: readonly Pair[]
  /** By its former name, each type that was renamed. */
  readonly renamed: ReadonlyMap<string, Definition>
}

export function pairTypes(before: Side, after: Side): PairedTypes {
  const kept: Pair[] = []
  for (const [key, old] of before.byKey) {
    const now = after.byKey.get(key)
    if (now?.kind === old.kind) kept.push([old, now])
  }
  const hasLostAny = kept.length < before.byKey.size
  const renamed = hasLostAny ? findRenames(kept, before, after) : new Map<Definition, Definition>()
  return {
    pairs: [...kept.filter(([old]) => isTypeDefinition(old)), ...renamed],
    renamed: new Map(Array.from(renamed, ([old, now]) => [old.name.value, now])),
  }
}

/**
 * A renamed type has places of its own, which may show further renames. So each is supposed at its
 * first place, and if any is refuted later, the search starts again without those.
 */
function findRenames(
  kept: readonly Pair[],
  before: Side,
  after: Side,
): Map<Definition, Definition> {
  const refuted = new Set<Definition>()
  for (;;) {
    const renames = new Map<Definition, Definition>()
    const refutedBefore = refuted.size
    const meet = (oldName: string, newName: string): void => {
      const old = after.byKey.has(oldName) ? undefined : before.byKey.get(oldName)
      if (!old || refuted.has(old)) return
      const now = before.byKey.has(newName) ? undefined : after.byKey.get(newName)
      if (now?.kind === old.kind && (renames.get(old) ?? now) === now) renames.set(old, now)
      else refuted.add(old)
    }
    for (const [operation, old] of before.roots) {
      const now = after.roots.get(operation)
      if (now) meet(old.name.value, now.name.value)
    }
    for (const pair of kept) visitPlaces(pair, meet)
    for (const pair of renames) if (!refuted.has(pair[0])) visitPlaces(pair, meet)
    if (refuted.size === refutedBefore) return renames
  }
}

type Holder = Pick<Definition, 'fields' | 'arguments'>

/** Visits the type of each field and argument that both have. */
function visitPlaces([old, now]: Pair<Holder>, visit: (old: string, now: string) => void): void {
  const placesOf = (holder: Holder): readonly Member[] => holder.fields ?? holder.arguments ?? EMPTY
  if (placesOf(old).length === 0) return
  for (const pair of pairMembers(placesOf(old), placesOf(now)).kept) {
    const [{ type: was }, { type: is }] = pair
    if (was && is) visit(getNamedType(was).name.value, getNamedType(is).name.value)
    visitPlaces(pair, visit)
  }
}
