import { Kind } from 'graphql/language/kinds'
import type { Dialect } from '../dialect'
import { concatenate, groupBy, uniqueBy } from '../model/collections'
import { groupByName, ownHeadOf, type Group, type Head, type Rule } from '../model/group'
import { NONE, type Definition } from '../model/nodes'
import { definersOf, isRenamed, type Part, type Parts } from '../model/part'
import { STANDARD_TYPES } from '../model/standard'
import { printDirective } from '../print/print'
import type { Run } from '../run'
import { applyHead } from './apply-head'
import { foldOf, type Fold } from './fold'
import { matchRules } from './match'
import { nameInlineTypes } from './name-inline-types'
import { followRenames } from './renames'
import { lendScopedDirectives, moveScopedDirectives, moveScopedIn } from './scoped-directives'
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
  for (const rule of rules.filter(
    ({ preserveAccess, mergeDirectives }) => !preserveAccess && !mergeDirectives,
  )) {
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

/** A rule sets one head for all the blocks that it took. */
function withRuledHeads(group: Group, folds: ReadonlyMap<Rule, Fold>, run: Run): Group {
  const { parts, ruling } = group
  const sharing = groupBy(parts, (part) => {
    const rule = ruling.get(part)
    return rule && !rule.preserveAccess ? rule : part
  })
  const heads = Array.from(sharing, ([setter, blocks]): Head => {
    if ('node' in setter) return ownHeadOf(setter)
    const fold = folds.get(setter)
    const { directives, interfaces } = fold?.head ?? pooledHeadOf(blocks)
    const parents =
      (fold?.isSpelt ? fold.head.parents : undefined) ??
      concatenate(blocks, ({ node }) => node.parents)
    return { node: { ...definersOf(blocks)[0].node, directives, interfaces, parents }, blocks }
  })
  const ruled = { parts, heads, ruling }
  if (mayDifferAnew(ruled, folds)) moveScopedIn(ruled, run)
  return ruled
}

/** Whether rules joined two types, spelt a head, or renamed a directive on one. */
function mayDifferAnew({ parts, ruling }: Group, folds: ReadonlyMap<Rule, Fold>): boolean {
  return parts.some((part) => {
    const { node, written } = part
    const rule = ruling.get(part)
    if (written.name.value !== parts[0].written.name.value) return true
    if (rule && folds.get(rule)?.isSpelt) return true
    const names = new Set(written.directives?.map(({ name }) => name.value))
    return node.directives?.some(({ name }) => !names.has(name.value))
  })
}

function pooledHeadOf(blocks: Parts): Pick<Definition, 'directives' | 'interfaces'> {
  const directives = concatenate(blocks, ({ node }) => node.directives)
  return {
    directives: blocks.length === 1 ? directives : uniqueBy(directives, printDirective),
    interfaces: concatenate(blocks, ({ node }) => node.interfaces),
  }
}
