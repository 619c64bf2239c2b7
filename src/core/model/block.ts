import type { FragmentSource } from '../diagnostics/origin'
import type { Blocks, Directive } from './nodes'
import { EMPTY, type Block, type Definition, type WrittenMember } from './nodes'
import { renameDirectives } from './rename'

/**
 * Records what the author wrote, when reading ends. The record shares its lists with the node, so a
 * stage must replace a node's list and never change the list in place.
 */
export function recordWritten(block: Block): void {
  const { name, extension, directives, fields, values } = block.node
  const withoutDirectives: WrittenMember = { block, directives: EMPTY, copied: undefined }
  let hasMemberDirectives = false
  for (const member of fields ?? values ?? EMPTY) {
    member.written = member.directives?.length
      ? { ...withoutDirectives, directives: member.directives }
      : withoutDirectives
    hasMemberDirectives ||= member.written !== withoutDirectives
  }
  block.written = { name, extension, directives, fields, values, hasMemberDirectives }
}

/** An inline type without `__directives` has no head of its own, so it takes its definition's. */
export function isInlineWithoutDirectives(block: Block): boolean {
  return wasWrittenInline(block) && !block.written.directives?.length
}

/** Unlike a test of `block.inline`, this also covers the inline types of a nested `Schemax`. */
export function wasWrittenInline({ inline, nested, inner }: Block): boolean {
  return inline !== undefined || (nested ?? inner)?.isInline === true
}

/** Replaces each merged type from a nested `Schemax` with the blocks that it was merged from. */
export function expandNestedBlocks(blocks: readonly Block[]): readonly Block[] {
  if (!blocks.some(({ nested }) => nested?.innerBlocks.length)) return blocks
  return blocks.flatMap((block) =>
    block.nested?.innerBlocks.length ? block.nested.innerBlocks : block,
  )
}

/** The opposite of `expandNestedBlocks`. It returns the block that is in the run's block group. */
export function getOuterBlock(block: Block): Block {
  return block.inner?.outerBlock ?? block
}

/** Returns the directives that were written on a block's head, under their final names. */
export function getWrittenDirectives(block: Block): readonly Directive[] {
  const head = { directives: block.written.directives }
  const { renames } = getOuterBlock(block)
  if (renames) renameDirectives(head, renames)
  return head.directives ?? EMPTY
}

export function wasWrittenWithMembers({ written }: Block): boolean {
  return Boolean((written.fields ?? written.values)?.length)
}

export function isFieldlessExtension(block: Block): boolean {
  return block.node.extension === true && !wasWrittenWithMembers(block)
}

export function isRenamed({ node, written }: Block): boolean {
  return node.name.value !== written.name.value
}

/** Whether `extends` or `fill` may copy fields into a block with this head. */
export function mayReceiveCopiedFields(
  { parents, interfaces }: Definition,
  fill: boolean,
): boolean {
  return parents !== undefined || (fill && Boolean(interfaces?.length))
}

/**
 * Returns the blocks whose heads define a type. If the type is only extended, every extension
 * counts as a definition.
 */
export function getDefiningBlocks(blocks: Blocks): Blocks {
  if (blocks.length === 1) return blocks
  const definitions = blocks.filter((block) => !block.node.extension)
  const withOwnHead = definitions.filter((block) => !isInlineWithoutDirectives(block))
  if (withOwnHead.length > 0) return withOwnHead as Blocks
  return definitions.length > 0 ? (definitions as Blocks) : blocks
}

/**
 * Returns the fragments that a block was written in. There can be several, because an inline type
 * that several fragments share is read only once.
 */
export function getFragmentsOfBlock(block: Block): Set<FragmentSource> {
  const fragments = new Set<FragmentSource>()
  const pending = new Set([block])
  for (const { inline, source } of pending) {
    if (!inline) fragments.add(source)
    for (const owner of inline?.owners ?? EMPTY) pending.add(owner)
  }
  return fragments
}
