import { createHint, optionName } from '../../core/diagnostics/hint'
import type { Located } from '../../core/diagnostics/origin'
import { throwIfAny, type Problem } from '../../core/diagnostics/report'
import { getMembers, isObjectType, type Member } from '../../core/model/nodes'
import {
  coordinateOf,
  type AccessGraph,
  type Door,
  type Stop,
} from '../../dialects/appsync/reach/access-graph'
import {
  allows,
  DEFAULT,
  describeCallers,
  type Caller,
  type Permit,
} from '../../dialects/appsync/reach/callers'
import { getOrAdd } from '../../util/collections'
import { pairMembers, type Finding, type Pair } from '../finding'

export const SET_DEFAULT_AUTH = createHint`"default" is the API's default mode, which may be any of them. To compare it exactly, set ${optionName('defaultAuth')}.`

/** Two schemas' graphs, and the stops that are one type in both. */
export interface AccessComparison {
  readonly graphs: Pair<AccessGraph>
  readonly stops: readonly Pair<Stop>[]
  /** The fields of one name in two objects. */
  readonly doorsOf: (before: Stop, after: Stop) => readonly Pair<Door>[]
}

export function compareGraphs(graphs: Pair<AccessGraph>, types: readonly Pair[]): AccessComparison {
  const stops = types.flatMap(([old, now]): Pair<Stop>[] => {
    const [before, after] = [
      graphs[0].stops.get(old.name.value),
      graphs[1].stops.get(now.name.value),
    ]
    return before && after ? [[before, after]] : []
  })
  const known = new Map<Stop, Map<Stop, Pair<Door>[]>>()
  const doorsOf = (before: Stop, after: Stop): Pair<Door>[] =>
    getOrAdd(
      getOrAdd(known, before, () => new Map<Stop, Pair<Door>[]>()),
      after,
      () => pairDoors(before, after),
    )
  return { graphs, stops, doorsOf }
}

function pairDoors(before: Stop, after: Stop): Pair<Door>[] {
  const doors = new Map<Member, Door>(
    [...before.doors, ...after.doors].map((door) => [door.field, door]),
  )
  return pairMembers(getMembers(before.definition), getMembers(after.definition)).kept.flatMap(
    ([old, now]): Pair<Door>[] => {
      const [a, b] = [doors.get(old), doors.get(now)]
      return a && b ? [[a, b]] : []
    },
  )
}

const newIn = (permit: Permit, other: Permit): Caller[] =>
  [...permit].filter((caller) => !allows(other, caller))

/** The fields that gain or lose a caller. */
export function findAccessChanges({ stops, doorsOf }: AccessComparison): Finding[] {
  return stops
    .flatMap(([before, after]) => doorsOf(before, after))
    .flatMap((doors) => {
      const [old, now] = doors
      const [gained, lost] = [newIn(now.permit, old.permit), newIn(old.permit, now.permit)]
      return [
        ...(gained.length > 0 ? [accessChange('access-widened', doors, gained)] : []),
        ...(lost.length > 0 ? [accessChange('access-narrowed', doors, lost)] : []),
      ]
    })
}

/** Two circles of types that replace each other can meet in every combination. */
const MOST_PAIRS = 200_000

/** The field or root at which two types part. */
interface Way {
  readonly name: string
  readonly at: Located
}

/** Where a field or a root has another object type, its callers may read what the former one kept from them. */
export function findWidenedByOtherType({ graphs, stops, doorsOf }: AccessComparison): Finding[] {
  const successors = new Map(stops)
  const predecessors = new Map(stops.map(([before, after]) => [after, before]))
  const everyone = [...new Set([...graphs[0].callers, ...graphs[1].callers])]
  const gains = new Map<Door, { old: Door; via: Way; callers: Set<Caller> }>()
  const met = new Map<Stop, Map<Stop, Set<Caller>>>()
  const pending: { before: Stop; after: Stop; via: Way; callers: Caller[] }[] = []

  const meet = ([before, after]: Pair<Stop | undefined>, callers: Caller[], via: Way): void => {
    if (!before || !after || successors.get(before) === after) return
    if (!isObjectType(before.definition) || !isObjectType(after.definition)) return
    const seen = getOrAdd(
      getOrAdd(met, before, () => new Map<Stop, Set<Caller>>()),
      after,
      () => new Set<Caller>(),
    )
    const fresh = callers.filter((caller) => !seen.has(caller))
    for (const caller of fresh) seen.add(caller)
    if (fresh.length > 0) pending.push({ before, after, via, callers: fresh })
    if (pending.length > MOST_PAIRS + stops.length) throwIfAny([tooManyPairs(via)])
  }
  const follow = ([old, now]: Pair<Door>, callers: Caller[], via?: Way): void => {
    if (!old.returns || successors.get(old.returns) === now.returns) return
    const passing = callers.filter((caller) => allows(now.permit, caller))
    meet([old.returns, now.returns], passing, via ?? { name: coordinateOf(now), at: now.field })
  }
  for (const [operation, root] of graphs[1].roots) {
    const via = { name: `The ${operation} root`, at: root.definition }
    meet([graphs[0].roots.get(operation), root], everyone, via)
  }
  for (const [before, after] of stops)
    for (const doors of doorsOf(before, after)) follow(doors, everyone)

  for (const { before, after, via, callers } of pending) {
    const itself = predecessors.get(after)
    const former = new Map(itself && doorsOf(itself, after).map(([old, now]) => [now, old.permit]))
    for (const [old, now] of doorsOf(before, after)) {
      // What the field itself gained is told already.
      const had = former.get(now) ?? now.permit
      for (const caller of callers) {
        if (!allows(now.permit, caller) || allows(old.permit, caller) || !allows(had, caller))
          continue
        getOrAdd(gains, now, () => ({ old, via, callers: new Set<Caller>() })).callers.add(caller)
      }
      follow([old, now], callers, via)
    }
  }
  return Array.from(gains, ([now, { old, via, callers }]) => ({
    ...accessChange('access-widened', [old, now], [...callers]),
    message: `${via.name} now leads to ${coordinateOf(now)} in place of ${coordinateOf(old)}, which ${describeCallers(callers)} could not read.`,
    at: [now.field, via.at],
  }))
}

function tooManyPairs({ name, at }: Way): Problem {
  return {
    code: 'limit',
    message: `${name} now leads to other types, and comparing who may read them takes over ${MOST_PAIRS} pairs of types.`,
    at: [at],
    hint: 'Compare the schemas in two steps, each of which replaces fewer types.',
  }
}

function accessChange(
  code: 'access-widened' | 'access-narrowed',
  [old, now]: Pair<Door>,
  callers: readonly Caller[],
): Finding {
  const coordinate = coordinateOf(now)
  const isWider = code === 'access-widened'
  const verb = isWider ? 'is now open to' : 'is no longer open to'
  const isUnsure = old.permit.has(DEFAULT) || now.permit.has(DEFAULT)
  return {
    level: isWider ? 'exposing' : 'breaking',
    code,
    coordinate,
    message: `${coordinate} ${verb} ${describeCallers(callers)}. Its callers were ${describeCallers(old.permit)}, and are ${describeCallers(now.permit)}.`,
    hint: isUnsure ? SET_DEFAULT_AUTH : undefined,
    at: [now.field],
    subject: { definition: old.owner.definition, member: old.field.name.value },
  }
}
