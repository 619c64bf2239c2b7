// Some mistakes in a pair can only be recognized once all fragments are read and the dialect is
// known. For example, `['User']` is only suspicious if some fragment defines the type `User`. The
// readers register a check for such an entry, and the rules stage runs the checks.
//
// A check that finds nothing stays registered. If this run composes a nested `Schemax`, the outer
// run knows more definitions, and runs the check again.

import { groupBy, memoize } from '../../../util/collections'
import type { Origin } from '../../diagnostics/origin'
import type { Problem } from '../../diagnostics/report'
import {
  EMPTY,
  getDefinitionKey,
  getMembers,
  type Block,
  type Definition,
  type DefinitionKind,
} from '../../model/nodes'
import { STANDARD_DIRECTIVES, STANDARD_SCALARS } from '../../model/standard'
import type { Run } from '../../run'

/** The locations to assume for a directive that the options name, if no fragment declares it. */
const TYPE_OR_FIELD: ReadonlySet<string> = new Set(['OBJECT', 'INTERFACE', 'FIELD_DEFINITION'])

export type DeferredCheck = (known: KnownDefinitions) => Problem | undefined

/**
 * The key is the origin of a body. It is the parent of each member's origin, and a member keeps
 * that parent when it passes from a nested `Schemax` to the outer one.
 */
const checksByBody = new WeakMap<Origin, DeferredCheck[]>()
/** Most programs never register a check, and so never pay for the search through all members. */
let hasChecks = false

/** Registers a check. `bodyOrigin` is the origin of a type's body, and not of an argument list. */
export function deferCheck(bodyOrigin: Origin, check: DeferredCheck): void {
  hasChecks = true
  const checks = checksByBody.get(bodyOrigin)
  if (checks) checks.push(check)
  else checksByBody.set(bodyOrigin, [check])
}

export function hasDeferredChecks(bodyOrigin: Origin): boolean {
  return hasChecks && checksByBody.has(bodyOrigin)
}

/** Runs the checks for the bodies that these blocks came from. Each problem is reported once. */
export function runDeferredChecks(blocks: readonly Block[], run: Run): void {
  if (!hasChecks) return
  let known: KnownDefinitions | undefined
  for (const [bodyOrigin, checks] of findChecks(blocks)) {
    known ??= new KnownDefinitions(blocks, run)
    const remaining: DeferredCheck[] = []
    for (const check of checks) {
      const problem = check(known)
      if (problem) run.report.warn(problem)
      else remaining.push(check)
    }
    checksByBody.set(bodyOrigin, remaining)
  }
}

function findChecks(blocks: readonly Block[]): Map<Origin, readonly DeferredCheck[]> {
  const found = new Map<Origin, readonly DeferredCheck[]>()
  let previous: Origin | undefined
  for (const { node } of blocks) {
    for (const { origin } of getMembers(node)) {
      // Neighbouring members nearly always have the same body, so most lookups can be skipped.
      if (!origin?.parent || origin.parent === previous) continue
      previous = origin.parent
      const checks = checksByBody.get(previous)
      if (checks) found.set(previous, checks)
    }
  }
  return found
}

/** The types and directives of one run, from its fragments, its dialect and GraphQL itself. */
export class KnownDefinitions {
  readonly #blocksByKey: ReadonlyMap<string, readonly Block[]>
  readonly #directivesInOptions: ReadonlySet<string>

  constructor(
    blocks: readonly Block[],
    private readonly run: Run,
  ) {
    this.#blocksByKey = groupBy(blocks, ({ node }) => getDefinitionKey(node))
    const { scopedDirectives, authDirectives } = run.settings
    this.#directivesInOptions = new Set([...scopedDirectives, ...authDirectives])
  }

  hasType(name: string): boolean {
    return (
      STANDARD_SCALARS.has(name) || this.#blocksByKey.has(name) || this.run.dialect.isBuiltIn(name)
    )
  }

  /** Returns undefined if no fragment defines the type. */
  getKind(name: string): DefinitionKind | undefined {
    return this.#blocksByKey.get(name)?.[0]?.node.kind
  }

  /** Counts the different members of a type, in all of its blocks. */
  readonly countMembers = memoize((name: string): number => {
    const members = this.#getDefinitions(name).flatMap(getMembers)
    return new Set(members.map((member) => member.name.value)).size
  })

  /** Returns the locations where a directive has an effect, or undefined if they are not known. */
  readonly getDirectiveLocations = memoize((name: string): ReadonlySet<string> | undefined => {
    const traits = this.run.dialect.getDirectiveTraits(name)
    // A schema may declare a platform's auth directive with more locations, but the platform still
    // ignores the directive there.
    const definitions = traits?.decidesAccess ? EMPTY : this.#getDefinitions(`@${name}`)
    const declared = definitions.flatMap(({ locations = EMPTY }) => locations)
    if (declared.length > 0) return new Set(declared.map(({ value }) => value))
    const builtIn = traits?.locations ?? STANDARD_DIRECTIVES.get(name)?.locations
    if (builtIn) return new Set(builtIn)
    return this.#directivesInOptions.has(name) ? TYPE_OR_FIELD : undefined
  })

  #getDefinitions(key: string): Definition[] {
    return (this.#blocksByKey.get(key) ?? EMPTY).map(({ node }) => node)
  }
}
