import { createHint, type Hint } from '../diagnostics/hint'
import { getSourceName } from '../diagnostics/origin'
import type { Problem } from '../diagnostics/report'
import type { Directive } from '../model/nodes'
import { STANDARD_DIRECTIVES } from '../model/standard'
import type { MergeContext } from './context'

/** A directive that is not repeatable, but is applied twice with different arguments. */
export interface DirectiveConflict {
  readonly first: Directive
  readonly second: Directive
  /** Whether one fragment wrote both directives on the same head or member. */
  readonly isWrittenTogether: boolean
}

/**
 * Merges the applied directives of several copies of one head or member.
 *
 * Equal directives are kept once. Arguments are never combined, so `@tag(names: ["a"])` and
 * `@tag(names: ["b"])` either both stay or conflict. They conflict only if `@tag` is known not to
 * be repeatable.
 */
export class DirectiveMerger {
  /** The merged directives, in the order in which they were added. */
  readonly directives: Directive[] = []
  readonly #seenKeys = new Set<string>()
  readonly #nonRepeatableByName = new Map<string, Directive>()

  constructor(private readonly context: MergeContext) {}

  /** Compares one copy's directives with those of the earlier copies, without adding them. */
  findConflicts(directives: readonly Directive[]): DirectiveConflict[] {
    const { getDirectiveKey } = this.context
    const conflicts: DirectiveConflict[] = []
    for (const directive of directives) {
      const earlier = this.#nonRepeatableByName.get(directive.name.value)
      if (earlier && getDirectiveKey(earlier) !== getDirectiveKey(directive))
        conflicts.push({ first: earlier, second: directive, isWrittenTogether: false })
    }
    return conflicts
  }

  /** Adds one copy's directives and returns the conflicts. The earlier directive of each is kept. */
  add(directives: readonly Directive[]): DirectiveConflict[] {
    const conflicts: DirectiveConflict[] = []
    // If one copy says `@r @r` and `@r` is repeatable, the repetition is deliberate. So the keys of
    // repeatable directives count as seen only after the whole copy has been added.
    const repeatableKeys: string[] = []
    let ownDirectives: Set<Directive> | undefined
    for (const directive of directives) {
      const name = directive.name.value
      const key = this.context.getDirectiveKey(directive)
      if (this.#seenKeys.has(key)) continue

      const earlier = this.#nonRepeatableByName.get(name)
      if (earlier) {
        ownDirectives ??= new Set(directives)
        const isWrittenTogether =
          ownDirectives.has(earlier) &&
          getSourceName(earlier, [directive]) === getSourceName(directive, [earlier])
        conflicts.push({ first: earlier, second: directive, isWrittenTogether })
        continue
      }

      this.directives.push(directive)
      const isRepeatable = this.context.isRepeatable(name)
      if (isRepeatable) repeatableKeys.push(key)
      else this.#seenKeys.add(key)
      if (isRepeatable === false) this.#nonRepeatableByName.set(name, directive)
    }
    for (const key of repeatableKeys) this.#seenKeys.add(key)
    return conflicts
  }
}

/** `otherFix` is appended to the hint before its full stop, so it must start with punctuation. */
export function createDirectiveProblem(
  coordinate: string,
  { first, second, isWrittenTogether }: DirectiveConflict,
  { dialect, printExcerpt }: MergeContext,
  otherFix: Hint = '',
): Problem {
  const name = first.name.value
  const isBuiltIn = STANDARD_DIRECTIVES.has(name) || dialect.getDirectiveTraits(name) !== undefined
  const describeDirective = (directive: Directive): string =>
    `${printExcerpt(directive)} in ${getSourceName(directive, [first, second])}`
  return {
    code: 'directive-conflict',
    message: `${coordinate} has ${describeDirective(first)}, but ${describeDirective(second)}, and @${name} is not repeatable.`,
    at: [first, second],
    hint: isWrittenTogether
      ? `Remove one${isBuiltIn ? '' : ', or declare it repeatable'}.`
      : createHint`Write the same arguments in both${otherFix}.`,
  }
}
