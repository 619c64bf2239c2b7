import { Kind } from 'graphql/language/kinds'
import { accessScopeOf } from '../dialect'
import { uniqueBy } from '../../util/collections'
import { usesKey } from '../model/equality'
import {
  isObjectGroup,
  isOnlyExtended,
  isPreserving,
  type Group,
  type Head,
} from '../model/block-group'
import { hasOutputFields, NONE, type Definition } from '../model/nodes'
import { definersOf } from '../model/block'
import { differingCovers, type Uses } from '../directives/scope'
import { isScoped } from '../run'
import type { Merging } from './merging'

/** One head for each opinion. Definitions must agree in directives, and extensions in access. */
export function disagreeingHeads(group: Group, merging: Merging): readonly Definition[] {
  if (!mustAgree(group, merging)) return NONE
  const definitions = isOnlyExtended(group) ? NONE : definingHeadsOf(group).map(({ node }) => node)
  const sides = uniqueBy(definitions, (node) =>
    usesKey(bindingUsesOf(node, merging), merging.keyOfUse),
  )
  if (sides.length > 1 || !isObjectGroup(group)) return sides
  const covers = differingCovers(group, accessScopeOf(group, merging.dialect)) ?? NONE
  const opinions = covers.flatMap(({ head, answers: [uses = NONE] }) =>
    head ? { head, uses } : NONE,
  )
  return uniqueBy(opinions, ({ uses }) => usesKey(uses, merging.keyOfUse)).map(
    ({ head }) => head.node,
  )
}

export function definingHeadsOf({ parts, heads }: Group): Head[] {
  const definers = new Set(definersOf(parts))
  return heads.filter(({ blocks }) => blocks.some((block) => definers.has(block)))
}

function mustAgree(group: Group, { settings }: Merging): boolean {
  const isBlock = group.parts[0].node.kind === Kind.SCHEMA_DEFINITION
  if (isBlock || group.heads.length === 1) return false
  return settings.directiveConflicts !== 'merge' && !isPreserving(group, settings)
}

/** A scoped directive that is still on a head was meant for the whole type. */
export function bindingUsesOf(head: Definition, merging: Merging): Uses {
  return (head.directives ?? NONE).filter(({ name: { value } }) => {
    const isFree = hasOutputFields(head) && isScoped(value, merging)
    return !isFree && !merging.dialect.traitsOf(value)?.addsUp
  })
}
