import type { CoreOptions, TypeResolution } from '../options/options'
import { groupBy } from '../../util/collections'
import { isObject, keyOf, type Definition } from './nodes'
import type { Part, Parts } from './block'

/** A type resolution, with its place in the list. */
export type Rule = TypeResolution & { readonly position: number }

/** The rule that took each part's head, for those that one took. */
export type Ruling = ReadonlyMap<Part, Rule>

/** A block's own head, or the one that a rule set for several. */
export interface Head {
  /** Its directives, interfaces and parents count, in place of those of its blocks. */
  readonly node: Definition
  readonly blocks: readonly Part[]
}

/** All the parts of one name, in written order. */
export interface Group {
  readonly parts: Parts
  readonly heads: readonly Head[]
  readonly ruling: Ruling
  /** Where several blocks ask for a copy of one field, only these count. */
  readonly prevailing?: ReadonlySet<Part> | undefined
}

/** A finished definition, with what it came from. */
export interface Merged extends Group {
  readonly node: Definition
  /** If so, the node's directives mean nothing. */
  readonly headsConflict: boolean
}

export function groupByName(parts: readonly Part[], ruling: Ruling = new Map()): Group[] {
  return Array.from(groupBy(parts, ({ node }) => keyOf(node)).values(), (named) => ({
    parts: named,
    heads: named.map(ownHeadOf),
    ruling,
  }))
}

export function ownHeadOf(part: Part): Head {
  return { node: part.node, blocks: [part] }
}

export function isObjectGroup({ parts }: Group): boolean {
  return parts.every(({ node }) => isObject(node))
}

export function isOnlyExtended({ parts }: Group): boolean {
  return parts.every(({ node }) => node.extension)
}

export function isPreserving(
  { parts, ruling }: Group,
  settings: Pick<CoreOptions, 'directiveConflicts'>,
): boolean {
  return (
    settings.directiveConflicts === 'preserve-access' ||
    (ruling.size > 0 && parts.some((part) => ruling.get(part)?.preserveAccess))
  )
}
