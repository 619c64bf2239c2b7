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
import type { FieldData, LastStep, PageData } from './page-data'

/** Works out which callers can reach each field. `selectedCaller` is the value of `--caller`. */
export function buildPageData(
  definitions: readonly Definition[],
  options: AppSyncOptions,
  selectedCaller: Caller | undefined,
): PageData {
  const graph = new AccessGraph(definitions, options.defaultAuth)
  const callers = listPageCallers(graph, options, selectedCaller)
  // The page lists the root types first.
  const allTypes = new Set([...graph.roots.values(), ...graph.stops.values()])
  const types = [...allTypes].filter((type) => isObjectType(type.definition))
  const graphFields = types.flatMap((type) => type.doors)
  const indexByField = new Map(graphFields.map((graphField, index) => [graphField, index]))
  const operationByTypeName = new Map(
    Array.from(DEFAULT_ROOTS.keys(), (operation) => [
      getRootName(definitions, operation),
      operation,
    ]),
  )
  const sourceNames = new Set(graphFields.map((graphField) => getSourceName(graphField.field)))

  // Fields with the same allowed callers share one set, so the page stores each set only once.
  const indexByCallerSet = new Map<Permit, number>()
  const fields = types.flatMap((type, typeIndex) =>
    type.doors.map((graphField): FieldData => {
      const field = graphField.field
      return {
        coordinate: coordinateOf(graphField),
        owner: typeIndex,
        permit: getOrAdd(indexByCallerSet, graphField.permit, () => indexByCallerSet.size),
        type: field.type ? printType(field.type) : '',
        description: getPageDescription(field),
        places: formatFieldLocations(field),
      }
    }),
  )
  const groupProblems = unenforcedGroups(definitions, collectAuthDirectives(definitions), options)

  return {
    chosen: selectedCaller === undefined ? undefined : callers.indexOf(selectedCaller),
    sources: escapeControlCharacters(formatList([...sourceNames], 5)),
    warnings: groupProblems.map(({ message }) => message),
    fields,
    types: types.map(({ definition }) => ({
      name: definition.name.value,
      root: operationByTypeName.get(definition.name.value),
      description: getPageDescription(definition),
    })),
    permits: Array.from(indexByCallerSet.keys(), (callerSet) =>
      callers.flatMap((caller, index) => (allows(callerSet, caller) ? index : [])),
    ),
    callers: callers.map((caller) => {
      const reach = reachOf(graph, (callerSet) => allows(callerSet, caller))
      const lastSteps = types.map((type) => findLastStep(type, reach, indexByField))
      return { id: escapeControlCharacters(caller), lastSteps }
    }),
  }
}

/** Lists the API's auth modes, including those that no field mentions, and then the groups. */
function listPageCallers(
  graph: AccessGraph,
  { defaultAuth, additionalAuth = [] }: AppSyncOptions,
  selectedCaller: Caller | undefined,
): Caller[] {
  const mentioned = new Set([...graph.callers, ...additionalAuth, defaultAuth, selectedCaller])
  const groups = [...mentioned].filter((caller) => caller !== undefined).filter(isGroup)
  // If the API has groups, the page also shows what a user who is in no group can reach.
  if (groups.length > 0) mentioned.add(COGNITO)
  const modes = [DEFAULT, ...AUTH_MODES].filter((mode) => mentioned.has(mode))
  return [...modes, ...groups.sort((a, b) => compareStrings(getSortKey(a), getSortKey(b)))]
}

/** Sorts `team2` before `team10`. `localeCompare` could give a different order on each machine. */
function getSortKey(group: Caller): string {
  return group.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'))
}

function findLastStep(type: Stop, reach: Reach, indexByField: ReadonlyMap<Door, number>): LastStep {
  if (!reach.has(type)) return null
  let step = reach.get(type)
  // A step from an interface or a union to an object type has no field, so we go further back.
  while (step && !step.door) step = reach.get(step.from)
  if (!step?.door) return true
  return indexByField.get(step.door) ?? null
}

/** Keeps the line breaks of a description, and escapes its other control characters. */
function getPageDescription({ description }: Declaration): string | undefined {
  return description?.value
    .split(/\r\n?|\n/)
    .map(escapeControlCharacters)
    .join('\n')
}

/** Returns the location of each copy of a field, except for copies that lost a conflict. */
function formatFieldLocations(field: Member): string[] {
  const locations = getCopies(field).flatMap((copy) => {
    if (copy.hasLost) return []
    const location = toDiagnosticLocation(copy.name) ?? toDiagnosticLocation(copy)
    if (!location) return []
    const { source, line } = location
    return escapeControlCharacters(
      line === undefined ? renderLocation(location) : `${source}:${line}`,
    )
  })
  return [...new Set(locations)]
}
