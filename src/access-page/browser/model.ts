// Turns the embedded data into objects, and answers the page's questions about them: whether a
// caller can reach a field, by which path, and which fields match a filter.

import type { CallerData, FieldData, PageData, TypeData } from '../page-data'

/**
 * A caller's access to a field. The values are also CSS class names.
 *
 * - `reaches`: the caller may read the field, and has a path to it from a root.
 * - `allowed`: the caller may read the field, but has no path to it.
 * - `denied`: the caller may not read the field.
 */
export type AccessStatus = 'reaches' | 'allowed' | 'denied'

/** Ordered from the most access to the least. */
export const ACCESS_STATUSES: readonly AccessStatus[] = ['reaches', 'allowed', 'denied']

/** How the page presents a caller. */
export interface CallerLabels {
  readonly name: string
  readonly explanation: string
  /** Whether the caller is a user in one Cognito group. */
  readonly isGroup?: boolean
}

export interface Caller extends CallerData, CallerLabels {}

export interface Field extends FieldData {
  readonly ownerType: TypeData
  readonly allowedCallers: ReadonlySet<Caller>
  /** The text that the search box looks in, in lower case. */
  readonly searchText: string
}

/** The current values of the controls above the table of fields. */
export interface Filter {
  readonly search: string
  readonly callers: readonly Caller[]
  readonly status: AccessStatus | undefined
}

export interface Model {
  readonly callers: readonly Caller[]
  readonly fields: readonly Field[]
}

export function createModel(data: PageData, getCallerLabels: (id: string) => CallerLabels): Model {
  const callers = data.callers.map((caller) => ({ ...caller, ...getCallerLabels(caller.id) }))
  const callerSets = data.permits.map(
    (indexes) => new Set(indexes.map((index) => getOrThrow(callers, index))),
  )
  const fields = data.fields.map((field) => ({
    ...field,
    ownerType: getOrThrow(data.types, field.owner),
    allowedCallers: getOrThrow(callerSets, field.permit),
    searchText: [field.coordinate, field.type, field.description, ...field.places]
      .join('\n')
      .toLowerCase(),
  }))
  return { callers, fields }
}

export function getAccessStatus(field: Field, caller: Caller): AccessStatus {
  if (!field.allowedCallers.has(caller)) return 'denied'
  return caller.lastSteps[field.owner] === null ? 'allowed' : 'reaches'
}

/**
 * Returns a shortest path from a root to a field that the caller reaches. The path ends with the
 * field itself. If it is longer than `maxLength`, its start is left out.
 */
export function getPath(
  field: Field,
  caller: Caller,
  { fields }: Model,
  maxLength = Infinity,
): Field[] {
  const path = [field]
  let step = caller.lastSteps[field.owner]
  while (typeof step === 'number' && path.length < maxLength) {
    const previousField = getOrThrow(fields, step)
    path.push(previousField)
    step = caller.lastSteps[previousField.owner]
  }
  return path.reverse()
}

export function filterFields({ fields }: Model, { search, callers, status }: Filter): Field[] {
  const words = search.toLowerCase().split(/\s+/)
  return fields.filter(
    (field) =>
      words.every((word) => field.searchText.includes(word)) &&
      (status === undefined || getHighestStatus(field, callers) === status),
  )
}

/** Returns the status of the caller that has the most access to the field. */
function getHighestStatus(field: Field, callers: readonly Caller[]): AccessStatus | undefined {
  return ACCESS_STATUSES.find((status) =>
    callers.some((caller) => getAccessStatus(field, caller) === status),
  )
}

function getOrThrow<T>(items: readonly T[], index: number): T {
  const item = items[index]
  if (item === undefined) throw new Error("The page's data is damaged.")
  return item
}
