import { EMPTY, type Definition } from '../core/model/nodes'

const EXECUTABLE_LOCATIONS: ReadonlySet<string> = new Set([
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

/**
 * Returns the locations at which a client's operation may apply a directive. The list is empty for
 * a directive that only the schema can apply, and for a definition that is not a directive.
 */
export function getExecutableLocations({ locations = EMPTY }: Definition): string[] {
  return locations.map(({ value }) => value).filter((name) => EXECUTABLE_LOCATIONS.has(name))
}
