import { createHint, type Hint } from '../diagnostics/hint'
import { getSourceName } from '../diagnostics/origin'
import type { Problem } from '../diagnostics/report'
import type { Directive } from '../model/nodes'
import { STANDARD_DIRECTIVES } from '../model/standard'
import type { Merging } from './merging'

/** Two uses, with other arguments, of a directive that may stand only once. */
export type Clash = readonly [first: Directive, second: Directive, isInOneCopy?: boolean]

/** The directives of several copies of one thing. Equal uses collapse, and lists are never joined. */
export class DirectiveUnion {
  readonly uses: Directive[] = []
  readonly #keys = new Set<string>()
  readonly #once = new Map<string, Directive>()

  constructor(private readonly merging: Merging) {}

  clashesWith(directives: readonly Directive[]): Clash[] {
    const clashes: Clash[] = []
    for (const directive of directives) {
      const earlier = this.#once.get(directive.name.value)
      if (earlier && this.merging.keyOfUse(earlier) !== this.merging.keyOfUse(directive))
        clashes.push([earlier, directive])
    }
    return clashes
  }

  /** Adds one copy's directives, and returns the clashes, of which the earlier side stays. */
  add(directives: readonly Directive[]): Clash[] {
    const clashes: Clash[] = []
    // A copy that itself repeats a repeatable directive means it.
    const repeatsMeant: string[] = []
    let own: Set<Directive> | undefined
    for (const directive of directives) {
      const name = directive.name.value
      const key = this.merging.keyOfUse(directive)
      if (this.#keys.has(key)) continue
      const earlier = this.#once.get(name)
      if (earlier) {
        own ??= new Set(directives)
        clashes.push([
          earlier,
          directive,
          own.has(earlier) && getSourceName(earlier) === getSourceName(directive),
        ])
        continue
      }
      this.uses.push(directive)
      const repeatable = this.merging.isRepeatable(name)
      if (repeatable) repeatsMeant.push(key)
      else this.#keys.add(key)
      if (repeatable === false) this.#once.set(name, directive)
    }
    for (const key of repeatsMeant) this.#keys.add(key)
    return clashes
  }
}

export function clashProblem(
  coordinate: string,
  [first, second, isInOneCopy]: Clash,
  { dialect, excerptOf }: Merging,
  otherFix: Hint = '',
): Problem {
  const name = first.name.value
  const isBuiltIn = STANDARD_DIRECTIVES.has(name) || dialect.getDirectiveTraits(name) !== undefined
  const side = (directive: Directive): string =>
    `${excerptOf(directive)} in ${getSourceName(directive)}`
  return {
    code: 'directive-conflict',
    message: `${coordinate} has ${side(first)}, but ${side(second)}, and @${name} is not repeatable.`,
    at: [first, second],
    hint: isInOneCopy
      ? `Remove one${isBuiltIn ? '' : ', or declare it repeatable'}.`
      : createHint`Write the same arguments in both${otherFix}.`,
  }
}
