// Implements `allowDeprecated`. A deprecation warned the clients, so the removal is only dangerous.

import { findDirective, getMembers, type Definition, type Member } from '../core/model/nodes'
import { memoize, once } from '../util/collections'
import type { Finding } from './change'
import type { ChangeCode } from './codes'
import type { Side } from './sides'
import { findUsedDefinitions, isPartialSchema } from './unused-types'

const MEMBER_REMOVALS: readonly ChangeCode[] = [
  'field-removed',
  'argument-removed',
  'value-removed',
]

/**
 * Lowers the removal of each member that the old schema deprecated, and of each type that only
 * deprecated members led to.
 */
export function lowerDeprecatedRemovals(findings: readonly Finding[], before: Side): Finding[] {
  const getSupportedTypes = once(() => findUsedDefinitions(before, isDeprecated))
  const indexMembers = memoize(
    (type: Definition) => new Map(getMembers(type).map((member) => [member.name.value, member])),
  )
  return findings.map((finding) => {
    const { level, message, subject } = finding
    const code = finding.removalCode ?? finding.code
    const { definition, member, argument } = subject
    if (level !== 'breaking' || !definition) return finding
    if (code === 'type-removed') {
      if (isPartialSchema(before) || getSupportedTypes().has(definition)) return finding
      return {
        ...finding,
        level: 'dangerous',
        message: `${message} Only deprecated members led to it.`,
      }
    }
    if (!MEMBER_REMOVALS.includes(code)) return finding
    const parent = member === undefined ? undefined : indexMembers(definition).get(member)
    const removed =
      argument === undefined
        ? parent
        : (parent ?? definition).arguments?.find(({ name }) => name.value === argument)
    return removed && isDeprecated(removed) ? { ...finding, level: 'dangerous' } : finding
  })
}

function isDeprecated(member: Member): boolean {
  return findDirective(member, 'deprecated') !== undefined
}
