import { getSourceName, toDiagnosticLocation } from '../core/diagnostics/origin'
import { renderLocation } from '../core/diagnostics/render'
import { getCopies, isObjectType, type Declaration, type Member } from '../core/model/nodes'
import { DEFAULT_ROOTS, getRootName } from '../core/model/roots'
import { printType } from '../core/print/print'
import type { AccessModel } from '../dialects/appsync/access-model'
import { AUTH_MODES } from '../dialects/appsync/options'
import {
  AccessGraph,
  getGraphFieldCoordinate,
  type GraphField,
  type TypeVertex,
} from '../dialects/appsync/reach/access-graph'
import {
  allowsCaller,
  DEFAULT_CALLER,
  getCallerMode,
  isGroupCaller,
  toAdditionalCaller,
  type AllowedCallers,
  type Caller,
} from '../dialects/appsync/reach/callers'
import { findReachableTypes, type ReachableTypes } from '../dialects/appsync/reach/reach'
import { findUnenforcedGroups } from '../dialects/appsync/target/check-groups'
import { compareStrings, getOrAdd } from '../util/collections'
import { escapeControlCharacters, formatList } from '../util/text'
import type { FieldData, LastStep, PageData } from './page-data'

/** Works out which callers can reach each field. `selectedCaller` is the value of `--caller`. */
export function buildPageData(model: AccessModel, selectedCaller: Caller | undefined): PageData {
  const { definitions } = model
  const graph = new AccessGraph(model)
  const callers = listPageCallers(graph, selectedCaller)
  // The page lists the root types first.
  const allTypes = new Set([...graph.roots.values(), ...graph.vertices.values()])
  const types = [...allTypes].filter((type) => isObjectType(type.definition))
  const graphFields = types.flatMap((type) => type.fields)
  const indexByField = new Map(graphFields.map((graphField, index) => [graphField, index]))
  const operationByTypeName = new Map(
    Array.from(DEFAULT_ROOTS.keys(), (operation) => [
      getRootName(definitions, operation),
      operation,
    ]),
  )
  const sourceNames = new Set(graphFields.map((graphField) => getSourceName(graphField.definition)))

  // Fields with the same allowed callers share one set, so the page stores each set only once.
  const indexByCallerSet = new Map<AllowedCallers, number>()
  const fields = types.flatMap((type, typeIndex) =>
    type.fields.map((graphField): FieldData => {
      const field = graphField.definition
      return {
        coordinate: getGraphFieldCoordinate(graphField),
        owner: typeIndex,
        permit: getOrAdd(indexByCallerSet, graphField.allowedCallers, () => indexByCallerSet.size),
        type: field.type ? printType(field.type) : '',
        description: getPageDescription(field),
        places: formatFieldLocations(field),
      }
    }),
  )

  return {
    chosen: selectedCaller === undefined ? undefined : callers.indexOf(selectedCaller),
    sources: escapeControlCharacters(formatList([...sourceNames], 5)),
    warnings: findUnenforcedGroups(model).map(({ message }) => message),
    fields,
    types: types.map(({ definition }) => ({
      name: definition.name.value,
      root: operationByTypeName.get(definition.name.value),
      description: getPageDescription(definition),
    })),
    permits: Array.from(indexByCallerSet.keys(), (callerSet) =>
      callers.flatMap((caller, index) => (allowsCaller(callerSet, caller) ? index : [])),
    ),
    callers: callers.map((caller) => {
      const reach = findReachableTypes(graph, (callerSet) => allowsCaller(callerSet, caller))
      const lastSteps = types.map((type) => findLastStep(type, reach, indexByField))
      return { id: escapeControlCharacters(caller), lastSteps }
    }),
  }
}

/** Lists the API's auth modes, including those that no field mentions, and then the groups. */
function listPageCallers(graph: AccessGraph, selectedCaller: Caller | undefined): Caller[] {
  const { settings, secondProviderMode } = graph.model
  const { defaultAuth, additionalAuth = [] } = settings.appsync
  const mentioned = new Set([...graph.callers, ...additionalAuth, defaultAuth, selectedCaller])
  const groups = [...mentioned].filter((caller) => caller !== undefined).filter(isGroupCaller)
  // If the API has groups, the page also shows what a user who is in no group can reach.
  for (const group of groups) mentioned.add(getCallerMode(group))
  const modes = [DEFAULT_CALLER, ...AUTH_MODES].filter((mode) => mentioned.has(mode))
  if (secondProviderMode) modes.push(toAdditionalCaller(secondProviderMode))
  return [...modes, ...groups.sort((a, b) => compareStrings(getSortKey(a), getSortKey(b)))]
}

/** Sorts `team2` before `team10`. `localeCompare` could give a different order on each machine. */
function getSortKey(group: Caller): string {
  return group.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0'))
}

function findLastStep(
  type: TypeVertex,
  reach: ReachableTypes,
  indexByField: ReadonlyMap<GraphField, number>,
): LastStep {
  if (!reach.has(type)) return null
  let step = reach.get(type)
  // A step from an interface or a union to an object type has no field, so we go further back.
  while (step && !step.field) step = reach.get(step.from)
  if (!step?.field) return true
  return indexByField.get(step.field) ?? null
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
