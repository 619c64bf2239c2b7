import type { LimitTracker } from '../model/limits'
import type { Block } from '../model/nodes'
import { EMPTY, addDirectives, getMembers, type Directive, type Member } from '../model/nodes'
import type { BlockDirectives, DirectiveScope, Directives } from './scope'

/** Directives that went onto the fields of one block. */
export interface DirectiveMove {
  directives: Directives
  /** Which of a field's own directives keep these off it. By default, those of the same name. */
  readonly isOverriddenBy?: ((own: Directive) => boolean) | undefined
  /** Whether they go back to the head if the block turns out to have no fields. */
  readonly needsFields?: boolean | undefined
}

/** More than these on each field count as copies, since the output would be the square of the input. */
const FREE_USES = 16

/** The moves of one run. Fields that are copied into a block later get what its own got. */
export class DirectiveMoves {
  readonly #moves = new Map<Block, DirectiveMove[]>()
  /** The blocks that got nothing, because their definitions disagree. */
  readonly ambiguousBlocks = new Set<Block>()

  constructor(private readonly limits: LimitTracker) {}

  /** Takes a scope's directives off their heads, and gives them to the fields. */
  moveToFields(
    covers: readonly BlockDirectives[],
    scope: DirectiveScope,
    { isOverriddenBy: yieldsTo, needsFields }: Omit<DirectiveMove, 'directives'>,
  ): void {
    for (const { block, candidates: answers } of covers) {
      if (answers.length > 1) this.ambiguousBlocks.add(block)
      else if (answers[0]?.length)
        this.addToFields(block, { directives: answers[0], isOverriddenBy: yieldsTo, needsFields })
    }
    for (const head of new Set(covers.map((cover) => cover.head))) {
      if (head?.node.directives?.some(scope.includes))
        head.node.directives = head.node.directives.filter((use) => !scope.includes(use))
    }
  }

  addToFields(
    block: Block,
    { directives, isOverriddenBy: yieldsTo, needsFields }: DirectiveMove,
  ): void {
    const move: DirectiveMove = {
      directives: directives.map(asFromHead),
      isOverriddenBy: yieldsTo,
      needsFields,
    }
    this.#moves.set(block, this.getMoves(block).concat(move))
    for (const field of getMembers(block.node)) this.apply(move, field)
  }

  apply({ directives, isOverriddenBy: yieldsTo }: DirectiveMove, field: Member): void {
    const isSameName = ({ name }: Directive): boolean => name.value === directives[0]?.name.value
    if (field.directives?.some(yieldsTo ?? isSameName)) return
    if (directives.length > FREE_USES) {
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

  /** If not, a search for directives can pass over the members that were written in a block. */
  mayHaveMemberDirectives(block: Block): boolean {
    return block.written.hasMemberDirectives === true || this.#moves.has(block)
  }
}

function asFromHead({ kind, name, arguments: given, origin, offset }: Directive): Directive {
  return { kind, name, arguments: given, fromHead: true, origin, offset }
}
