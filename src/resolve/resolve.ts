import { Kind } from 'graphql'
import { builtInScalars } from '../appsync/built-ins'
import { Speller } from '../diagnostics/nearest'
import { placeNamed } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { quote } from '../diagnostics/wording'
import { uniqueBy } from '../model/collections'
import { STANDARD_TYPES } from '../model/names'
import { NONE } from '../model/nodes'
import { groupByName, type Part } from '../model/part'
import { ruleName } from '../options/rules'
import type { Settings } from '../options/settings'
import { printDirective } from '../print/print'
import { applyHead } from './apply-head'
import { foldOf, type Fold } from './fold'
import { headOf, matchRules, scopesOf } from './match'
import { followRenames } from './renames'

/** Applies the type resolutions, while the fragments are still apart. */
export function resolve(parts: Part[], settings: Settings, report: Report): Part[] {
  const rules = settings.typeResolutions
  if (rules.length === 0) return parts
  const matches = matchRules(parts, rules)
  warnOfUnusedRules(parts, matches, settings, report)

  const folds: Fold[] = []
  const pools: Part[][] = []
  for (const [position, rule] of rules.entries()) {
    const matched = matches[position] ?? []
    if (rule.preserveAccess) {
      for (const part of matched) part.preserve = true
    } else if (rule.mergeDirectives) {
      pools.push(matched)
    } else {
      const fold = report.attempt(() => foldOf(rule, position, matched, report))
      if (fold) folds.push(fold)
    }
  }
  followRenames(parts, folds, report)
  for (const fold of folds) {
    report.attempt(() => {
      applyHead(fold, report)
    })
  }
  for (const group of pools.flatMap(groupByName)) poolDirectives(group)

  const builtIns = builtInScalars(settings.target)
  return parts.filter(({ node: { kind, name }, formerName }) => {
    const isRenamedScalar = kind === Kind.SCALAR_TYPE_DEFINITION && formerName !== undefined
    return !(isRenamedScalar && (STANDARD_TYPES.has(name.value) || builtIns.has(name.value)))
  })
}

function poolDirectives(parts: readonly Part[]): void {
  if (parts.length < 2) return
  const pooled = uniqueBy(
    parts.flatMap(({ node }) => node.directives ?? NONE),
    printDirective,
  )
  for (const { node } of parts) node.directives = pooled
}

function warnOfUnusedRules(
  parts: readonly Part[],
  matches: readonly Part[][],
  settings: Settings,
  report: Report,
): void {
  if (matches.every((matched) => matched.length > 0)) return
  const scopes = new Set(parts.flatMap(({ source }) => scopesOf(source)))
  const fragments = new Speller([...scopes].filter((scope) => scope !== undefined))
  const heads = new Speller(new Set(parts.filter(({ inline }) => !inline).map(headOf)))
  for (const [position, { def, in: scope }] of settings.typeResolutions.entries()) {
    if (matches[position]?.length) continue
    let hint: string | undefined
    if (scope !== undefined && !scopes.has(scope)) {
      hint =
        fragments.suggest(scope) ??
        `No fragment has that name. Name one with fragment(${quote(scope)}, …items).`
    } else if (typeof def === 'string') {
      hint = heads.suggest(def)
    }
    report.warn({
      code: 'unused-rule',
      message: `${ruleName(position)} is unused: ${typeof def === 'string' ? quote(def) : String(def)} matches no head${scope === undefined ? '' : ` in ${quote(scope)}`} that an earlier rule has not taken.`,
      at: [placeNamed(ruleName(position))],
      hint:
        hint ??
        'Correct its "def", or remove it. A string must equal a whole head, directives included.',
    })
  }
}
