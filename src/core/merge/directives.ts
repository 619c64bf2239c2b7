import { sourceOf } from '../diagnostics/origin'
import type { Fault } from '../diagnostics/report'
import type { Directive } from '../model/nodes'
import type { Merging } from './merging'

/** Two uses, with other arguments, of a directive that may stand only once. */
export type Clash = readonly [Directive, Directive]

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
    for (const directive of directives) {
      const name = directive.name.value
      const key = this.merging.keyOfUse(directive)
      if (this.#keys.has(key)) continue
      const earlier = this.#once.get(name)
      if (earlier) {
        clashes.push([earlier, directive])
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

export function clashFault(
  coordinate: string,
  [first, second]: Clash,
  { excerptOf }: Merging,
  otherFix = '',
): Fault {
  const side = (directive: Directive): string => `${excerptOf(directive)} in ${sourceOf(directive)}`
  return {
    code: 'directive-conflict',
    message: `${coordinate} has ${side(first)}, but ${side(second)}, and @${first.name.value} is not repeatable.`,
    at: [first, second],
    hint: `Write the same arguments in both${otherFix}.`,
  }
}
