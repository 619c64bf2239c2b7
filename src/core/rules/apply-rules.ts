import { Kind } from 'graphql/language/kinds'
import type { Dialect } from '../dialect'
import { groupBy } from '../../util/collections'
import { groupByName, type Group, type Rule } from '../model/block-group'
import { NONE } from '../model/nodes'
import { isRenamed, type Part } from '../model/block'
import { STANDARD_TYPES } from '../model/standard'
import type { Run } from '../run'
import { applyHead } from './apply-head'
import { foldOf, type Fold } from './fold'
import { followRenames } from './follow-renames'
import { matchRules } from './match'
import { nameInlineTypes } from './name-inline-types'
import { withRuledHeads } from './ruled-heads'
import { lendScopedDirectives, moveScopedDirectives } from '../directives/scoped-directives'
import { warnOfUnusedRules } from './unused-rules'

/** Settles heads and names while the fragments are still apart, and gathers the parts of each name. */
export function applyRules(parts: readonly Part[], run: Run): Group[] {
  const { settings, report } = run
  const rules = settings.typeResolutions.map((rule, position): Rule => ({ ...rule, position }))
  const ruling = matchRules(parts, rules)
  if (moveScopedDirectives(parts, ruling, run)) {
    // A rule may name a head as it was written, or as it is without what has moved.
    for (const [part, rule] of matchRules(parts, rules))
      if (rule.position < (ruling.get(part)?.position ?? Infinity)) ruling.set(part, rule)
  }
  const taken = groupBy(ruling.size > 0 ? parts : NONE, (part) => ruling.get(part))
  warnOfUnusedRules(
    parts,
    rules.filter((rule) => !taken.has(rule)),
    report,
  )

  const folds = new Map<Rule, Fold>()
  for (const rule of rules) {
    if (rule.preserveAccess || rule.mergeDirectives) continue
    const fold = report.attempt(() => foldOf(rule, taken.get(rule) ?? NONE, report))
    if (fold) folds.set(rule, fold)
  }
  followRenames(parts, [...folds.values()], run)
  for (const fold of folds.values()) applyHead(fold, report)

  const kept = parts.filter((part) => !isRenamedToBuiltIn(part, run.dialect))
  nameInlineTypes(kept, settings, report)
  const named = groupByName(kept, ruling)
  const groups = ruling.size === 0 ? named : named.map((one) => withRuledHeads(one, folds, run))
  for (const group of groups) lendScopedDirectives(group, run)
  return groups
}

function isRenamedToBuiltIn(part: Part, dialect: Dialect): boolean {
  const { kind, name } = part.node
  if (kind !== Kind.SCALAR_TYPE_DEFINITION || !isRenamed(part)) return false
  return STANDARD_TYPES.has(name.value) || dialect.supplies(name.value)
}
