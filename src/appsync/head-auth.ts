import { groupBy, memoize, uniqueBy } from '../model/collections'
import {
  definersOf,
  groupByName,
  isFieldlessExtension,
  isObjectGroup,
  type Group,
  type Part,
} from '../model/part'
import { authOf, usesKey, type Auth } from './auth'

/** The parts whose heads say who may read their fields. The others take their definition's. */
export function claimantsOf(group: Group): Part[] {
  const definers = definersOf(group)
  if (definers.length === group.length) return group
  const extensions = group.filter(
    (part) => part.node.extension && !isFieldlessExtension(part) && authOf(part.node).length > 0,
  )
  return [...definers, ...extensions]
}

export function distinctAuthOf(parts: readonly Part[]): Auth[] {
  return uniqueBy(new Set(parts.map(({ node }) => authOf(node))), usesKey)
}

/**
 * Tells which auth directives a part's fields get from a head. A part that takes its definition's
 * looks in its own fragment first, and gets several answers where the definitions disagree.
 */
export function headAuthIn(group: Group): (part: Part) => readonly Auth[] {
  const claimants = new Set(claimantsOf(group))
  if (claimants.size === group.length) return ({ node }) => [authOf(node)]
  const definers = definersOf(group)
  const bySource = groupBy(definers, ({ source }) => source)
  const distinct = memoize(distinctAuthOf)
  return (part) =>
    claimants.has(part) ? [authOf(part.node)] : distinct(bySource.get(part.source) ?? definers)
}

/** Notes what the heads say before any rule changes them. */
export function recordAccess(parts: readonly Part[]): void {
  if (!parts.some(({ node }) => authOf(node).length > 0)) return
  for (const group of groupByName(parts)) {
    if (!isObjectGroup(group) || !group.some(({ node }) => authOf(node).length > 0)) continue
    const headAuth = headAuthIn(group)
    for (const part of group) part.writtenAuth = headAuth(part)
  }
}
