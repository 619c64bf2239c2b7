import { EMPTY, type Definition } from '../core/model/nodes'

const IN_OPERATIONS: ReadonlySet<string> = new Set([
  'QUERY',
  'MUTATION',
  'SUBSCRIPTION',
  'FIELD',
  'FRAGMENT_DEFINITION',
  'FRAGMENT_SPREAD',
  'INLINE_FRAGMENT',
  'VARIABLE_DEFINITION',
  'FRAGMENT_VARIABLE_DEFINITION',
])

/** The locations of a directive that operations can use. */
export function clientLocationsOf({ locations = EMPTY }: Definition): string[] {
  return locations.map(({ value }) => value).filter((name) => IN_OPERATIONS.has(name))
}
