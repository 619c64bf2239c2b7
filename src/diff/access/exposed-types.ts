import type { AccessGraph, Step, Stop } from '../../dialects/appsync/reach/access-graph'
import {
  allows,
  DEFAULT,
  describeCallers,
  fewestCallers,
  modeOfCaller,
  type Caller,
  type Permit,
} from '../../dialects/appsync/reach/callers'
import { reachOf, wayTo, type Reach } from '../../dialects/appsync/reach/reach'
import { getOrAdd, memoize } from '../../util/collections'
import { formatList } from '../../util/text'
import type { Finding, Pair } from '../finding'
import { SET_DEFAULT_AUTH, type AccessComparison } from './access-changes'

const LONGEST_WAY = 12

/** A caller, and what it reaches in each schema. */
interface Visitor {
  readonly caller: Caller
  /** Whether it is taken to be of the default mode, which nobody has named. */
  readonly isTakenAsDefault: boolean
  readonly mayPass: (permit: Permit) => boolean
  readonly reaches: Pair<Reach>
}

interface Exposure {
  readonly before: Stop
  /** The first is the one whose way in is shown. */
  readonly visitors: [Visitor, ...Visitor[]]
  readonly fields: Set<string>
  /** Whether it is only found if the default mode is one of the others. */
  readonly isSupposed: boolean
}

/** The types whose fields a caller was always allowed to read, and now has a way to. */
export function findExposedTypes(comparison: AccessComparison): Finding[] {
  const { graphs } = comparison
  const callers = [...new Set([...graphs[0].callers, ...graphs[1].callers])].sort()
  const asThemselves = callers.map((caller) => visitorOf(caller, false, graphs))
  const exposures = new Map<Stop, Exposure>()
  addExposures(exposures, asThemselves, false, comparison)

  const others = asThemselves.filter(({ caller }) => caller !== DEFAULT)
  const modes = callers.includes(DEFAULT)
    ? new Set(others.map(({ caller }) => modeOfCaller(caller)))
    : []
  for (const mode of modes) {
    const visitors = [...new Set([mode, ...others.map(({ caller }) => caller)])].map((caller) =>
      modeOfCaller(caller) === mode
        ? visitorOf(caller, true, graphs)
        : others.find((other) => other.caller === caller),
    )
    addExposures(
      exposures,
      visitors.filter((visitor) => visitor !== undefined),
      true,
      comparison,
    )
  }
  const predecessors = new Map(comparison.stops.map(([before, after]) => [after, before]))
  const newStepsOf = memoize((visitor: Visitor) => newStepsFor(visitor, predecessors))
  return Array.from(exposures, ([after, exposure]) =>
    toFinding(after, exposure, newStepsOf(exposure.visitors[0]).get(after)),
  )
}

function visitorOf(caller: Caller, isTakenAsDefault: boolean, graphs: Pair<AccessGraph>): Visitor {
  const mayPass = (permit: Permit): boolean =>
    allows(permit, caller) || (isTakenAsDefault && permit.has(DEFAULT))
  const reaches = [reachOf(graphs[0], mayPass), reachOf(graphs[1], mayPass)] as const
  return { caller, isTakenAsDefault, mayPass, reaches }
}

function addExposures(
  exposures: Map<Stop, Exposure>,
  visitors: readonly Visitor[],
  isSupposed: boolean,
  { stops, doorsOf }: AccessComparison,
): void {
  for (const [before, after] of stops) {
    const newcomers = visitors.filter(
      ({ reaches }) => reaches[1].has(after) && !reaches[0].has(before),
    )
    if (newcomers.length === 0) continue
    const regulars = visitors.filter(({ reaches }) => reaches[0].has(before))
    const wasReached = memoize((permit: Permit) => regulars.some(({ mayPass }) => mayPass(permit)))
    for (const visitor of newcomers) {
      const doors = doorsOf(before, after).filter(
        ([old, now]) =>
          visitor.mayPass(old.permit) && visitor.mayPass(now.permit) && wasReached(old.permit),
      )
      if (doors.length === 0) continue
      const exposure = getOrAdd(exposures, after, (): Exposure => ({
        before,
        visitors: [visitor],
        fields: new Set(),
        isSupposed,
      }))
      if (!exposure.visitors.some(({ caller }) => caller === visitor.caller))
        exposure.visitors.push(visitor)
      for (const [, now] of doors) exposure.fields.add(now.field.name.value)
    }
  }
}

/** For each stop that is new to a visitor, the step on the way there that left what it had reached. */
function newStepsFor(
  { reaches: [before, after] }: Visitor,
  predecessors: ReadonlyMap<Stop, Stop>,
): Map<Stop, Step | undefined> {
  const steps = new Map<Stop, Step | undefined>()
  for (const [stop, step] of after) {
    const former = predecessors.get(stop)
    if (!former || !before.has(former)) steps.set(stop, (step && steps.get(step.from)) ?? step)
  }
  return steps
}

function toFinding(
  after: Stop,
  { before, visitors, fields, isSupposed }: Exposure,
  newStep: Step | undefined,
): Finding {
  const name = after.definition.name.value
  const [{ caller: first, reaches }] = visitors
  const way = wayTo(after, reaches[1], LONGEST_WAY + 1)
  const shownWay = way.length > LONGEST_WAY ? ['…', ...way.slice(1)] : way
  const sure = isSupposed ? [] : visitors.filter(({ isTakenAsDefault }) => !isTakenAsDefault)
  const unsure = visitors.filter((visitor) => !sure.includes(visitor)).map(({ caller }) => caller)
  const who = [
    ...(sure.length > 0 ? [describeCallers(sure.map(({ caller }) => caller))] : []),
    ...(unsure.length > 0 ? [`${describeCallers(unsure)} (depending on the default mode)`] : []),
  ].join(', and ')
  const whose =
    fewestCallers(visitors.map(({ caller }) => caller)).length > 1 ? ` for ${first}` : ''
  const how =
    way.length > 0 ? `The way in${whose} is ${shownWay.join(' → ')}.` : 'It is now a root.'
  return {
    level: 'exposing',
    code: 'type-exposed',
    coordinate: name,
    message: `${name} is now reached by ${who}, who may read its ${formatList([...fields], 5)} but had no way to it. ${how}`,
    hint:
      unsure.length > 0 || visitors.some(({ caller }) => caller === DEFAULT)
        ? SET_DEFAULT_AUTH
        : `If that is not meant, take that caller off the new step, or off ${name}.`,
    at: [newStep?.door?.field ?? newStep?.membership ?? after.definition],
    subject: { definition: before.definition },
  }
}
