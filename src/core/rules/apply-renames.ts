import { Kind } from 'graphql/language/kinds'
import { getOrAdd } from '../../util/collections'
import type { Report } from '../diagnostics/report'
import type { Block } from '../model/nodes'
import { getDefinitionKey } from '../model/nodes'
import { renameBlock, renameDirectives, renameReferences, type Renames } from '../model/rename'
import type { Run } from '../run'
import { createInvalidRuleError } from './invalid-rule'
import { getMatchingFragmentNames } from './match'
import type { ResolvedRule } from './resolve-rule'

/**
 * Maps a rule's `in` to its renames. The key `undefined` is for rules that apply to all fragments.
 */
type RenamesByFragment = Map<string | undefined, Map<string, string>>

/**
 * Renames the blocks, and every reference to them. All renames happen at once, so two types can
 * swap names.
 */
export function applyRenames(
  blocks: readonly Block[],
  rules: readonly ResolvedRule[],
  { directiveMoves, report }: Run,
): void {
  const byFragment = collectRenames(rules, report)
  if (byFragment.size === 0) return
  const renamesDirectives = rules.some(({ head }) => head.kind === Kind.DIRECTIVE_DEFINITION)
  for (const block of blocks) {
    const renames = combineRenames(getMatchingFragmentNames(block.source), byFragment)
    if (!renames) continue
    renameBlock(block, renames)
    if (renamesDirectives) block.renames = renames
    const innerMoves = block.nested?.innerBlocks.flatMap(({ inner }) => inner?.moves ?? []) ?? []
    for (const move of [...innerMoves, ...directiveMoves.getMoves(block)])
      renameDirectives(move, renames)
  }
  for (const { head, isExplicit, fragmentName } of rules) {
    const renames = combineRenames([fragmentName, undefined], byFragment)
    if (isExplicit && renames) renameReferences(head, renames)
  }
}

function collectRenames(rules: readonly ResolvedRule[], report: Report): RenamesByFragment {
  const byFragment: RenamesByFragment = new Map()
  for (const { head, blocks, fragmentName, position } of rules) {
    const name = head.name.value
    for (const block of blocks) {
      if (block.node.name.value === name) continue
      const renames = getOrAdd(byFragment, fragmentName, () => new Map<string, string>())
      const key = getDefinitionKey(block.node)
      const earlier = getOrAdd(renames, key, () => name)
      if (earlier === name) continue
      const message = `${key} is renamed to ${name} here, and to ${earlier} by an earlier rule.`
      report.error(
        createInvalidRuleError(
          position,
          message,
          `Limit each rule to its own fragment, with in: 'name'.`,
          block,
        ).problem,
      )
    }
  }
  return byFragment
}

/** If rules for several enclosing fragments rename one type, the innermost fragment wins. */
function combineRenames(
  fragmentNames: readonly (string | undefined)[],
  byFragment: RenamesByFragment,
): Renames | undefined {
  const maps = fragmentNames.flatMap((fragmentName) => byFragment.get(fragmentName) ?? [])
  return maps.length === 0 ? undefined : (key) => maps.find((map) => map.has(key))?.get(key)
}
