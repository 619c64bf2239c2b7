import { getSourceName, toDiagnosticLocation } from '../core/diagnostics/origin'
import { renderLocation } from '../core/diagnostics/render'
import {
  getCopies,
  isObjectType,
  type Declaration,
  type Definition,
  type Member,
} from '../core/model/nodes'
import { DEFAULT_ROOTS, getRootName } from '../core/model/roots'
import { printType } from '../core/print/print'
import { COGNITO, collectAuthDirectives } from '../dialects/appsync/auth'
import { AUTH_MODES, type AppSyncOptions } from '../dialects/appsync/options'
import {
  AccessGraph,
  coordinateOf,
  type Door,
  type Stop,
} from '../dialects/appsync/reach/access-graph'
import {
  allows,
  DEFAULT,
  isGroup,
  type Caller,
  type Permit,
} from '../dialects/appsync/reach/callers'
import { reachOf, type Reach } from '../dialects/appsync/reach/reach'
import { unenforcedGroups } from '../dialects/appsync/target/check-groups'
import { compareStrings, getOrAdd } from '../util/collections'
import { escapeControlCharacters, formatList } from '../util/text'
import type { LastStep, PageData } from './page-data'

export function pageDataOf(
  definitions: readonly Definition[],
  settings: AppSyncOptions,
  chosen: Caller | undefined,
): PageData {
  const graph = new AccessGraph(definitions, settings.defaultAuth)
  const callers = callersOf(graph, settings, chosen)
  const types = [...new Set([...graph.roots.values(), ...graph.stops.values()])].filter(
    ({ definition }) => isObjectType(definition),
  )
  const positions = new Map(types.flatMap(({ doors }) => doors).map((door, index) => [door, index]))
  const roots = new Map(
    Array.from(DEFAULT_ROOTS.keys(), (root) => [getRootName(definitions, root), root]),
  )
  const sources = new Set(Array.from(positions.keys(), ({ field }) => getSourceName(field)))
  const permits = new Map<Permit, number>()
  const fields = types.flatMap(({ doors }, owner) =>
    doors.map((door) => ({
      coordinate: coordinateOf(door),
      owner,
      permit: getOrAdd(permits, door.permit, () => permits.size),
      type: door.field.type ? printType(door.field.type) : '',
      description: descriptionOf(door.field),
      places: placesOf(door.field),
    })),
  )
  return {
    chosen: chosen === undefined ? undefined : callers.indexOf(chosen),
    sources: escapeControlCharacters(formatList([...sources], 5)),
    warnings: unenforcedGroups(definitions, collectAuthDirectives(definitions), settings).map(
      ({ message }) => message,
    ),
    fields,
    types: types.map(({ definition }) => ({
      name: definition.name.value,
      root: roots.get(definition.name.value),
      description: descriptionOf(definition),
    })),
    permits: Array.from(permits.keys(), (permit) =>
      callers.flatMap((caller, index) => (allows(permit, caller) ? index : [])),
    ),
    callers: callers.map((caller) => {
      const reach = reachOf(graph, (permit) => allows(permit, caller))
      const lastSteps = types.map((type) => lastStepTo(type, reach, positions))
      return { id: escapeControlCharacters(caller), lastSteps }
    }),
  }
}

/** The API's modes, even those that no field names, and then the groups. */
function callersOf(
  graph: AccessGraph,
  { defaultAuth, additionalAuth = [] }: AppSyncOptions,
  chosen: Caller | undefined,
): Caller[] {
  const named = new Set([...graph.callers, ...additionalAuth, defaultAuth, chosen])
  const groups = [...named].filter((caller) => caller !== undefined).filter(isGroup)
  if (groups.length > 0) named.add(COGNITO)
  const modes = [DEFAULT, ...AUTH_MODES].filter((mode) => named.has(mode))
  return [...modes, ...groups.sort((a, b) => compareStrings(sortKeyOf(a), sortKeyOf(b)))]
}

/** Puts `team2` before `team10`, alike on every machine. */
function sortKeyOf(group: Caller): string {
  return group.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'))
}

function lastStepTo(type: Stop, reach: Reach, positions: ReadonlyMap<Door, number>): LastStep {
  if (!reach.has(type)) return null
  let step = reach.get(type)
  while (step && !step.door) step = reach.get(step.from)
  return step?.door ? (positions.get(step.door) ?? null) : true
}

function descriptionOf({ description }: Declaration): string | undefined {
  return description?.value
    .split(/\r\n?|\n/)
    .map(escapeControlCharacters)
    .join('\n')
}

function placesOf(field: Member): string[] {
  const places = getCopies(field).flatMap((copy) => {
    const location = copy.hasLost
      ? undefined
      : (toDiagnosticLocation(copy.name) ?? toDiagnosticLocation(copy))
    if (!location) return []
    const { source, line } = location
    return escapeControlCharacters(
      line === undefined ? renderLocation(location) : `${source}:${line}`,
    )
  })
  return [...new Set(places)]
}
