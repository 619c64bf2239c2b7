import { Kind } from 'graphql'
import { isAuth } from '../appsync/auth'
import { sourceOf } from '../diagnostics/origin'
import type { Fault } from '../diagnostics/report'
import { clip } from '../diagnostics/wording'
import { isSameType, valueKey } from '../model/equality'
import { NONE, type Member } from '../model/nodes'
import { printType, printValue } from '../print/print'
import type { MergeContext } from './context'
import { clashFault, DirectiveUnion } from './directives'
import { mergeDocs } from './docs'

const OR_CHOOSE = `, or let one win with fieldConflicts: 'first' or 'last'`

/** The copies of one field, argument or enum value that have agreed so far. */
export class MemberCopies {
  readonly #copies: Member[] = []
  #withDefault: Member | undefined
  #directives: DirectiveUnion | undefined
  #arguments: Map<string, MemberCopies> | undefined

  constructor(
    readonly first: Member,
    readonly coordinate: string,
    private readonly context: MergeContext,
  ) {
    this.add(first)
  }

  /** How another copy disagrees with these. Auth directives on a field are judged apart. */
  conflictsWith(copy: Member): Fault[] {
    const { first, coordinate } = this
    const faults: Fault[] = []
    if (first.type && copy.type && !isSameType(first.type, copy.type)) {
      faults.push({
        code: 'type-conflict',
        message: `${coordinate} is ${printType(first.type)} in ${sourceOf(first)}, but ${printType(copy.type)} in ${sourceOf(copy)}.`,
        at: [first, copy],
        hint: `Give it one type in both${OR_CHOOSE}.`,
      })
    }
    const earlier = this.#withDefault
    if (
      earlier?.defaultValue &&
      copy.defaultValue &&
      valueKey(earlier.defaultValue) !== valueKey(copy.defaultValue)
    ) {
      faults.push({
        code: 'default-conflict',
        message: `${coordinate} defaults to ${clip(printValue(earlier.defaultValue))} in ${sourceOf(earlier)}, but to ${clip(printValue(copy.defaultValue))} in ${sourceOf(copy)}.`,
        at: [earlier, copy],
        hint: `Keep one default${OR_CHOOSE}.`,
      })
    }
    for (const clash of this.#directives?.clashesWith(copy.directives ?? NONE) ?? NONE) {
      if (copy.kind !== Kind.FIELD_DEFINITION || !isAuth(clash[0]))
        faults.push(clashFault(coordinate, clash, OR_CHOOSE))
    }
    for (const argument of copy.arguments ?? NONE) {
      faults.push(...(this.#arguments?.get(argument.name.value)?.conflictsWith(argument) ?? NONE))
    }
    return faults
  }

  add(copy: Member): void {
    this.#copies.push(copy)
    if (copy.defaultValue) this.#withDefault ??= copy
    if (copy.directives?.length)
      (this.#directives ??= new DirectiveUnion(this.context.repeatable)).add(copy.directives)
    for (const argument of copy.arguments ?? NONE) {
      const name = argument.name.value
      const copies = (this.#arguments ??= new Map<string, MemberCopies>()).get(name)
      if (copies) copies.add(argument)
      else
        this.#arguments.set(
          name,
          new MemberCopies(argument, argumentCoordinate(this.coordinate, name), this.context),
        )
    }
  }

  merge(): Member {
    if (this.#copies.length === 1) return this.first
    const merged = { ...this.first }
    mergeDocs(merged, this.#copies, this.coordinate, this.context.report)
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
