// Moves directives from a block's head to the block's fields, and remembers each move. `extends`
// and `fill` add fields to a block later, and those fields must get the same directives.

import type { LimitTracker } from '../model/limits'
import type { Block } from '../model/nodes'
import { EMPTY, addDirectives, getMembers, type Directive, type Member } from '../model/nodes'
import type { BlockDirectives, DirectiveScope, Directives } from './scope'

/** Directives that were added to the fields of one block. */
export interface DirectiveMove {
  directives: Directives
  /**
   * Tests each directive that a field already has. If any of them passes, the field gets none of
   * `directives`. By default, a directive passes if it has the name of the first of `directives`.
   */
  readonly isOverriddenBy?: ((own: Directive) => boolean) | undefined
  /** Whether the directives return to the head if the block ends up with no fields. */
  readonly needsFields?: boolean | undefined
}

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
    this.#moves.set(block, this.getMoves(block).concat(move))
    for (const field of getMembers(block.node)) this.apply(move, field)
  }

  /** Adds a move's directives to one field, unless a directive on the field overrides them. */
  apply({ directives, isOverriddenBy }: DirectiveMove, field: Member): void {
    const isSameName = ({ name }: Directive): boolean => name.value === directives[0]?.name.value
    if (field.directives?.some(isOverriddenBy ?? isSameName)) return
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

  getMoves(block: Block): readonly DirectiveMove[] {
    return this.#moves.get(block) ?? EMPTY
  }

  /**
   * Whether the members written in a block may have directives, either from the author or from a
   * move. If not, a search for directives can skip those members.
   */
  mayHaveMemberDirectives(block: Block): boolean {
    return block.written.hasMemberDirectives === true || this.#moves.has(block)
  }
}

/** The `fromHead` flag lets `extends` and `fill` leave the directive out when they copy a field. */
function copyFromHead({ kind, name, arguments: args, origin, offset }: Directive): Directive {
  return { kind, name, arguments: args, fromHead: true, origin, offset }
}
