import { Kind } from 'graphql/language/kinds'
import { createHint, optionValue } from '../diagnostics/hint'
import { getSourceName } from '../diagnostics/origin'
import type { Problem } from '../diagnostics/report'
import { isSameType } from '../model/equality'
import { EMPTY, type Member } from '../model/nodes'
import { printType } from '../print/print'
import { clashProblem, DirectiveUnion } from './directive-union'
import { mergeDocs } from './docs'
import type { Merging } from './merging'

const OR_CHOOSE = createHint`, or let one win with ${optionValue('fieldConflicts', 'first', 'last')}`

/** The copies of one field, argument or enum value that have agreed so far. */
export class MemberCopies {
  readonly #copies: Member[] = []
  #withDefault: Member | undefined
  #directives: DirectiveUnion | undefined
  #arguments: Map<string, MemberCopies> | undefined

  constructor(
    readonly first: Member,
    readonly coordinate: string,
    private readonly merging: Merging,
    /** The copies that lost a conflict to these. */
    readonly losers: Member[] = [],
  ) {
    this.add(first)
  }

  /** How another copy disagrees with these. Who may read a field is left to the audit. */
  conflictsWith(copy: Member): Problem[] {
    const { first, coordinate } = this
    const { keyOfValue, excerptOf } = this.merging
    const problems: Problem[] = []
    if (first.type && copy.type && !isSameType(first.type, copy.type)) {
      problems.push({
        code: 'type-conflict',
        message: `${coordinate} is ${printType(first.type)} in ${getSourceName(first)}, but ${printType(copy.type)} in ${getSourceName(copy)}.`,
        at: [first, copy],
        hint: createHint`Give it one type in both${OR_CHOOSE}.`,
      })
    }
    const earlier = this.#withDefault
    if (
      earlier?.defaultValue &&
      copy.defaultValue &&
      keyOfValue(earlier.defaultValue) !== keyOfValue(copy.defaultValue)
    ) {
      problems.push({
        code: 'default-conflict',
        message: `${coordinate} defaults to ${excerptOf(earlier.defaultValue)} in ${getSourceName(earlier)}, but to ${excerptOf(copy.defaultValue)} in ${getSourceName(copy)}.`,
        at: [earlier, copy],
        hint: createHint`Keep one default${OR_CHOOSE}.`,
      })
    }
    for (const clash of this.#directives?.clashesWith(copy.directives ?? EMPTY) ?? EMPTY) {
      const traits = this.merging.dialect.getDirectiveTraits(clash[0].name.value)
      if (copy.kind !== Kind.FIELD_DEFINITION || !traits?.decidesAccess)
        problems.push(clashProblem(coordinate, clash, this.merging, OR_CHOOSE))
    }
    for (const argument of copy.arguments ?? EMPTY) {
      problems.push(
        ...(this.#arguments?.get(argument.name.value)?.conflictsWith(argument) ?? EMPTY),
      )
    }
    return problems
  }

  add(copy: Member): void {
    this.#copies.push(copy)
    if (copy.defaultValue) this.#withDefault ??= copy
    if (copy.directives?.length)
      (this.#directives ??= new DirectiveUnion(this.merging)).add(copy.directives)
    for (const argument of copy.arguments ?? EMPTY) {
      const name = argument.name.value
      const copies = (this.#arguments ??= new Map<string, MemberCopies>()).get(name)
      if (copies) copies.add(argument)
      else
        this.#arguments.set(
          name,
          new MemberCopies(argument, argumentCoordinate(this.coordinate, name), this.merging),
        )
    }
  }

  /** Gives way to a copy that wins a conflict. */
  replacedBy(winner: Member): MemberCopies {
    for (const copy of this.#copies) this.losers.push(copy)
    return new MemberCopies(winner, this.coordinate, this.merging, this.losers)
  }

  merge(): Member {
    if (this.#copies.length === 1 && this.losers.length === 0) return this.first
    const losers = this.losers.map((copy): Member => ({ ...copy, hasLost: true }))
    const merged = { ...this.first, copies: this.#copies.concat(losers) }
    mergeDocs(merged, this.#copies, this.coordinate, this.merging.report)
    if (this.#withDefault) merged.defaultValue = this.#withDefault.defaultValue
    if (this.#directives) merged.directives = this.#directives.uses
    if (this.#arguments)
      merged.arguments = Array.from(this.#arguments.values(), (copies) => copies.merge())
    return merged
  }
}

export function argumentCoordinate(owner: string, name: string): string {
  return `${owner}(${name}:)`
}
