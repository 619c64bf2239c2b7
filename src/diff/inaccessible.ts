// Federation's `@inaccessible` takes an element out of the schema that clients see, so a change to
// such an element breaks no client.

import { EMPTY, getMembers } from '../core/model/nodes'
import type { Finding, Subject } from './change'
import { isInaccessible } from './directive-roles'
import { findMember } from './pair'
import type { Side } from './sides'

/** Makes a breaking change safe if clients could not see its element in the old schema. */
export function lowerInaccessibleChanges(findings: Finding[], before: Side): Finding[] {
  if (before.inaccessibleNames.size === 0) return findings
  const wasHidden = ({ code, subject }: Finding): boolean => {
    // A request that cannot pass a hidden input still gets its default value.
    if (code === 'default-changed') return false
    const relatedType = before.definitionsByKey.get(subject.relatedType ?? '')
    return isInaccessible(relatedType, before) || isInInaccessibleElement(subject, before)
  }
  return findings.map((finding) =>
    finding.level === 'breaking' && wasHidden(finding)
      ? {
          ...finding,
          level: 'safe',
          message: `${finding.message} It was already inaccessible to clients.`,
        }
      : finding,
  )
}

/** Whether the subject, or the field or type that contains it, has `@inaccessible`. */
export function isInInaccessibleElement(
  { definition, member, argument }: Subject,
  side: Side,
): boolean {
  if (!definition) return false
  const memberNode = findMember(getMembers(definition), member)
  const argumentNode = findMember((memberNode ?? definition).arguments ?? EMPTY, argument)
  return [definition, memberNode, argumentNode].some((node) => isInaccessible(node, side))
}
