import { once } from '../../util/collections'
import { getMembers, type Definition } from '../model/nodes'
import type { CoreSettings } from '../options/settings'
import { printDefinitions } from './print'
import { sortDefinitions } from './sort'
import { applyStyle } from './style'

/** The composed schema, after every stage of the pipeline has run. */
export interface FinishedSchema {
  readonly definitions: readonly Definition[]
  /** Returns the schema as SDL. The text is printed on the first call and then cached. */
  readonly getText: () => string
}

/**
 * Applies the `sort` and `style` options. This changes the definitions themselves, so that
 * `toString`, `toDocument` and `toSchema` all give the same schema.
 */
export function finishSchema(
  definitions: readonly Definition[],
  { sort, style }: CoreSettings,
): FinishedSchema {
  const printable = definitions.filter((definition) => !isEmptyExtension(definition))
  const ordered = sort ? sortDefinitions(printable) : printable
  applyStyle(ordered, style)
  return { definitions: ordered, getText: once(() => printDefinitions(ordered)) }
}

/** An extension that adds nothing, such as a bare `extend type User`, is a syntax error in SDL. */
function isEmptyExtension(definition: Definition): boolean {
  if (!definition.extension) return false
  const { directives, interfaces, types } = definition
  return [directives, interfaces, types, getMembers(definition)].every((added) => !added?.length)
}
