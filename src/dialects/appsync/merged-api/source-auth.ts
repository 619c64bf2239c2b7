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
import { expandNestedBlocks } from '../../../core/model/block'
import { shouldPreserveAccess, type BlockGroup } from '../../../core/model/block-group'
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
import type { AppSyncSettings, AuthMode } from '../options'

/** The default mode that some blocks were written for, if it is not that of the composed API. */
interface ForeignDefault {
  readonly auth: AuthDirectives
  /** The blocks of one object type, from one API. */
  readonly blocks: readonly Block[]
  /** If not, the fields are left without a directive, and the audit reports their change of mode. */
  readonly shouldMove: boolean
}

/**
 * Adds the directive of each source API's default mode to the fields that rely on that mode.
 * Returns the auth of the affected blocks, which the audit treats as their declared access.
 */
export function applySourceAuth(
  blocks: readonly Block[],
  modeBySourceApi: Readonly<Record<string, AuthMode>>,
  run: Run,
  comparer: AccessComparer,
): SourceAuthByBlock {
  // If the option names several of the enclosing fragments, the innermost one wins.
  const findSourceApi = memoize(
    (source: FragmentSource) =>
      getEnclosingFragments(source).find(({ name }) => Object.hasOwn(modeBySourceApi, name))?.name,
  )
  const defaults = [...groupBy(blocks, ({ source }) => findSourceApi(source))].flatMap(
    ([apiName, apiBlocks]) => {
      const mode = apiName === undefined ? undefined : modeBySourceApi[apiName]
      if (apiName === undefined || mode === undefined) return []
      const auth = createModeAuth(mode, createOptionLocation(apiName))
      const objectBlocks = apiBlocks.filter(({ node }) => isObjectType(node))
      return Array.from(
        groupBy(objectBlocks, ({ node }) => node.name.value).values(),
        (typeBlocks) => ({ auth, blocks: typeBlocks, shouldMove: true }),
      )
    },
  )
  return applyForeignDefaults(defaults, run, comparer)
}

/**
 * Treats a nested `Schemax` whose `defaultAuth` differs from this run's as a source API. Its fields
 * get the directive of their own default mode only where access is being preserved.
 */
export function applyNestedDefaults(
  groups: readonly BlockGroup[],
  defaultAuth: AuthMode,
  run: Run,
  comparer: AccessComparer,
): SourceAuthByBlock {
  const defaults = groups.flatMap((group) => {
    const nestedBlocks = group.blocks.filter(({ nested, node }) => nested && isObjectType(node))
    if (nestedBlocks.length === 0) return []
    const shouldMove = shouldPreserveAccess(group, run.settings)
    return [...groupBy(nestedBlocks, ({ nested }) => nested?.settings as AppSyncSettings)].flatMap(
      ([{ appsync }, blocks]) => {
        const mode = appsync.defaultAuth ?? defaultAuth
        return mode === defaultAuth
          ? []
          : { auth: createModeAuth(mode, blocks[0].node), blocks, shouldMove }
      },
    )
  })
  return applyForeignDefaults(defaults, run, comparer)
}

function applyForeignDefaults(
  defaults: readonly ForeignDefault[],
  { directiveMoves }: Run,
  comparer: AccessComparer,
): SourceAuthByBlock {
  const authByBlock = new Map<Block, readonly AuthDirectives[]>()
  for (const { auth: defaultAuth, blocks, shouldMove } of defaults) {
    // A source API is a complete schema, so its extensions inherit only from its own definitions.
    const findInheritedAuth = createInheritedAuthLookup(blocks)
    for (const block of new Set([...blocks, ...expandNestedBlocks(blocks)])) {
      const writtenCandidates = inheritsAuth(block)
        ? findInheritedAuth(block)
        : [getAuthDirectives(block.written)]
      if (writtenCandidates.every((auth) => auth.length > 0)) continue
      const candidates = writtenCandidates.map((auth) => (auth.length > 0 ? auth : defaultAuth))
      authByBlock.set(block, candidates)
      // If the block's definitions disagree, its fields are left as they are for the audit.
      if (
        !shouldMove ||
        block.inner ||
        candidates.some((auth) => comparer.areDifferent(auth, defaultAuth))
      )
        continue
      directiveMoves.addToFields(block, {
        directives: defaultAuth,
        isOverriddenBy: isAuthDirective,
      })
    }
  }
  return authByBlock
}

function createModeAuth(mode: AuthMode, { origin, offset }: Located): AuthDirectives {
  return [{ kind: Kind.DIRECTIVE, name: createName(`aws_${mode}`), origin, offset }]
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
