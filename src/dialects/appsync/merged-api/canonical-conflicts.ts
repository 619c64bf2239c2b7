import type { Fault } from '../../../core/diagnostics/report'
import { groupBy } from '../../../util/collections'
import type { Group } from '../../../core/model/block-group'
import { membersOf, NONE, type Member } from '../../../core/model/nodes'
import { isCanonical } from './canonical'

/** Tells whether a conflict is among copies of which `mergedApi` would let one win. */
export function canonicalConflictsIn(groups: readonly Group[]): (fault: Fault) => boolean {
  let contested: Set<object> | undefined
  return ({ at, copies = at }) => {
    contested ??= new Set(groups.flatMap(contestedIn))
    return (copies as readonly Member[]).some((side) =>
      contested?.has(side.written && !side.written.copied ? side.name : side),
    )
  }
}

/** A field is known by the node of its name, which outlasts merging. */
function contestedIn({ parts, heads }: Group): object[] {
  const canonicalParts = new Set(parts.filter(isCanonical))
  const fields = parts.flatMap(({ node }) => membersOf(node))
  const ofFields = [...groupBy(fields, ({ name }) => name.value).values()]
    .filter((copies) =>
      copies.some(
        (copy) => isCanonical(copy) || (copy.written && canonicalParts.has(copy.written.block)),
      ),
    )
    .flat()
    .flatMap((field) => [field.name, ...(field.directives ?? NONE), ...(field.arguments ?? NONE)])
  if (parts.length === 1 || canonicalParts.size === 0) return ofFields
  return [
    ...ofFields,
    ...[...parts, ...heads].flatMap(({ node }) => [node, ...(node.directives ?? NONE)]),
  ]
}
