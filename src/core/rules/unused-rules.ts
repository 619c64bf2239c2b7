import { NameSuggester } from '../../util/suggest'
import { quote } from '../../util/text'
import { createNamedLocation } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import type { Rule } from '../model/block-group'
import type { Block } from '../model/nodes'
import { ruleName } from '../options/rules'
import { headOf, scopesOf } from './match'

export function warnOfUnusedRules(
  blocks: readonly Block[],
  unused: readonly Rule[],
  report: Report,
): void {
  if (unused.length === 0) return
  const scopes = new Set(blocks.flatMap(({ source }) => scopesOf(source)))
  const fragments = new NameSuggester([...scopes].filter((scope) => scope !== undefined))
  const heads = new NameSuggester(new Set(blocks.filter(({ inline }) => !inline).map(headOf)))
  for (const { position, def, in: scope } of unused) {
    let hint: string | undefined
    if (scope !== undefined && !scopes.has(scope)) {
      hint =
        fragments.suggestName(scope) ??
        `No fragment has that name. Name one with fragment(${quote(scope)}, …items).`
    } else if (typeof def === 'string') {
      hint = heads.suggestName(def)
    }
    report.warn({
      code: 'unused-rule',
      message: `${ruleName(position)} is unused: ${typeof def === 'string' ? quote(def) : String(def)} matches no head${scope === undefined ? '' : ` in ${quote(scope)}`} that an earlier rule has not taken.`,
      at: [createNamedLocation(ruleName(position))],
      hint:
        hint ??
        'Correct its "def", or remove it. A string must equal a whole head, directives included.',
    })
  }
}
