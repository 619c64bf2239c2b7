import { sourceOf } from '../../../core/diagnostics/origin'
import type { Report } from '../../../core/diagnostics/report'
import { groupBy } from '../../../util/collections'
import { usesKey } from '../../../core/model/equality'
import {
  isOnlyExtended,
  isPreserving,
  type Group,
  type Head,
} from '../../../core/model/block-group'
import {
  findDirective,
  membersOf,
  NONE,
  setMembers,
  type Definition,
  type DefinitionKind,
  type Member,
} from '../../../core/model/nodes'
import {
  asksForFields,
  hadMembers,
  isFieldlessExtension,
  isHeadless,
  type Part,
  type Parts,
} from '../../../core/model/block'
import type { Uses } from '../../../core/directives/scope'
import type { Run } from '../../../core/run'
import { authOf, isAuth, useKey } from '../auth'

/** Lets each canonical type and field win, by taking away what would disagree with it. */
export function applyCanonical(all: Group, run: Run): Group {
  const winner = soleCanonicalHead(all)
  const group = winner ? imposeHead(winner, ofKind(winner.node.kind, all), run) : all
  keepCanonicalFields(group.parts, run.report)
  for (const { node, blocks } of group.heads) {
    // Its auth was for fields that are gone, and must not fall on the others.
    if (blocks.length > 0 && blocks.every((block) => isEmptiedExtension(block, run)))
      node.directives = withoutAuth(node)
  }
  const canonical = group.parts.filter(isCanonical)
  return canonical.length > 0 ? { ...group, prevailing: new Set(canonical) } : group
}

export function isCanonical({ written }: Part | Member): boolean {
  return written !== undefined && findDirective(written, 'canonical') !== undefined
}

function isEmptiedExtension(block: Part, { settings }: Run): boolean {
  const { node } = block
  return (
    node.extension === true &&
    hadMembers(block) &&
    membersOf(node).length === 0 &&
    !asksForFields(node, settings.fill)
  )
}

function withoutAuth({ directives = NONE }: Definition): Uses {
  return directives.filter((use) => !isAuth(use))
}

/** Two canonical heads that disagree are left for the merge to report. */
function soleCanonicalHead({ heads }: Group): Head | undefined {
  const canonical = heads.filter(({ blocks }) => blocks.some(isCanonical))
  const opinions = new Set(
    canonical.map(({ node }) => `${node.kind} ${usesKey(node.directives ?? NONE, useKey)}`),
  )
  return opinions.size === 1 ? canonical[0] : undefined
}

function ofKind(kind: DefinitionKind, { parts, heads, ruling }: Group): Group {
  const isOfKind = ({ node }: Part | Head): boolean => node.kind === kind
  return { parts: parts.filter(isOfKind) as Parts, heads: heads.filter(isOfKind), ruling }
}

/** The other blocks come under the winner's head, unless they are to keep their callers. */
function imposeHead(winner: Head, group: Group, { settings }: Run): Group {
  if (winner.blocks.every(isFieldlessExtension)) return group
  const isEachADefinition = isOnlyExtended(group)
  const keepsCallers = isPreserving(group, settings)
  const isDescribed = winner.blocks.some(({ node }) => node.description)
  const blocks = [...winner.blocks]
  const heads = group.heads.map((head): Head => {
    const { node } = head
    if (head === winner) return { node, blocks }
    const onlyAdds =
      node.extension &&
      !isEachADefinition &&
      (authOf(node).length === 0 || head.blocks.every(isFieldlessExtension))
    if (onlyAdds || head.blocks.every(isHeadless)) return head
    for (const block of head.blocks) {
      if (isDescribed) block.node.description = undefined
      if (!keepsCallers) blocks.push(block)
    }
    const directives = [
      ...(node.extension ? withoutAuth(node) : NONE),
      ...(keepsCallers ? authOf(node) : NONE),
    ]
    return { node: { ...node, directives }, blocks: keepsCallers ? head.blocks : NONE }
  })
  return { ...group, heads }
}

function keepCanonicalFields(parts: Parts, report: Report): void {
  if (!parts.some((part) => isCanonical(part) || membersOf(part.node).some(isCanonical))) return
  const canonicalParts = new Set(parts.filter(isCanonical))
  const copies = parts.flatMap((part) => membersOf(part.node).map((field) => ({ field, part })))
  const losers = new Set<Member>()
  for (const [name, rivals] of groupBy(copies, ({ field }) => field.name.value)) {
    const marked = rivals.filter(({ field }) => isCanonical(field))
    const [winner, second] =
      marked.length > 0 ? marked : rivals.filter(({ part }) => canonicalParts.has(part))
    if (!winner) continue
    if (second) {
      report.error({
        code: 'canonical-conflict',
        message: `${winner.part.node.name.value}.${name} is @canonical both in ${sourceOf(winner.field)} and in ${sourceOf(second.field)}.`,
        at: [winner.field, second.field],
        hint: 'Keep @canonical on the one copy that should win.',
      })
    }
    for (const { field } of rivals) {
      winner.field.description ??= field.description
      if (field !== winner.field) losers.add(field)
    }
  }
  for (const { node } of parts)
    setMembers(
      node,
      membersOf(node).filter((field) => !losers.has(field)),
    )
}
