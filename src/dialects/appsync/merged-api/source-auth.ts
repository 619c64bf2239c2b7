import { Kind } from 'graphql/language/kinds'
import { outwardFrom, placeNamed, type Placed, type Source } from '../../../core/diagnostics/origin'
import type { Report } from '../../../core/diagnostics/report'
import { Speller } from '../../../util/suggest'
import { quote } from '../../../util/text'
import { groupBy, memoize } from '../../../util/collections'
import { isObject, nameNode } from '../../../core/model/nodes'
import type { Part } from '../../../core/model/block'
import type { Run } from '../../../core/run'
import type { AccessComparer } from '../access-comparer'
import { takesDefinitions, writtenAuthLender, type SourceAuth } from '../audit/claims'
import { authOf, isAuth, type Auth } from '../auth'
import type { AuthMode } from '../options'

/** Gives the bare fields of each source API the directive of that API's default mode. */
export function applySourceAuth(
  parts: readonly Part[],
  modes: Readonly<Record<string, AuthMode>>,
  { moves }: Run,
  access: AccessComparer,
): SourceAuth {
  const given = new Map<Part, readonly Auth[]>()
  const apiOf = memoize(
    (source: Source) => outwardFrom(source).find(({ name }) => Object.hasOwn(modes, name))?.name,
  )
  for (const [api, own] of groupBy(parts, ({ source }) => apiOf(source))) {
    if (api === undefined) continue
    const directives: Auth = [
      { kind: Kind.DIRECTIVE, name: nameNode(`aws_${modes[api]}`), ...placeOf(api) },
    ]
    // A source API stands alone, so an extension takes nothing from the definitions of another.
    for (const blocks of groupBy(
      own.filter(({ node }) => isObject(node)),
      ({ node }) => node.name.value,
    ).values()) {
      const ofDefinitions = writtenAuthLender(blocks)
      for (const block of blocks) {
        const answers = takesDefinitions(block) ? ofDefinitions(block) : [authOf(block.written)]
        if (answers.every((auth) => auth.length > 0)) continue
        const spelt = answers.map((auth) => (auth.length > 0 ? auth : directives))
        given.set(block, spelt)
        if (!spelt.some((auth) => access.differ(auth, directives)))
          moves.give(block, { directives, yieldsTo: isAuth })
      }
    }
  }
  return given
}

export function checkSourceNames(
  parts: readonly Part[],
  names: readonly string[],
  report: Report,
): void {
  const sources = [...new Set(parts.map(({ source }) => source))]
  const known = new Set(sources.flatMap(outwardFrom).map(({ name }) => name))
  const speller = new Speller(known)
  for (const name of names.filter((given) => !known.has(given))) {
    report.invalid({
      code: 'invalid-option',
      message: `"sourceAuth" names ${quote(name)}, but no fragment with definitions has that name.`,
      at: [placeOf(name)],
      hint:
        speller.suggest(name) ??
        `Name one with fragment(${quote(name)}, …items). A file's name is its path.`,
    })
  }
}

function placeOf(api: string): Placed {
  return placeNamed('"appsync"', `sourceAuth.${api}`)
}
