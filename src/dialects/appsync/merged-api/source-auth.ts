// Implements the `sourceAuth` option. A source API can have a different default mode from its
// Merged API, so AWS adds that mode's directive to each field that relies on the default.
//
// With `sourceAuth: { billing: 'iam' }`, the fragment named "billing"
//
//   type Query { pay: Int, rates: Int @aws_api_key }
//
// becomes
//
//   type Query { pay: Int @aws_iam, rates: Int @aws_api_key }

import { Kind } from 'graphql/language/kinds'
import {
  createNamedLocation,
  getEnclosingFragments,
  type FragmentSource,
  type Located,
} from '../../../core/diagnostics/origin'
import type { Report } from '../../../core/diagnostics/report'
import { createName, isObjectType, type Block } from '../../../core/model/nodes'
import type { Run } from '../../../core/run'
import { groupBy, memoize } from '../../../util/collections'
import { NameSuggester } from '../../../util/suggest'
import { quote } from '../../../util/text'
import type { AccessComparer } from '../access-comparer'
import {
  createInheritedAuthLookup,
  inheritsAuth,
  type SourceAuthByBlock,
} from '../audit/declared-access'
import { getAuthDirectives, isAuthDirective, type AuthDirectives } from '../auth'
import type { AuthMode } from '../options'

/**
 * Adds the directive of each source API's default mode to the fields that rely on that mode.
 * Returns the auth of the affected blocks, which the audit treats as their declared access.
 */
export function applySourceAuth(
  blocks: readonly Block[],
  modeBySourceApi: Readonly<Record<string, AuthMode>>,
  { directiveMoves }: Run,
  comparer: AccessComparer,
): SourceAuthByBlock {
  const authByBlock = new Map<Block, readonly AuthDirectives[]>()
  // If the option names several of the enclosing fragments, the innermost one wins.
  const findSourceApi = memoize(
    (source: FragmentSource) =>
      getEnclosingFragments(source).find(({ name }) => Object.hasOwn(modeBySourceApi, name))?.name,
  )
  for (const [apiName, apiBlocks] of groupBy(blocks, ({ source }) => findSourceApi(source))) {
    if (apiName === undefined) continue
    const directiveName = createName(`aws_${modeBySourceApi[apiName]}`)
    const defaultAuth: AuthDirectives = [
      { kind: Kind.DIRECTIVE, name: directiveName, ...createOptionLocation(apiName) },
    ]
    const objectBlocks = apiBlocks.filter(({ node }) => isObjectType(node))
    for (const typeBlocks of groupBy(objectBlocks, ({ node }) => node.name.value).values()) {
      // A source API is a complete schema, so its extensions inherit only from its own definitions.
      const findInheritedAuth = createInheritedAuthLookup(typeBlocks)
      for (const block of typeBlocks) {
        const writtenCandidates = inheritsAuth(block)
          ? findInheritedAuth(block)
          : [getAuthDirectives(block.written)]
        if (writtenCandidates.every((auth) => auth.length > 0)) continue
        const candidates = writtenCandidates.map((auth) => (auth.length > 0 ? auth : defaultAuth))
        authByBlock.set(block, candidates)
        // If the block's definitions disagree, its fields are left as they are for the audit.
        if (candidates.some((auth) => comparer.areDifferent(auth, defaultAuth))) continue
        directiveMoves.addToFields(block, {
          directives: defaultAuth,
          isOverriddenBy: isAuthDirective,
        })
      }
    }
  }
  return authByBlock
}

/** Reports each key of `sourceAuth` that is not the name of a fragment with definitions. */
export function checkSourceApiNames(
  blocks: readonly Block[],
  apiNames: readonly string[],
  report: Report,
): void {
  const sources = [...new Set(blocks.map(({ source }) => source))]
  const fragmentNames = new Set(sources.flatMap(getEnclosingFragments).map(({ name }) => name))
  const suggester = new NameSuggester(fragmentNames)
  for (const name of apiNames) {
    if (fragmentNames.has(name)) continue
    report.ignorableError({
      code: 'invalid-option',
      message: `"sourceAuth" names ${quote(name)}, but no fragment with definitions has that name.`,
      at: [createOptionLocation(name)],
      hint:
        suggester.suggestName(name) ??
        `Give a fragment that name with fragment(${quote(name)}, …items). A file's name is its path.`,
    })
  }
}

function createOptionLocation(apiName: string): Located {
  return createNamedLocation('"appsync"', `sourceAuth.${apiName}`)
}
