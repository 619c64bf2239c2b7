import { Kind } from 'graphql/language/kinds'
import { createHint, optionValue } from '../diagnostics/hint'
import { getSourceName } from '../diagnostics/origin'
import type { Problem } from '../diagnostics/report'
import { isSameType } from '../model/equality'
import { EMPTY, type Member } from '../model/nodes'
import { printType } from '../print/print'
import type { MergeContext } from './context'
import { mergeDescriptionsAndComments } from './descriptions'
import { createDirectiveProblem, DirectiveMerger } from './directive-merger'

const OR_PICK_A_WINNER = createHint`, or let one win with ${optionValue('fieldConflicts', 'first', 'last')}`

/**
 * Collects the copies of one field, argument or enum value, and merges them into one member.
 * The copies must have the same type. Any copy may add arguments, directives or a default:
 *
 * ```graphql
 * users(first: Int): [User] @cached                  # One copy
 * users(first: Int = 10, after: ID): [User]          # Another copy
 * users(first: Int = 10, after: ID): [User] @cached  # The result
 * ```
 */
export class MemberCopies {
  /** The copies that make up the result. */
  readonly copies: Member[] = []
  #firstWithDefault: Member | undefined
  // Many members have no directives or no arguments, so these two are created on demand.
  #directiveMerger: DirectiveMerger | undefined
  #argumentsByName: Map<string, MemberCopies> | undefined
  #finalDirectiveKeys: Set<string> | undefined

  constructor(
    readonly first: Member,
    readonly coordinate: string,
    private readonly context: MergeContext,
    /** The copies that lost a conflict. They add nothing to the result, but the audit needs them. */
    readonly losers: Member[] = [],
  ) {
    this.add(first)
  }

  /** Compares another copy with the copies so far, without adding it. */
  findConflicts(copy: Member): Problem[] {
    const { first, coordinate, context } = this
    const { getValueKey, printExcerpt } = context
    const problems: Problem[] = []

    if (first.type && copy.type && !isSameType(first.type, copy.type)) {
      problems.push({
        code: 'type-conflict',
        message: `${coordinate} is ${printType(first.type)} in ${getSourceName(first, [copy])}, but ${printType(copy.type)} in ${getSourceName(copy, [first])}.`,
        at: [first, copy],
        hint: createHint`Give it one type in both${OR_PICK_A_WINNER}.`,
      })
    }

    const earlier = this.#firstWithDefault
    if (
      earlier?.defaultValue &&
      copy.defaultValue &&
      getValueKey(earlier.defaultValue) !== getValueKey(copy.defaultValue)
    ) {
      problems.push({
        code: 'default-conflict',
        message: `${coordinate} defaults to ${printExcerpt(earlier.defaultValue)} in ${getSourceName(earlier, [copy])}, but to ${printExcerpt(copy.defaultValue)} in ${getSourceName(copy, [earlier])}.`,
        at: [earlier, copy],
        hint: createHint`Keep only one of the defaults${OR_PICK_A_WINNER}.`,
      })
    }

    for (const conflict of this.#directiveMerger?.findConflicts(copy.directives ?? EMPTY) ??
      EMPTY) {
      // The audit compares the auth directives of a field's copies, so they are not reported here.
      const traits = context.dialect.getDirectiveTraits(conflict.first.name.value)
      if (copy.kind === Kind.FIELD_DEFINITION && traits?.decidesAccess) continue
      problems.push(createDirectiveProblem(coordinate, conflict, context, OR_PICK_A_WINNER))
    }

    for (const argument of copy.arguments ?? EMPTY) {
      const argumentCopies = this.#argumentsByName?.get(argument.name.value)
      if (argumentCopies) problems.push(...argumentCopies.findConflicts(argument))
    }
    return problems
  }

  add(copy: Member): void {
    this.copies.push(copy)
    if (copy.defaultValue) this.#firstWithDefault ??= copy
    if (copy.directives?.length) {
      this.#directiveMerger ??= new DirectiveMerger(this.context)
      this.#directiveMerger.add(copy.directives)
    }
    for (const argument of copy.arguments ?? EMPTY) this.#addArgument(argument)
  }

  #addArgument(argument: Member): void {
    this.#argumentsByName ??= new Map()
    const name = argument.name.value
    const argumentCopies = this.#argumentsByName.get(name)
    if (argumentCopies) {
      argumentCopies.add(argument)
    } else {
      const coordinate = getArgumentCoordinate(this.coordinate, name)
      this.#argumentsByName.set(name, new MemberCopies(argument, coordinate, this.context))
    }
  }

  /** Returns a new collection that starts with `winner`, in which all the earlier copies have lost. */
  replaceWith(winner: Member): MemberCopies {
    for (const copy of this.copies) this.losers.push(copy)
    return new MemberCopies(winner, this.coordinate, this.context, this.losers)
  }

  /**
   * Describes each argument, directive and default that a losing copy has and the result lacks.
   * Call it after the last copy has been added.
   */
  describeLostParts(loser: Member, suffix = ''): string[] {
    const { getDirectiveKey, printExcerpt } = this.context
    const keys = (this.#finalDirectiveKeys ??= new Set(
      this.#directiveMerger?.directives.map(getDirectiveKey),
    ))
    const lostArguments = (loser.arguments ?? EMPTY).flatMap((argument) => {
      const label = `the argument "${argument.name.value}"`
      const argumentCopies = this.#argumentsByName?.get(argument.name.value)
      return argumentCopies?.describeLostParts(argument, ` on ${label}`) ?? label
    })
    const lostDirectives = (loser.directives ?? EMPTY)
      .filter((directive) => !keys.has(getDirectiveKey(directive)))
      .map((directive) => `${printExcerpt(directive)}${suffix}`)
    // If the result has another default, that is a conflict with its own warning.
    const lostDefault =
      loser.defaultValue && !this.#firstWithDefault
        ? [`the default ${printExcerpt(loser.defaultValue)}${suffix}`]
        : EMPTY
    return [...lostArguments, ...lostDirectives, ...lostDefault]
  }

  merge(): Member {
    if (this.copies.length === 1 && this.losers.length === 0) return this.first
    const losers = this.losers.map((copy): Member => ({ ...copy, hasLost: true }))
    const merged = { ...this.first, copies: this.copies.concat(losers) }
    mergeDescriptionsAndComments(merged, this.copies, this.coordinate, this.context.report)
    if (this.#firstWithDefault) merged.defaultValue = this.#firstWithDefault.defaultValue
    if (this.#directiveMerger) merged.directives = this.#directiveMerger.directives
    if (this.#argumentsByName)
      merged.arguments = Array.from(this.#argumentsByName.values(), (copies) => copies.merge())
    return merged
  }
}

/** Returns a coordinate such as `Query.users(first:)` or `@cached(ttl:)`. */
export function getArgumentCoordinate(parentCoordinate: string, name: string): string {
  return `${parentCoordinate}(${name}:)`
}
