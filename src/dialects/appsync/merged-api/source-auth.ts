import { Kind } from 'graphql/language/kinds'
import {
  createNamedLocation,
  getEnclosingFragments,
  type FragmentSource,
  type Located,
} from '../../../core/diagnostics/origin'
import type { Report } from '../../../core/diagnostics/report'
import type { Block } from '../../../core/model/nodes'
import { createName, isObjectType } from '../../../core/model/nodes'
import type { Run } from '../../../core/run'
import { groupBy, memoize } from '../../../util/collections'
import { NameSuggester } from '../../../util/suggest'
import { quote } from '../../../util/text'
import type { AccessComparer } from '../access-comparer'
import { takesDefinitions, writtenAuthLender, type SourceAuth } from '../audit/claims'
import { getAuthDirectives, isAuthDirective, type AuthDirectives } from '../auth'
import type { AuthMode } from '../options'

/** Gives the bare fields of each source API the directive of that API's default mode. */
export function applySourceAuth(
  blocks: readonly Block[],
  modes: Readonly<Record<string, AuthMode>>,
  { directiveMoves: moves }: Run,
  access: AccessComparer,
): SourceAuth {
  const given = new Map<Block, readonly AuthDirectives[]>()
  const apiOf = memoize(
    (source: FragmentSource) =>
      getEnclosingFragments(source).find(({ name }) => Object.hasOwn(modes, name))?.name,
  )
  for (const [api, own] of groupBy(blocks, ({ source }) => apiOf(source))) {
    if (api === undefined) continue
    const directives: AuthDirectives = [
      { kind: Kind.DIRECTIVE, name: createName(`aws_${modes[api]}`), ...placeOf(api) },
    ]
    // A source API stands alone, so an extension takes nothing from the definitions of another.
    for (const blocks of groupBy(
      own.filter(({ node }) => isObjectType(node)),
      ({ node }) => node.name.value,
    ).values()) {
      const ofDefinitions = writtenAuthLender(blocks)
      for (const block of blocks) {
        const answers = takesDefinitions(block)
          ? ofDefinitions(block)
          : [getAuthDirectives(block.written)]
        if (answers.every((auth) => auth.length > 0)) continue
        const spelt = answers.map((auth) => (auth.length > 0 ? auth : directives))
        given.set(block, spelt)
        if (!spelt.some((auth) => access.differ(auth, directives)))
          moves.addToFields(block, { directives, isOverriddenBy: isAuthDirective })
      }
    }
  }
  return given
}

export function checkSourceNames(
  blocks: readonly Block[],
  names: readonly string[],
  report: Report,
): void {
  const sources = [...new Set(blocks.map(({ source }) => source))]
  const known = new Set(sources.flatMap(getEnclosingFragments).map(({ name }) => name))
  const speller = new NameSuggester(known)
  for (const name of names.filter((given) => !known.has(given))) {
    report.ignorableError({
      code: 'invalid-option',
      message: `"sourceAuth" names ${quote(name)}, but no fragment with definitions has that name.`,
      at: [placeOf(name)],
      hint:
        speller.suggestName(name) ??
        `Name one with fragment(${quote(name)}, …items). A file's name is its path.`,
    })
  }
}

function placeOf(api: string): Located {
  return createNamedLocation('"appsync"', `sourceAuth.${api}`)
}
