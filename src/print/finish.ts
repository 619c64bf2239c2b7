import { membersOf, type Definition } from '../model/nodes'
import type { Settings } from '../options/settings'
import { sortDefinitions } from './sort'
import { applyStyle } from './style'

/** The last changes, which text, documents and schemas all share. */
export function finish(
  definitions: readonly Definition[],
  { sort, style }: Settings,
): Definition[] {
  const printable = definitions.filter((definition) => !isEmptyExtension(definition))
  const ordered = sort ? sortDefinitions(printable) : printable
  applyStyle(ordered, style)
  return ordered
}

/** SDL cannot spell an extension that adds nothing. */
function isEmptyExtension(definition: Definition): boolean {
  if (!definition.extension) return false
  const { directives, interfaces, types } = definition
  return [directives, interfaces, types, membersOf(definition)].every((added) => !added?.length)
}
