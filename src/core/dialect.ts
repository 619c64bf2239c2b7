import type { Hint } from './diagnostics/hint'
import type { Problem } from './diagnostics/report'
import { getDirectiveKey, type DirectiveKeyFn } from './model/equality'
import { EMPTY, type Definition } from './model/nodes'

/** How one of a dialect's directives is compared, repeated and scoped. */
export interface DirectiveTraits {
  readonly repeatable: boolean
  /** Where it has effect, if that is known. */
  readonly locations?: readonly string[]
  readonly getKey?: DirectiveKeyFn
  /** Whether it says who may read a field. The dialect's audit then judges a field's copies. */
  readonly decidesAccess?: boolean
  /** Whether heads may differ in it, and merge with all its uses. */
  readonly isAdditive?: boolean
  /** Whether a head means it for the fields beneath it, unless the user asks to merge that head. */
  readonly isScoped?: boolean
}

/** What a platform adds to plain GraphQL. One is made for each run. */
export interface Dialect {
  /** Whether one name can mean different things in different fragments. */
  readonly hasLocalNames: boolean
  readonly getDirectiveTraits: (directive: string) => DirectiveTraits | undefined
  /** Whether a type, or a directive with its `@`, needs no declaration. */
  readonly isBuiltIn: (key: string) => boolean
  /** The names that it supplies, for a misspelt one to be matched with. */
  readonly getSuggestedNames: () => readonly string[]
  /** Declarations of what it supplies and a schema uses, as far as it knows them. */
  readonly declareBuiltIns: (definitions: readonly Definition[]) => readonly Definition[]
  readonly allowsOrphanExtension: (extension: Definition) => boolean
  /** Whether a missing query root is its own affair. */
  readonly checksQueryRoot: () => boolean
  readonly getHint: (problem: Problem) => Hint | undefined
}

const PLAIN_GRAPHQL: Dialect = {
  hasLocalNames: false,
  getDirectiveTraits: () => undefined,
  isBuiltIn: () => false,
  getSuggestedNames: () => EMPTY,
  declareBuiltIns: () => EMPTY,
  allowsOrphanExtension: () => false,
  checksQueryRoot: () => false,
  getHint: () => undefined,
}

/** Two dialects as one. Each step of the first comes before that of the second. */
export function combineDialects(first: Partial<Dialect>, second: Partial<Dialect>): Dialect {
  const a = { ...PLAIN_GRAPHQL, ...first }
  const b = { ...PLAIN_GRAPHQL, ...second }
  return {
    hasLocalNames: a.hasLocalNames || b.hasLocalNames,
    getDirectiveTraits: (name) => a.getDirectiveTraits(name) ?? b.getDirectiveTraits(name),
    isBuiltIn: (key) => a.isBuiltIn(key) || b.isBuiltIn(key),
    getSuggestedNames: () => [...a.getSuggestedNames(), ...b.getSuggestedNames()],
    declareBuiltIns: (all) => [...a.declareBuiltIns(all), ...b.declareBuiltIns(all)],
    allowsOrphanExtension: (extension) =>
      a.allowsOrphanExtension(extension) || b.allowsOrphanExtension(extension),
    checksQueryRoot: () => a.checksQueryRoot() || b.checksQueryRoot(),
    getHint: (problem) => a.getHint(problem) ?? b.getHint(problem),
  }
}

export function createDirectiveKeyFn({ getDirectiveTraits: traitsOf }: Dialect): DirectiveKeyFn {
  return (use) => (traitsOf(use.name.value)?.getKey ?? getDirectiveKey)(use)
}
