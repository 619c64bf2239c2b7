import { placeNamed } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { Speller } from '../../util/suggest'
import { quote } from '../../util/text'
import type { Rule } from '../model/block-group'
import type { Part } from '../model/block'
import { ruleName } from '../options/rules'
import { headOf, scopesOf } from './match'

export function warnOfUnusedRules(
  parts: readonly Part[],
  unused: readonly Rule[],
  report: Report,
): void {
  if (unused.length === 0) return
  const scopes = new Set(parts.flatMap(({ source }) => scopesOf(source)))
  const fragments = new Speller([...scopes].filter((scope) => scope !== undefined))
  const heads = new Speller(new Set(parts.filter(({ inline }) => !inline).map(headOf)))
  for (const { position, def, in: scope } of unused) {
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
