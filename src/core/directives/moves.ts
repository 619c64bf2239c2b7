// Moves directives from a block's head to the block's fields, and remembers each move. `extends`
// and `fill` add fields to a block later, and those fields must get the same directives.

import { getOrAdd } from '../../util/collections'
import { getOuterBlock } from '../model/block'
import type { LimitTracker } from '../model/limits'
import type { Block, DirectiveMove } from '../model/nodes'
import { EMPTY, addDirectives, getMembers, type Directive, type Member } from '../model/nodes'
import type { BlockDirectives, DirectiveScope, Directives } from './scope'

/**
 * Moving many directives to many fields makes the output quadratic, so longer lists count toward
 * the limit on copies.
 */
const MAX_UNCOUNTED_DIRECTIVES = 16

export class DirectiveMoves {
  readonly #moves = new Map<Block, DirectiveMove[]>()
  /** The blocks that got no directives, because they inherit from definitions that disagree. */
  readonly ambiguousBlocks = new Set<Block>()

  constructor(private readonly limits: LimitTracker) {}

  /** Removes a scope's directives from the heads, and adds them to each block's fields. */
  moveToFields(
    blocks: readonly BlockDirectives[],
    scope: DirectiveScope,
    { isOverriddenBy, needsFields }: Omit<DirectiveMove, 'directives'>,
  ): void {
    for (const { block, candidates } of blocks) {
      // Each candidate is a list of directives. A block has several if its definitions disagree.
      if (candidates.length > 1) this.ambiguousBlocks.add(block)
      else if (candidates[0]?.length)
        this.addToFields(block, { directives: candidates[0], isOverriddenBy, needsFields })
    }
    for (const head of new Set(blocks.map((block) => block.head))) {
      if (head?.node.directives?.some(scope.includes))
        head.node.directives = head.node.directives.filter(
          (directive) => !scope.includes(directive),
        )
    }
  }

  /** Adds the directives to the block's fields, and records the move. The head is not changed. */
  addToFields(block: Block, { directives, isOverriddenBy, needsFields }: DirectiveMove): void {
    const move: DirectiveMove = {
      directives: directives.map(copyFromHead),
      isOverriddenBy,
      needsFields,
    }
    getOrAdd(this.#moves, block, (): DirectiveMove[] => []).push(move)
    for (const field of getMembers(block.node)) this.apply(move, field)
  }

  /** Adds a move's directives to one field, unless a directive on the field overrides them. */
  apply(move: DirectiveMove, field: Member): void {
    const directives = removeOverridden(move, field)
    if (directives.length === 0) return
    if (directives.length > MAX_UNCOUNTED_DIRECTIVES) {
      const lengths = directives.map(({ name }) => name.value.length)
      this.limits.addCopies(
        lengths,
        field,
        'Put fewer directives on its head: each moves onto every field.',
      )
    }
    addDirectives(field, directives)
  }

  /** For a block inside a nested `Schemax`, this includes the moves that the instance made. */
  getMoves(block: Block): readonly DirectiveMove[] {
    const moves = this.#moves.get(getOuterBlock(block)) ?? EMPTY
    return block.inner ? [...block.inner.moves, ...moves] : moves
  }

  /**
   * Whether the members written in a block may have directives, either from the author or from a
   * move. If not, a search for directives can skip those members.
   */
  mayHaveMemberDirectives(block: Block): boolean {
    return block.written.hasMemberDirectives === true || this.#moves.has(block)
  }
}

function removeOverridden(
  { directives, isOverriddenBy }: DirectiveMove,
  field: Member,
): Directives {
  if (!field.directives?.length) return directives
  if (isOverriddenBy) return field.directives.some(isOverriddenBy) ? EMPTY : directives
  const ownNames = new Set(field.directives.map(({ name }) => name.value))
  return directives.filter(({ name }) => !ownNames.has(name.value))
}

/** The `fromHead` flag lets `extends` and `fill` leave the directive out when they copy a field. */
function copyFromHead({ kind, name, arguments: args, origin, offset }: Directive): Directive {
  return { kind, name, arguments: args, fromHead: true, origin, offset }
}
