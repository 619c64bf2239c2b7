import type { Report } from '../diagnostics/report'
import { getOrAdd } from '../../util/collections'
import { keyOf } from '../model/nodes'
import type { Part } from '../model/block'
import { renamePart, renameReferences, renameUses, type Renames } from '../model/rename'
import type { Run } from '../run'
import type { Fold } from './fold'
import { invalidRule } from './invalid-rule'
import { scopesOf } from './match'

type RenamesByScope = Map<string | undefined, Map<string, string>>

/** Follows every new name through all parts. Renames happen at once, so two types can swap names. */
export function followRenames(
  parts: readonly Part[],
  folds: readonly Fold[],
  { moves, report }: Run,
): void {
  const byScope = collectRenames(folds, report)
  if (byScope.size === 0) return
  for (const part of parts) {
    const renames = renamesIn(scopesOf(part.source), byScope)
    if (!renames) continue
    renamePart(part, renames)
    for (const move of moves.of(part)) renameUses(move, renames)
  }
  for (const { head, isSpelt, scope } of folds) {
    const renames = renamesIn([scope, undefined], byScope)
    if (isSpelt && renames) renameReferences(head, renames)
  }
}

function collectRenames(folds: readonly Fold[], report: Report): RenamesByScope {
  const byScope: RenamesByScope = new Map()
  for (const { head, parts, scope, position } of folds) {
    const name = head.name.value
    for (const part of parts) {
      if (part.node.name.value === name) continue
      const renames = getOrAdd(byScope, scope, () => new Map<string, string>())
      const key = keyOf(part.node)
      const earlier = getOrAdd(renames, key, () => name)
      if (earlier === name) continue
      const message = `${key} is renamed to ${name} here, and to ${earlier} by an earlier rule.`
      report.error(
        invalidRule(
          position,
          message,
          `Limit each rule to its own fragment, with in: 'name'.`,
          part,
        ).fault,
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
