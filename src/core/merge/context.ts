import { Kind } from 'graphql/language/kinds'
import { combine, memoize } from '../../util/collections'
import { describeValue, getErrorMessage, truncate } from '../../util/text'
import type { Hint } from '../diagnostics/hint'
import { createNamedLocation } from '../diagnostics/origin'
import { createDirectiveKeyFn } from '../dialect'
import type { BlockGroup } from '../model/block-group'
import { getValueKey, type DirectiveKeyFn } from '../model/equality'
import type { Directive, Value } from '../model/nodes'
import { STANDARD_DIRECTIVES } from '../model/standard'
import { CHOICES } from '../options/options'
import { printDirective, printValue } from '../print/print'
import type { Run } from '../run'

/**
 * The run, plus the lookups and caches that the merge stage shares. Keys and excerpts are memoized,
 * because one large value may be compared with thousands of other copies.
 */
export interface MergeContext extends Run {
  readonly groups: readonly BlockGroup[]
  /** Returns the same key for two applied directives that mean the same. */
  readonly getDirectiveKey: DirectiveKeyFn
  /** Returns the same key for two values that mean the same. */
  readonly getValueKey: (value: Value) => string
  /** Prints a directive or a value, shortened to fit in a message. */
  readonly printExcerpt: (node: Directive | Value) => string
  /** Returns `undefined` for a directive that has no known definition. */
  readonly isRepeatable: (directiveName: string) => boolean | undefined
  /** Returns what the `fieldConflicts` option says for a member: 'first', 'last' or 'error'. */
  readonly getConflictStrategy: (coordinate: string) => string
  /**
   * The directives that were already reported for conflicting with another on the same member.
   * A directive that moved off a head appears on many fields, but should be reported only once.
   */
  readonly reportedDirectives: Set<Directive>
  /** The hint about all head conflicts of the run. It is created when the first one is reported. */
  allHeadConflictsHint?: Hint
}

export function createMergeContext(groups: readonly BlockGroup[], run: Run): MergeContext {
  const repeatableByName = new Map(Array.from(STANDARD_DIRECTIVES.keys(), (name) => [name, false]))
  for (const { blocks } of groups) {
    const { kind, name } = blocks[0].node
    if (kind !== Kind.DIRECTIVE_DEFINITION) continue
    const isRepeatable = blocks.some(({ node }) => node.repeatable)
    repeatableByName.set(name.value, isRepeatable)
  }
  return combine<Run, Omit<MergeContext, keyof Run>>(run, {
    groups,
    getDirectiveKey: memoize(createDirectiveKeyFn(run.dialect)),
    getValueKey: memoize(getValueKey),
    printExcerpt: memoize((node) =>
      truncate(node.kind === Kind.DIRECTIVE ? printDirective(node) : printValue(node)),
    ),
    isRepeatable: (name) =>
      repeatableByName.get(name) ?? run.dialect.getDirectiveTraits(name)?.repeatable,
    getConflictStrategy: memoize((coordinate: string) => resolveConflictStrategy(coordinate, run)),
    reportedDirectives: new Set(),
  })
}

/** The `fieldConflicts` option may be the user's function, which can throw or return anything. */
function resolveConflictStrategy(coordinate: string, { settings, report }: Run): string {
  const { fieldConflicts } = settings
  if (typeof fieldConflicts === 'string') return fieldConflicts
  let outcome: string
  try {
    const strategy = fieldConflicts(coordinate)
    if (CHOICES.fieldConflicts.includes(strategy)) return strategy
    outcome = `returned ${describeValue(strategy)}`
  } catch (error) {
    outcome = `threw "${getErrorMessage(error)}"`
  }
  report.error({
    code: 'invalid-option',
    message: `The function "fieldConflicts" ${outcome} for ${coordinate}.`,
    at: [createNamedLocation('the options', 'fieldConflicts')],
    hint: `Return 'first', 'last' or 'error'.`,
  })
  return 'error'
}
