// Applies `@canonical` as a Merged API does. It runs before merging, and removes whatever would
// conflict with a canonical type or field, so the merge itself needs no special case.
//
//   type Item @cached { id: Int, name: String }
//   type Item @canonical @logged { id: ID! }
//
// becomes `type Item @logged { name: String, id: ID! }`. The canonical type wins the head and the
// field `id`. The field `name` has no canonical copy, so it stays.

import { getSourceName } from '../../../core/diagnostics/origin'
import type { Report } from '../../../core/diagnostics/report'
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
import {
  EMPTY,
  findDirective,
  getMembers,
  setMembers,
  type Block,
  type Blocks,
  type Definition,
  type DefinitionKind,
  type Directive,
  type Member,
} from '../../../core/model/nodes'
import type { Run } from '../../../core/run'
import { groupBy } from '../../../util/collections'
import { getAuthDirectiveKey, getAuthDirectives, isAuthDirective } from '../auth'

/** Returns the group to merge in place of `original`. The blocks' nodes are changed in place. */
export function applyCanonical(original: BlockGroup, run: Run): BlockGroup {
  const canonicalHead = findCanonicalHead(original)
  const group = canonicalHead
    ? applyCanonicalHead(canonicalHead, filterByKind(original, canonicalHead.node.kind), run)
    : original
  keepCanonicalFields(group.blocks, run.report)
  for (const { node, blocks } of group.heads) {
    // An extension's auth directives were meant for its own fields. If those fields are all gone,
    // the directives must go too, or they would apply to the type's other fields.
    if (blocks.length > 0 && blocks.every((block) => isEmptiedExtension(block, run)))
      node.directives = getNonAuthDirectives(node)
  }
  const canonicalBlocks = group.blocks.filter(isCanonical)
  if (canonicalBlocks.length === 0) return group
  return { ...group, preferredBlocks: new Set(canonicalBlocks) }
}

/** Whether a block or member was written with `@canonical`, even if that has since been removed. */
export function isCanonical({ written }: Block | Member): boolean {
  return written !== undefined && findDirective(written, 'canonical') !== undefined
}

/** Whether an extension has lost all of its fields to `@hidden` or `@canonical`. */
function isEmptiedExtension(block: Block, { settings }: Run): boolean {
  const { node } = block
  return (
    node.extension === true &&
    wasWrittenWithMembers(block) &&
    getMembers(node).length === 0 &&
    !mayReceiveCopiedFields(node, settings.fill)
  )
}

function getNonAuthDirectives({ directives = EMPTY }: Definition): Directive[] {
  return directives.filter((directive) => !isAuthDirective(directive))
}

/** Finds the head that wins. If canonical heads disagree, none wins, and the merge reports them. */
function findCanonicalHead({ heads }: BlockGroup): Head | undefined {
  const canonicalHeads = heads.filter(({ blocks }) => blocks.some(isCanonical))
  const headKeys = new Set(
    canonicalHeads.map(
      ({ node }) =>
        `${node.kind} ${getDirectiveListKey(node.directives ?? EMPTY, getAuthDirectiveKey)}`,
    ),
  )
  return headKeys.size === 1 ? canonicalHeads[0] : undefined
}

/** Drops the blocks of other kinds. For example, `scalar Id @canonical` drops `enum Id`. */
function filterByKind(
  { blocks, heads, matchedRules }: BlockGroup,
  kind: DefinitionKind,
): BlockGroup {
  const hasKind = ({ node }: Block | Head): boolean => node.kind === kind
  return { blocks: blocks.filter(hasKind) as Blocks, heads: heads.filter(hasKind), matchedRules }
}

/**
 * Removes the directives of the heads that compete with the canonical head, and moves their blocks
 * under the canonical head. If access is being preserved, a competing head keeps its blocks and its
 * auth directives instead, so that `preserveAccess` can move those directives to its fields.
 */
function applyCanonicalHead(canonicalHead: Head, group: BlockGroup, { settings }: Run): BlockGroup {
  if (canonicalHead.blocks.every(isFieldlessExtension)) return group
  const extensionsAreDefinitions = isOnlyExtended(group)
  const preservesAccess = shouldPreserveAccess(group, settings)
  const hasCanonicalDescription = canonicalHead.blocks.some(({ node }) => node.description)
  // The loop below adds the blocks of the competing heads to this list.
  const blocksUnderCanonicalHead = [...canonicalHead.blocks]

  const heads = group.heads.map((head): Head => {
    const { node } = head
    if (head === canonicalHead) return { node, blocks: blocksUnderCanonicalHead }
    // An extension only competes if it has auth directives for fields of its own.
    const onlyAddsToType =
      node.extension &&
      !extensionsAreDefinitions &&
      (getAuthDirectives(node).length === 0 || head.blocks.every(isFieldlessExtension))
    if (onlyAddsToType || head.blocks.every(isInlineWithoutDirectives)) return head

    for (const block of head.blocks) {
      if (hasCanonicalDescription) block.node.description = undefined
      if (!preservesAccess) blocksUnderCanonicalHead.push(block)
    }
    const directives = [
      ...(node.extension ? getNonAuthDirectives(node) : EMPTY),
      ...(preservesAccess ? getAuthDirectives(node) : EMPTY),
    ]
    return { node: { ...node, directives }, blocks: preservesAccess ? head.blocks : EMPTY }
  })
  return { ...group, heads }
}

/**
 * Removes the other copies of each field that has a canonical copy. A field that is itself marked
 * `@canonical` wins over a field of a type that is marked `@canonical`.
 */
function keepCanonicalFields(blocks: Blocks, report: Report): void {
  if (!blocks.some((block) => isCanonical(block) || getMembers(block.node).some(isCanonical)))
    return
  const canonicalBlocks = new Set(blocks.filter(isCanonical))
  const allCopies = blocks.flatMap((block) =>
    getMembers(block.node).map((field) => ({ field, block })),
  )
  const losers = new Set<Member>()
  for (const [name, copies] of groupBy(allCopies, ({ field }) => field.name.value)) {
    const marked = copies.filter(({ field }) => isCanonical(field))
    const [winner, second] =
      marked.length > 0 ? marked : copies.filter(({ block }) => canonicalBlocks.has(block))
    if (!winner) continue
    if (second) {
      report.error({
        code: 'canonical-conflict',
        message: `${winner.block.node.name.value}.${name} is @canonical both in ${getSourceName(winner.field, [second.field])} and in ${getSourceName(second.field, [winner.field])}.`,
        at: [winner.field, second.field],
        hint: 'Keep @canonical on the one copy that should win.',
      })
    }
    for (const { field } of copies) {
      winner.field.description ??= field.description
      if (field !== winner.field) losers.add(field)
    }
  }
  for (const { node } of blocks) {
    const remaining = getMembers(node).filter((field) => !losers.has(field))
    setMembers(node, remaining)
  }
}
