import { Kind } from 'graphql/language/kinds'
import { getEditDistance, NameSuggester } from '../../util/suggest'
import { createNamedLocation } from '../diagnostics/origin'
import { expandNestedBlocks } from '../model/block'
import type { MergedGroup } from '../model/block-group'
import { EMPTY, type Declaration } from '../model/nodes'
import { forEachDeclaration } from '../model/walk'
import type { DirectiveListName } from './categories'
import type { DirectiveContext } from './context'

const OPTIONS: readonly DirectiveListName[] = ['scopedDirectives', 'authDirectives']

/**
 * A mistyped name in one of these options silently turns its protection off. An unused name is not
 * a mistake by itself, because several schemas may share their options.
 */
export function reportMisspeltDirectives(
  types: readonly MergedGroup[],
  { settings, report }: DirectiveContext,
): void {
  const listedNames = new Set(OPTIONS.flatMap((option) => settings[option]))
  if (listedNames.size === 0) return
  const { applied, defined } = collectDirectiveNames(types)
  const suggester = new NameSuggester([...applied].filter((name) => !listedNames.has(name)))

  for (const option of OPTIONS) {
    for (const [index, name] of settings[option].entries()) {
      const nearest =
        applied.has(name) || defined.has(name) ? undefined : suggester.findNearest(name)
      if (nearest === undefined || !isLikelyTypo(name, nearest)) continue
      report.warn({
        code: 'misspelt-directive',
        message: `"${option}" lists @${name}, which the schema never uses, but the schema does use @${nearest}.`,
        at: [createNamedLocation('the options', `${option}.${index}`)],
        hint: `Did you mean "${nearest}"?`,
      })
    }
  }
}

/** This is stricter than a suggestion for an unknown name, so that `auth` is not taken for `path`. */
function isLikelyTypo(name: string, other: string): boolean {
  const maxDistance = Math.max(1, Math.floor(name.length / 4))
  return getEditDistance(name.toLowerCase(), other.toLowerCase(), maxDistance) <= maxDistance
}

function collectDirectiveNames(
  types: readonly MergedGroup[],
): Record<'applied' | 'defined', Set<string>> {
  const applied = new Set<string>()
  const defined = new Set<string>()
  const addNames = ({ directives = EMPTY }: Pick<Declaration, 'directives'>): void => {
    for (const { name } of directives) applied.add(name.value)
  }
  for (const { node, blocks } of types) {
    if (node.kind === Kind.DIRECTIVE_DEFINITION) defined.add(node.name.value)
    forEachDeclaration(node, addNames)
    // A rule may have discarded the only head that had the directive.
    for (const { written } of expandNestedBlocks(blocks)) addNames(written)
  }
  return { applied, defined }
}
