// The stage between reading and merging. It applies the user's type resolutions while each block is
// still separate, so that a rule can rename a type in just one fragment.

import { Kind } from 'graphql/language/kinds'
import { groupBy } from '../../util/collections'
import type { Dialect } from '../dialect'
import {
  moveScopedDirectives,
  passScopedDirectivesToInlineTypes,
} from '../directives/scoped-directives'
import { isRenamed } from '../model/block'
import { groupBlocksByName, type BlockGroup, type Rule } from '../model/block-group'
import { EMPTY, type Block } from '../model/nodes'
import { STANDARD_TYPES } from '../model/standard'
import { runDeferredChecks } from '../read/pairs/deferred-checks'
import type { Run } from '../run'
import { applyHead } from './apply-head'
import { applyRenames } from './apply-renames'
import { matchRules } from './match'
import { nameInlineTypes } from './name-inline-types'
import { resolveRule, type ResolvedRule } from './resolve-rule'
import { applyRuleHeads } from './rule-heads'
import { reportUnusedRules } from './unused-rules'

/** Settles the head and the name of every block, and then groups the blocks by name. */
export function applyRules(blocks: readonly Block[], run: Run): BlockGroup[] {
  const { settings, report } = run
  runDeferredChecks(blocks, run)
  const ownCount = settings.typeResolutions.length
  const rules = [...settings.typeResolutions, ...(settings.outer?.rules ?? EMPTY)].map(
    (rule, position): Rule => ({ ...rule, position, isInherited: position >= ownCount }),
  )
  const matchedRules = matchRules(blocks, rules)
  if (moveScopedDirectives(blocks, matchedRules, run)) {
    // A rule may match a head as it was written, or as it is now without the moved directives.
    for (const [block, rule] of matchRules(blocks, rules))
      if (rule.position < (matchedRules.get(block)?.position ?? Infinity))
        matchedRules.set(block, rule)
  }
  const blocksByRule = groupBy(matchedRules.size > 0 ? blocks : EMPTY, (block) =>
    matchedRules.get(block),
  )
  reportUnusedRules(
    blocks,
    rules.filter((rule) => !rule.isInherited && !blocksByRule.has(rule)),
    report,
  )

  const resolvedRules = new Map<Rule, ResolvedRule>()
  for (const rule of rules) {
    if (rule.preserveAccess || rule.mergeDirectives) continue
    const resolved = report.attempt(() =>
      resolveRule(rule, blocksByRule.get(rule) ?? EMPTY, report),
    )
    if (resolved) resolvedRules.set(rule, resolved)
  }
  applyRenames(blocks, [...resolvedRules.values()], run)
  for (const resolved of resolvedRules.values()) applyHead(resolved, report)

  const kept = blocks.filter((block) => !isRenamedToBuiltIn(block, run.dialect))
  nameInlineTypes(kept, settings, report)
  const named = groupBlocksByName(kept, matchedRules)
  const groups =
    matchedRules.size === 0 ? named : named.map((one) => applyRuleHeads(one, resolvedRules, run))
  for (const group of groups) passScopedDirectivesToInlineTypes(group, run)
  return groups
}

/** After a rule renames `scalar Date` to a built-in scalar, its definition is no longer needed. */
function isRenamedToBuiltIn(block: Block, dialect: Dialect): boolean {
  const { kind, name } = block.node
  if (kind !== Kind.SCALAR_TYPE_DEFINITION || !isRenamed(block)) return false
  return STANDARD_TYPES.has(name.value) || dialect.isBuiltIn(name.value)
}
