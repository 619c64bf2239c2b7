import { once } from '../../util/collections'
import { getMembers, type Definition } from '../model/nodes'
import type { CoreSettings } from '../options/settings'
import { printDefinitions } from './print'
import { sortDefinitions } from './sort'
import { applyStyle } from './style'

/** A finished schema. */
export interface Output {
  readonly definitions: readonly Definition[]
  /** Prints it, once however often it is asked. */
  readonly text: () => string
}

/** The last changes, which text, documents and schemas all share. */
export function finish(all: readonly Definition[], { sort, style }: CoreSettings): Output {
  const printable = all.filter((definition) => !isEmptyExtension(definition))
  const definitions = sort ? sortDefinitions(printable) : printable
  applyStyle(definitions, style)
  return { definitions, text: once(() => printDefinitions(definitions)) }
}

/** SDL cannot spell an extension that adds nothing. */
function isEmptyExtension(definition: Definition): boolean {
  if (!definition.extension) return false
  const { directives, interfaces, types } = definition
  return [directives, interfaces, types, getMembers(definition)].every((added) => !added?.length)
}
