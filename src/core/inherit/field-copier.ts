// A copied field is treated as if it were written in the block that requested it, that is, the block
// whose head has the `extends` or `implements` clause. This matters when a head's directives have
// moved to its fields. For example, with `directiveConflicts: 'preserve-access'`:
//
//   type Base { id: ID }
//   'type User extends Base @aws_iam', {}          # This block requests `id`.
//   'type User @aws_api_key', { name: 'String' }
//
// The copied field gets the directives of the requesting block, and not those of the other block:
//
//   type User { id: ID @aws_iam  name: String @aws_api_key }
//
// If several blocks request a field, `FieldCopier` makes a copy for each of them, so that the audit
// can compare what they declared. `mergeCopiedFields` then turns those copies into one field.

import { getOrAdd, groupBy, memoize, uniqueBy } from '../../util/collections'
import {
  expandNestedBlocks,
  getOuterBlock,
  wasWrittenInline,
  wasWrittenWithMembers,
} from '../model/block'
import type { MergedGroup } from '../model/block-group'
import { getDirectiveKey } from '../model/equality'
import {
  addDirectives,
  EMPTY,
  getCopies,
  type Block,
  type CopiedFrom,
  type Definition,
  type Directive,
  type Member,
  type NamedType,
} from '../model/nodes'
import { printDirectives } from '../print/print'
import type { Run } from '../run'

/** Makes the copied fields of one child type. */
export class FieldCopier {
  /** The requesting blocks of each clause. A key looks like `extends Base` or `fill Node`. */
  readonly #blocksByClause = new Map<string, Block[]>()
  readonly #blocksWithCopiedFields = new Set<Block>()

  /**
   * Records that the blocks receive a field, and returns one block from each set of equivalent
   * blocks. It is memoized, because all the fields of a clause have the same requesting blocks.
   */
  readonly #selectBlocks = memoize((blocks: readonly Block[]) => {
    for (const block of blocks) this.#blocksWithCopiedFields.add(getOuterBlock(block))
    return blocks.length === 1
      ? blocks
      : uniqueBy(blocks, (block) => this.#getEquivalenceKey(block))
  })

  constructor(
    private readonly child: MergedGroup,
    private readonly run: Run,
  ) {
    for (const block of child.blocks) {
      this.#indexClauses('extends', block.node.parents, block)
      for (const inner of expandNestedBlocks([block]))
        this.#indexClauses('fill', inner.node.interfaces, inner)
    }
  }

  /** Returns a copy of the field for each requesting block. Equivalent blocks share one copy. */
  copy(field: Member, copiedFrom: CopiedFrom): Member[] {
    const { directiveMoves, limits } = this.run
    const blocks = this.#selectBlocks(this.#getRequestingBlocks(copiedFrom))
    return blocks.map((block, index) => {
      // The caller counts the first copy. The others use memory, but add no text to the output.
      if (index > 0) limits.addCopies([0], copiedFrom.clause)
      const copy = {
        ...field,
        written: { block, directives: field.directives, copied: copiedFrom },
        copies: undefined,
      }
      for (const move of directiveMoves.getMoves(block)) directiveMoves.apply(move, copy)
      return copy
    })
  }

  /**
   * Call this after the last copy. A scoped directive may have been taken off the head of a block
   * that expected copied fields. If that block still has no fields, the directive would be lost, so
   * it is put back on the type.
   */
  restoreUnusedDirectives(): void {
    const { node, blocks } = this.child
    const unusedDirectives = blocks
      .filter((block) => !wasWrittenWithMembers(block) && !this.#blocksWithCopiedFields.has(block))
      .flatMap((block) => this.run.directiveMoves.getMoves(block))
      .filter((move) => move.needsFields)
      .flatMap((move) => move.directives)
    if (unusedDirectives.length > 0)
      addDirectives(node, findNewDirectives(unusedDirectives, node.directives))
  }

  /**
   * Returns the same key for blocks whose copies of a field would be identical. An extension or an
   * inline type is its own key, because the directives that it inherits depend on its fragment.
   */
  #getEquivalenceKey(block: Block): Block | string {
    const { node, written } = block
    if (node.extension || written.extension || wasWrittenInline(block)) return block
    const moved = this.run.directiveMoves.getMoves(block).map(({ directives }) => directives)
    const printedDirectives = [written.directives ?? EMPTY, ...moved].map(printDirectives)
    return [this.child.matchedRules.get(getOuterBlock(block))?.position, ...printedDirectives].join(
      '\n',
    )
  }

  #indexClauses(
    by: CopiedFrom['by'],
    clauses: readonly NamedType[] | undefined,
    block: Block,
  ): void {
    for (const { name } of clauses ?? EMPTY)
      getOrAdd(this.#blocksByClause, `${by} ${name.value}`, (): Block[] => []).push(block)
  }

  #getRequestingBlocks({ by, clause }: CopiedFrom): Block[] {
    const typeName = clause.name.value
    return getOrAdd(this.#blocksByClause, `${by} ${typeName}`, () =>
      this.#inferRequestingBlocks(by, typeName),
    )
  }

  /** Finds the requesting blocks of a clause that none of the blocks wrote. */
  #inferRequestingBlocks(by: CopiedFrom['by'], typeName: string): Block[] {
    const { heads, blocks } = this.child

    // A type resolution may have given some of the blocks a new head that has the clause.
    const hasClause = (head: Definition): boolean => {
      const clauses = (by === 'fill' ? head.interfaces : head.parents) ?? EMPTY
      return clauses.some(({ name }) => name.value === typeName)
    }
    const blocksWithClause = heads
      .filter((head) => hasClause(head.node))
      .flatMap((head) => head.blocks)
    if (blocksWithClause.length > 0) return blocksWithClause

    // Otherwise the clause names an interface that came from a parent type.
    const blocksWithParents = blocks.filter(({ node }) => node.parents)
    return blocksWithParents.length > 0 ? blocksWithParents : blocks
  }
}

/**
 * Returns the field without the directives that moved to it from a head. A child type does not
 * inherit the directives of its parent's head, whether or not they have moved.
 */
export function removeHeadDirectives(field: Member): Member {
  if (!field.directives?.some(({ fromHead }) => fromHead)) return field

  // Merging keeps only one of two equal directives. If it kept the one from a head, a copy of the
  // field may still have had the same directive written on it, and that directive must stay.
  const ownDirectives = getCopies(field)
    .filter((copy) => !copy.hasLost)
    .flatMap((copy) => copy.directives ?? EMPTY)
    .filter(({ fromHead }) => !fromHead)
  const ownByKey = groupBy(ownDirectives, getDirectiveKey)
  const directives = field.directives.flatMap((directive) =>
    directive.fromHead ? (ownByKey.get(getDirectiveKey(directive))?.[0] ?? EMPTY) : directive,
  )
  return { ...field, directives }
}

/**
 * Returns one field for each name. The first copy is kept, and it also gets the directives that
 * moved to the other copies from their heads. If some of the copies belong to the group's preferred
 * blocks, the rest are ignored.
 */
export function mergeCopiedFields(
  fields: readonly Member[],
  { preferredBlocks }: MergedGroup,
): Member[] {
  const isPreferred = ({ written }: Member): boolean =>
    (written && preferredBlocks?.has(getOuterBlock(written.block))) ?? false
  const copiesByName = groupBy(fields, ({ name }) => name.value)

  return Array.from(copiesByName.values(), (allCopies) => {
    const copies = allCopies.some(isPreferred) ? allCopies.filter(isPreferred) : allCopies
    const [first = allCopies[0]] = copies
    if (copies.length === 1) return first
    const headDirectives = copies
      .flatMap((copy) => copy.directives ?? EMPTY)
      .filter(({ fromHead }) => fromHead)
    const added = findNewDirectives(headDirectives, first.directives)
    return { ...first, directives: [...(first.directives ?? EMPTY), ...added], copies }
  })
}

/** Returns each distinct candidate that is not among the existing directives. */
function findNewDirectives(
  candidates: readonly Directive[],
  existing: readonly Directive[] | undefined,
): Directive[] {
  const existingKeys = new Set(existing?.map(getDirectiveKey))
  return uniqueBy(candidates, getDirectiveKey).filter(
    (directive) => !existingKeys.has(getDirectiveKey(directive)),
  )
}
