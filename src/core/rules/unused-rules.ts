import { NameSuggester } from '../../util/suggest'
import { quote } from '../../util/text'
import { createNamedLocation } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import type { Rule } from '../model/block-group'
import type { Block } from '../model/nodes'
import { getRuleName } from '../options/rules'
import { getHeadText, getMatchingFragmentNames } from './match'

export function reportUnusedRules(
  blocks: readonly Block[],
  unused: readonly Rule[],
  report: Report,
): void {
  if (unused.length === 0) return
  const fragmentNames = new Set(blocks.flatMap(({ source }) => getMatchingFragmentNames(source)))
  const fragments = new NameSuggester(
    [...fragmentNames].filter((fragmentName) => fragmentName !== undefined),
  )
  const heads = new NameSuggester(new Set(blocks.filter(({ inline }) => !inline).map(getHeadText)))
  for (const { position, def, in: fragmentName } of unused) {
    let hint: string | undefined
    if (fragmentName !== undefined && !fragmentNames.has(fragmentName)) {
      hint =
        fragments.suggestName(fragmentName) ??
        `No fragment has that name. Name one with fragment(${quote(fragmentName)}, …items).`
    } else if (typeof def === 'string') {
      hint = heads.suggestName(def)
    }
    report.warn({
      code: 'unused-rule',
      message: `${getRuleName(position)} is unused: ${typeof def === 'string' ? quote(def) : String(def)} matches no head${fragmentName === undefined ? '' : ` in ${quote(fragmentName)}`} that an earlier rule has not taken.`,
      at: [createNamedLocation(getRuleName(position))],
      hint:
        hint ??
        'Correct its "def", or remove it. A string must equal a whole head, directives included.',
    })
  }
}
