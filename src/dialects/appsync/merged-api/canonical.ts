import { getSourceName } from '../../../core/diagnostics/origin'
import type { Report } from '../../../core/diagnostics/report'
import type { Directives } from '../../../core/directives/scope'
import {
  isFieldlessExtension,
  isInlineWithoutDirectives,
  mayReceiveCopiedFields,
  wasWrittenWithMembers,
} from '../../../core/model/block'
import {
  isOnlyExtended,
  shouldPreserveAccess,
  type BlockGroup,
  type Head,
} from '../../../core/model/block-group'
import { getDirectiveListKey } from '../../../core/model/equality'
import type { Blocks } from '../../../core/model/nodes'
import {
  EMPTY,
  findDirective,
  getMembers,
  setMembers,
  type Block,
  type Definition,
  type DefinitionKind,
  type Member,
} from '../../../core/model/nodes'
import type { Run } from '../../../core/run'
import { groupBy } from '../../../util/collections'
import { getAuthDirectiveKey, getAuthDirectives, isAuthDirective } from '../auth'

/** Lets each canonical type and field win, by taking away what would disagree with it. */
export function applyCanonical(all: BlockGroup, run: Run): BlockGroup {
  const winner = soleCanonicalHead(all)
  const group = winner ? imposeHead(winner, ofKind(winner.node.kind, all), run) : all
  keepCanonicalFields(group.blocks, run.report)
  for (const { node, blocks } of group.heads) {
    // Its auth was for fields that are gone, and must not fall on the others.
    if (blocks.length > 0 && blocks.every((block) => isEmptiedExtension(block, run)))
      node.directives = withoutAuth(node)
  }
  const canonical = group.blocks.filter(isCanonical)
  return canonical.length > 0 ? { ...group, preferredBlocks: new Set(canonical) } : group
}

export function isCanonical({ written }: Block | Member): boolean {
  return written !== undefined && findDirective(written, 'canonical') !== undefined
}

function isEmptiedExtension(block: Block, { settings }: Run): boolean {
  const { node } = block
  return (
    node.extension === true &&
    wasWrittenWithMembers(block) &&
    getMembers(node).length === 0 &&
    !mayReceiveCopiedFields(node, settings.fill)
  )
}

function withoutAuth({ directives = EMPTY }: Definition): Directives {
  return directives.filter((use) => !isAuthDirective(use))
}

/** Two canonical heads that disagree are left for the merge to report. */
function soleCanonicalHead({ heads }: BlockGroup): Head | undefined {
  const canonical = heads.filter(({ blocks }) => blocks.some(isCanonical))
  const opinions = new Set(
    canonical.map(
      ({ node }) =>
        `${node.kind} ${getDirectiveListKey(node.directives ?? EMPTY, getAuthDirectiveKey)}`,
    ),
  )
  return opinions.size === 1 ? canonical[0] : undefined
}

function ofKind(kind: DefinitionKind, { blocks, heads, matchedRules }: BlockGroup): BlockGroup {
  const isOfKind = ({ node }: Block | Head): boolean => node.kind === kind
  return {
    blocks: blocks.filter(isOfKind) as Blocks,
    heads: heads.filter(isOfKind),
    matchedRules,
  }
}

/** The other blocks come under the winner's head, unless they are to keep their callers. */
function imposeHead(winner: Head, group: BlockGroup, { settings }: Run): BlockGroup {
  if (winner.blocks.every(isFieldlessExtension)) return group
  const isEachADefinition = isOnlyExtended(group)
  const keepsCallers = shouldPreserveAccess(group, settings)
  const isDescribed = winner.blocks.some(({ node }) => node.description)
  const blocks = [...winner.blocks]
  const heads = group.heads.map((head): Head => {
    const { node } = head
    if (head === winner) return { node, blocks }
    const onlyAdds =
      node.extension &&
      !isEachADefinition &&
      (getAuthDirectives(node).length === 0 || head.blocks.every(isFieldlessExtension))
    if (onlyAdds || head.blocks.every(isInlineWithoutDirectives)) return head
    for (const block of head.blocks) {
      if (isDescribed) block.node.description = undefined
      if (!keepsCallers) blocks.push(block)
    }
    const directives = [
      ...(node.extension ? withoutAuth(node) : EMPTY),
      ...(keepsCallers ? getAuthDirectives(node) : EMPTY),
    ]
    return { node: { ...node, directives }, blocks: keepsCallers ? head.blocks : EMPTY }
  })
  return { ...group, heads }
}

function keepCanonicalFields(blocks: Blocks, report: Report): void {
  if (!blocks.some((block) => isCanonical(block) || getMembers(block.node).some(isCanonical)))
    return
  const canonicalBlocks = new Set(blocks.filter(isCanonical))
  const copies = blocks.flatMap((block) =>
    getMembers(block.node).map((field) => ({ field, part: block })),
  )
  const losers = new Set<Member>()
  for (const [name, rivals] of groupBy(copies, ({ field }) => field.name.value)) {
    const marked = rivals.filter(({ field }) => isCanonical(field))
    const [winner, second] =
      marked.length > 0 ? marked : rivals.filter(({ part: block }) => canonicalBlocks.has(block))
    if (!winner) continue
    if (second) {
      report.error({
        code: 'canonical-conflict',
        message: `${winner.part.node.name.value}.${name} is @canonical both in ${getSourceName(winner.field)} and in ${getSourceName(second.field)}.`,
        at: [winner.field, second.field],
        hint: 'Keep @canonical on the one copy that should win.',
      })
    }
    for (const { field } of rivals) {
      winner.field.description ??= field.description
      if (field !== winner.field) losers.add(field)
    }
  }
  for (const { node } of blocks)
    setMembers(
      node,
      getMembers(node).filter((field) => !losers.has(field)),
    )
}
