import type { Source } from '../diagnostics/origin'
import { groupBy } from './collections'
import { isObject, keyOf, membersOf, type Definition, type Directive, type Name } from './nodes'

/** A definition as one fragment wrote it. */
export interface Part {
  readonly node: Definition
  readonly source: Source
  /** A pair's head, as written. */
  head?: string | undefined
  inline?: Inline | undefined
  /** The name that it had before a rename. */
  formerName?: string | undefined
  /** The position of the type resolution that took its head. */
  rule?: number | undefined
  /** Whether that rule was `preserveAccess`. */
  preserve?: boolean | undefined
  /** Whether it had `@canonical` in a Merged API. */
  canonical?: boolean | undefined
  /** The auth directives that its fields had from a head before any rule ran. Several if unclear. */
  writtenAuth?: readonly (readonly Directive[])[] | undefined
  /** The auth directives that moved from a head onto its fields. */
  movedAuth?: readonly Directive[] | undefined
}

/** What is known of a type that was written in place of a name. */
export interface Inline {
  /** Without `__name`: the node that all references share, so that one write names them all. */
  readonly generatedName: Name | undefined
  /** The object or array that the author wrote. */
  readonly written: object
  /** The type in which it was first met. */
  readonly owner: Part
  /** The field there and, if it stood under one, the argument. */
  readonly field: Name
  readonly argument: Name | undefined
}

/** All the parts of one name, in written order. */
export type Group = [Part, ...Part[]]

/** A finished definition, with the parts that it came from. */
export interface Merged {
  readonly node: Definition
  readonly parts: Group
}

export function groupByName(parts: readonly Part[]): Group[] {
  return [...groupBy(parts, (part) => keyOf(part.node)).values()]
}

/** An inline type without `__directives` has no head of its own: it takes the others'. */
export function isHeadless({ inline, node }: Part): boolean {
  return inline !== undefined && !node.directives?.length
}

export function isFieldlessExtension({ node }: Part): boolean {
  return node.extension === true && membersOf(node).length === 0
}

/** The parts whose heads say what a name is. Where it is only extended, each extension does. */
export function definersOf(group: Group): Group {
  const definitions = group.filter((part) => !part.node.extension)
  const headed = definitions.filter((part) => !isHeadless(part))
  if (headed.length > 0) return headed as Group
  return definitions.length > 0 ? (definitions as Group) : group
}

export function isObjectGroup(group: Group): boolean {
  return group.every((part) => isObject(part.node))
}
