import type { Problem } from '../../../core/diagnostics/report'
import type { BlockGroup } from '../../../core/model/block-group'
import { EMPTY, getMembers, type Member } from '../../../core/model/nodes'
import { groupBy } from '../../../util/collections'
import { isCanonical } from './canonical'

/** Tells whether a conflict is among copies of which `mergedApi` would let one win. */
export function canonicalConflictsIn(groups: readonly BlockGroup[]): (problem: Problem) => boolean {
  let contested: Set<object> | undefined
  return ({ at, copies = at }) => {
    contested ??= new Set(groups.flatMap(contestedIn))
    return (copies as readonly Member[]).some((side) =>
      contested?.has(side.written && !side.written.copied ? side.name : side),
    )
  }
}

/** A field is known by the node of its name, which outlasts merging. */
function contestedIn({ blocks, heads }: BlockGroup): object[] {
  const canonicalBlocks = new Set(blocks.filter(isCanonical))
  const fields = blocks.flatMap(({ node }) => getMembers(node))
  const ofFields = [...groupBy(fields, ({ name }) => name.value).values()]
    .filter((copies) =>
      copies.some(
        (copy) => isCanonical(copy) || (copy.written && canonicalBlocks.has(copy.written.block)),
      ),
    )
    .flat()
    .flatMap((field) => [field.name, ...(field.directives ?? EMPTY), ...(field.arguments ?? EMPTY)])
  if (blocks.length === 1 || canonicalBlocks.size === 0) return ofFields
  return [
    ...ofFields,
    ...[...blocks, ...heads].flatMap(({ node }) => [node, ...(node.directives ?? EMPTY)]),
  ]
}
