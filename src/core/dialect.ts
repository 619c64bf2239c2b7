// The core knows only plain GraphQL. It asks a dialect about everything that a platform adds, such
// as AppSync's scalars or Federation's directives.

import { combine } from '../util/collections'
import type { Hint } from './diagnostics/hint'
import type { Problem } from './diagnostics/report'
import { getDirectiveKey, type DirectiveKeyFn } from './model/equality'
import { EMPTY, type Definition } from './model/nodes'

/** How one of a dialect's directives behaves in a merge. */
export interface DirectiveTraits {
  readonly repeatable: boolean
  /** The directive locations where it has an effect, if they are known. */
  readonly locations?: readonly string[]
  /** Compares two applied directives, if comparing their arguments exactly would be too strict. */
  readonly getKey?: DirectiveKeyFn
  /**
   * Whether it decides who may read a field. If so, the dialect's audit compares the field's
   * copies.
   */
  readonly decidesAccess?: boolean
  /**
   * Whether heads may differ in it without a conflict. The merged head gets all of them, as with
   * `@key`.
   */
  readonly isAdditive?: boolean
  /**
   * Whether, on a head, it applies only to that head's fields, unless the user asks to merge the
   * heads.
   */
  readonly isScoped?: boolean
  /** Whether it restricts or hides the members under a head, so that the audit must follow it. */
  readonly isProtective?: boolean
  /** Whether the dialect applies the directive and then removes it from the schema. */
  readonly isRemoved?: boolean
}

/** What a platform adds to plain GraphQL. Each run creates its own. */
export interface Dialect {
  /** Whether one name can mean different things in different fragments. */
  readonly hasLocalNames: boolean
  readonly getDirectiveTraits: (directive: string) => DirectiveTraits | undefined
  /** Whether a key such as `SomeScalar` or `@someDirective` may be used without a definition. */
  readonly isBuiltIn: (key: string) => boolean
  /** The built-in keys to suggest for a mistyped name. */
  readonly getSuggestedNames: () => readonly string[]
  /** Returns definitions for the built-ins that a schema uses, where the dialect knows them. */
  readonly declareBuiltIns: (definitions: readonly Definition[]) => readonly Definition[]
  /** Whether this extension is valid without a definition. */
  readonly allowsOrphanExtension: (extension: Definition) => boolean
  /** Whether the dialect reports a missing query root itself, so the core should not. */
  readonly checksQueryRoot: () => boolean
  /** Returns a better hint for a problem, if the dialect has one. */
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

/** Combines two dialects. If both have an answer, the first wins. */
export function combineDialects(first: Partial<Dialect>, second: Partial<Dialect>): Dialect {
  const a = combine(PLAIN_GRAPHQL, first)
  const b = combine(PLAIN_GRAPHQL, second)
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

export function createDirectiveKeyFn({ getDirectiveTraits }: Dialect): DirectiveKeyFn {
  return (directive) =>
    (getDirectiveTraits(directive.name.value)?.getKey ?? getDirectiveKey)(directive)
}
