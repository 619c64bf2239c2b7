import type { Fault } from './diagnostics/report'
import { directiveKey, type KeyOfUse } from './model/equality'
import { isOnlyExtended, type Group, type Merged } from './model/block-group'
import { NONE, type Definition } from './model/nodes'
import { isFieldlessExtension, type Part } from './model/block'
import type { Scope } from './directives/scope'
import type { Output } from './print/finish'
import type { Run } from './run'

/** How one of a dialect's directives is compared, repeated and scoped. */
export interface DirectiveTraits {
  readonly repeatable: boolean
  /** Where it has effect, if that is known. */
  readonly locations?: readonly string[]
  readonly keyOfUse?: KeyOfUse
  /** Whether it says who may read a field. The dialect's audit then judges a field's copies. */
  readonly decidesAccess?: boolean
  /** Whether heads may differ in it, and merge with all its uses. */
  readonly addsUp?: boolean
  /** Whether a head means it for the fields beneath it, unless the user asks to merge that head. */
  readonly isScoped?: boolean
}

/** What a platform adds to plain GraphQL. One is made for each run. */
export interface Dialect {
  /** Whether one name can mean different things in different fragments. */
  readonly hasLocalNames: boolean
  readonly traitsOf: (directive: string) => DirectiveTraits | undefined
  /** Whether a type, or a directive with its `@`, needs no declaration. */
  readonly supplies: (key: string) => boolean
  /** The names that it supplies, for a misspelt one to be matched with. */
  readonly keysToSuggest: () => readonly string[]
  /** Declarations of what it supplies and a schema uses, as far as it knows them. */
  readonly declare: (definitions: readonly Definition[]) => readonly Definition[]
  readonly allowsOrphan: (extension: Definition) => boolean
  /** Whether a missing query root is its own affair. */
  readonly judgesQueryRoot: () => boolean
  readonly hintFor: (fault: Fault) => string | undefined

  readonly prepare: (parts: readonly Part[], run: Run) => readonly Part[]
  readonly beforeMerge: (groups: readonly Group[], run: Run) => readonly Group[]
  readonly audit: (merged: readonly Merged[], run: Run) => void
  /** `finish` makes the output of the definitions that it is to hold. */
  readonly emit: (definitions: readonly Definition[], run: Run, finish: Finish) => Output
}

export type Finish = (definitions: readonly Definition[]) => Output

const PLAIN_GRAPHQL: Dialect = {
  hasLocalNames: false,
  traitsOf: () => undefined,
  supplies: () => false,
  keysToSuggest: () => NONE,
  declare: () => NONE,
  allowsOrphan: () => false,
  judgesQueryRoot: () => false,
  hintFor: () => undefined,
  prepare: (parts) => parts,
  beforeMerge: (groups) => groups,
  audit: () => undefined,
  emit: (definitions, _, finish) => finish(definitions),
}

/** Two dialects as one. Each step of the first comes before that of the second. */
export function combineDialects(first: Partial<Dialect>, second: Partial<Dialect>): Dialect {
  const a = { ...PLAIN_GRAPHQL, ...first }
  const b = { ...PLAIN_GRAPHQL, ...second }
  return {
    hasLocalNames: a.hasLocalNames || b.hasLocalNames,
    traitsOf: (name) => a.traitsOf(name) ?? b.traitsOf(name),
    supplies: (key) => a.supplies(key) || b.supplies(key),
    keysToSuggest: () => [...a.keysToSuggest(), ...b.keysToSuggest()],
    declare: (all) => [...a.declare(all), ...b.declare(all)],
    allowsOrphan: (extension) => a.allowsOrphan(extension) || b.allowsOrphan(extension),
    judgesQueryRoot: () => a.judgesQueryRoot() || b.judgesQueryRoot(),
    hintFor: (fault) => a.hintFor(fault) ?? b.hintFor(fault),
    prepare: (parts, run) => b.prepare(a.prepare(parts, run), run),
    beforeMerge: (groups, run) => b.beforeMerge(a.beforeMerge(groups, run), run),
    audit: (merged, run) => {
      a.audit(merged, run)
      b.audit(merged, run)
    },
    emit: (all, run, finish) => a.emit(all, run, (emitted) => b.emit(emitted, run, finish)),
  }
}

export function keyOfUseIn({ traitsOf }: Dialect): KeyOfUse {
  return (use) => (traitsOf(use.name.value)?.keyOfUse ?? directiveKey)(use)
}

/** The directives that decide access. An extension or inline type with none takes its definition's. */
export function accessScopeOf(group: Group, dialect: Dialect): Scope {
  const isEachADefinition = isOnlyExtended(group)
  return {
    includes: ({ name }) => dialect.traitsOf(name.value)?.decidesAccess === true,
    keyOfUse: keyOfUseIn(dialect),
    holds: (block, own) => isEachADefinition || own.length === 0 || !isFieldlessExtension(block),
    borrows: ({ node, inline }) => node.extension === true || inline !== undefined,
  }
}
