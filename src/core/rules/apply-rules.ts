import { Kind } from 'graphql/language/kinds'
import { groupBy } from '../../util/collections'
import type { Dialect } from '../dialect'
import { lendScopedDirectives, moveScopedDirectives } from '../directives/scoped-directives'
import { isRenamed } from '../model/block'
import { groupBlocksByName, type BlockGroup, type Rule } from '../model/block-group'
import { EMPTY, type Block } from '../model/nodes'
import { STANDARD_TYPES } from '../model/standard'
import type { Run } from '../run'
import { applyHead } from './apply-head'
import { foldOf, type Fold } from './fold'
import { followRenames } from './follow-renames'
import { matchRules } from './match'
import { nameInlineTypes } from './name-inline-types'
import { withRuledHeads } from './ruled-heads'
import { warnOfUnusedRules } from './unused-rules'

/** Settles heads and names while the fragments are still apart, and gathers the parts of each name. */
export function applyRules(blocks: readonly Block[], run: Run): BlockGroup[] {
  const { settings, report } = run
  const rules = settings.typeResolutions.map((rule, position): Rule => ({ ...rule, position }))
  const matchedRules = matchRules(blocks, rules)
  if (moveScopedDirectives(blocks, matchedRules, run)) {
    // A rule may name a head as it was written, or as it is without what has moved.
    for (const [block, rule] of matchRules(blocks, rules))
      if (rule.position < (matchedRules.get(block)?.position ?? Infinity))
        matchedRules.set(block, rule)
  }
  const taken = groupBy(matchedRules.size > 0 ? blocks : EMPTY, (block) => matchedRules.get(block))
  warnOfUnusedRules(
    blocks,
    rules.filter((rule) => !taken.has(rule)),
    report,
  )

  const folds = new Map<Rule, Fold>()
  for (const rule of rules) {
    if (rule.preserveAccess || rule.mergeDirectives) continue
    const fold = report.attempt(() => foldOf(rule, taken.get(rule) ?? EMPTY, report))
    if (fold) folds.set(rule, fold)
  }
  followRenames(blocks, [...folds.values()], run)
  for (const fold of folds.values()) applyHead(fold, report)

  const kept = blocks.filter((block) => !isRenamedToBuiltIn(block, run.dialect))
  nameInlineTypes(kept, settings, report)
  const named = groupBlocksByName(kept, matchedRules)
  const groups =
    matchedRules.size === 0 ? named : named.map((one) => withRuledHeads(one, folds, run))
  for (const group of groups) lendScopedDirectives(group, run)
  return groups
}

function isRenamedToBuiltIn(block: Block, dialect: Dialect): boolean {
  const { kind, name } = block.node
  if (kind !== Kind.SCALAR_TYPE_DEFINITION || !isRenamed(block)) return false
  return STANDARD_TYPES.has(name.value) || dialect.isBuiltIn(name.value)
}
