import { getOrAdd } from '../../util/collections'
import type { Report } from '../diagnostics/report'
import type { Block } from '../model/nodes'
import { getDefinitionKey } from '../model/nodes'
import { renameBlock, renameDirectives, renameReferences, type Renames } from '../model/rename'
import type { Run } from '../run'
import type { Fold } from './fold'
import { invalidRule } from './invalid-rule'
import { scopesOf } from './match'

type RenamesByScope = Map<string | undefined, Map<string, string>>

/** Follows every new name through all parts. Renames happen at once, so two types can swap names. */
export function followRenames(
  blocks: readonly Block[],
  folds: readonly Fold[],
  { directiveMoves: moves, report }: Run,
): void {
  const byScope = collectRenames(folds, report)
  if (byScope.size === 0) return
  for (const block of blocks) {
    const renames = renamesIn(scopesOf(block.source), byScope)
    if (!renames) continue
    renameBlock(block, renames)
    for (const move of moves.getMoves(block)) renameDirectives(move, renames)
  }
  for (const { head, isSpelt, scope } of folds) {
    const renames = renamesIn([scope, undefined], byScope)
    if (isSpelt && renames) renameReferences(head, renames)
  }
}

function collectRenames(folds: readonly Fold[], report: Report): RenamesByScope {
  const byScope: RenamesByScope = new Map()
  for (const { head, blocks, scope, position } of folds) {
    const name = head.name.value
    for (const block of blocks) {
      if (block.node.name.value === name) continue
      const renames = getOrAdd(byScope, scope, () => new Map<string, string>())
      const key = getDefinitionKey(block.node)
      const earlier = getOrAdd(renames, key, () => name)
      if (earlier === name) continue
      const message = `${key} is renamed to ${name} here, and to ${earlier} by an earlier rule.`
      report.error(
        invalidRule(
          position,
          message,
          `Limit each rule to its own fragment, with in: 'name'.`,
          block,
        ).problem,
      )
    }
  }
  return byScope
}

/** The rule of the innermost fragment wins. */
function renamesIn(
  scopes: readonly (string | undefined)[],
  byScope: RenamesByScope,
): Renames | undefined {
  const maps = scopes.flatMap((scope) => byScope.get(scope) ?? [])
  return maps.length === 0 ? undefined : (key) => maps.find((map) => map.has(key))?.get(key)
}
