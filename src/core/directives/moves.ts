import type { Budget } from '../model/limits'
import { addDirectives, membersOf, NONE, type Directive, type Member } from '../model/nodes'
import type { Part } from '../model/block'
import type { Cover, Scope, Uses } from './scope'

/** Directives that went onto the fields of one block. */
export interface Move {
  directives: Uses
  /** Which of a field's own directives keep these off it. By default, those of the same name. */
  readonly yieldsTo?: ((own: Directive) => boolean) | undefined
  /** Whether they go back to the head if the block turns out to have no fields. */
  readonly needsFields?: boolean | undefined
}

/** More than these on each field count as copies, since the output would be the square of the input. */
const FREE_USES = 16

/** The moves of one run. Fields that are copied into a block later get what its own got. */
export class Moves {
  readonly #moves = new Map<Part, Move[]>()
  /** The blocks that got nothing, because their definitions disagree. */
  readonly unclear = new Set<Part>()

  constructor(private readonly budget: Budget) {}

  /** Takes a scope's directives off their heads, and gives them to the fields. */
  lower(
    covers: readonly Cover[],
    scope: Scope,
    { yieldsTo, needsFields }: Omit<Move, 'directives'>,
  ): void {
    for (const { block, answers } of covers) {
      if (answers.length > 1) this.unclear.add(block)
      else if (answers[0]?.length)
        this.give(block, { directives: answers[0], yieldsTo, needsFields })
    }
    for (const head of new Set(covers.map((cover) => cover.head))) {
      if (head?.node.directives?.some(scope.includes))
        head.node.directives = head.node.directives.filter((use) => !scope.includes(use))
    }
  }

  give(block: Part, { directives, yieldsTo, needsFields }: Move): void {
    const move: Move = { directives: directives.map(asFromHead), yieldsTo, needsFields }
    this.#moves.set(block, this.of(block).concat(move))
    for (const field of membersOf(block.node)) this.apply(move, field)
  }

  apply({ directives, yieldsTo }: Move, field: Member): void {
    const isSameName = ({ name }: Directive): boolean => name.value === directives[0]?.name.value
    if (field.directives?.some(yieldsTo ?? isSameName)) return
    if (directives.length > FREE_USES) {
      const lengths = directives.map(({ name }) => name.value.length)
      this.budget.addCopies(
        lengths,
        field,
        'Put fewer directives on its head: each moves onto every field.',
      )
    }
    addDirectives(field, directives)
  }

  of(block: Part): readonly Move[] {
    return this.#moves.get(block) ?? NONE
  }

  /** If not, a search for directives can pass over the members that were written in a block. */
  mayHaveMemberDirectives(block: Part): boolean {
    return block.written.hasMemberDirectives === true || this.#moves.has(block)
  }
}

function asFromHead({ kind, name, arguments: given, origin, offset }: Directive): Directive {
  return { kind, name, arguments: given, fromHead: true, origin, offset }
}
