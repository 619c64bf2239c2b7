import type { FragmentSource } from '../diagnostics/origin'
import type { Blocks } from './nodes'
import { EMPTY, type Block, type Definition, type WrittenMember } from './nodes'

/** Sets what was written apart from what is worked on. Lists are replaced, never changed. */
export function recordWritten(block: Block): void {
  const { name, extension, directives, fields, values } = block.node
  const bare: WrittenMember = { block, directives: EMPTY, copied: undefined }
  let hasMemberDirectives = false
  for (const member of fields ?? values ?? EMPTY) {
    member.written = member.directives?.length ? { ...bare, directives: member.directives } : bare
    hasMemberDirectives ||= member.written !== bare
  }
  block.written = { name, extension, directives, fields, values, hasMemberDirectives }
}

/** An inline type without `__directives` has no head of its own: it takes the others'. */
export function isInlineWithoutDirectives({ inline, written }: Block): boolean {
  return inline !== undefined && !written.directives?.length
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

/** Whether `extends` or `fill` may copy fields for a block. */
export function mayReceiveCopiedFields(
  { parents, interfaces }: Definition,
  fill: boolean,
): boolean {
  return parents !== undefined || (fill && Boolean(interfaces?.length))
}

/** The parts whose heads say what a name is. Where it is only extended, each extension does. */
export function getDefiningBlocks(blocks: Blocks): Blocks {
  if (blocks.length === 1) return blocks
  const definitions = blocks.filter((block) => !block.node.extension)
  const headed = definitions.filter((block) => !isInlineWithoutDirectives(block))
  if (headed.length > 0) return headed as Blocks
  return definitions.length > 0 ? (definitions as Blocks) : blocks
}

/** An object that several fragments share is read once, but is written in each. */
export function getFragmentsOfBlock(block: Block): Set<FragmentSource> {
  const fragments = new Set<FragmentSource>()
  const around = new Set([block])
  for (const { inline, source } of around) {
    if (!inline) fragments.add(source)
    for (const owner of inline?.owners ?? EMPTY) around.add(owner)
  }
  return fragments
}
