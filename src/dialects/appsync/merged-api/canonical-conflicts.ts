// Without `mergedApi`, `@canonical` does not settle conflicts. This file recognizes the conflicts
// that it would have settled, so that their hint can suggest the option.

import type { Problem } from '../../../core/diagnostics/report'
import type { BlockGroup } from '../../../core/model/block-group'
import { EMPTY, getMembers, type Member } from '../../../core/model/nodes'
import { groupBy } from '../../../util/collections'
import { isCanonical } from './canonical'

/** Returns a test of whether a conflict is about a type or field that has a `@canonical` copy. */
export function createCanonicalConflictTest(
  groups: readonly BlockGroup[],
): (problem: Problem) => boolean {
  // Most runs have no conflict, so the nodes are only collected when the first one is reported.
  let settledNodes: Set<object> | undefined
  return (problem) => {
    const nodes = (settledNodes ??= new Set(groups.flatMap(findNodesSettledByCanonical)))
    const conflicting = (problem.copies ?? problem.at) as readonly Member[]
    return conflicting.some((node) => {
      const isWrittenMember = node.written && !node.written.copied
      return nodes.has(isWrittenMember ? node.name : node)
    })
  }
}

/**
 * Finds every node that a conflict could point to, in the parts of a type that `@canonical` would
 * settle. A field is represented by its name node, because the merged field shares that node.
 */
function findNodesSettledByCanonical({ blocks, heads }: BlockGroup): object[] {
  const canonicalBlocks = new Set(blocks.filter(isCanonical))
  const isCanonicalCopy = (copy: Member): boolean =>
    isCanonical(copy) || (copy.written !== undefined && canonicalBlocks.has(copy.written.block))
  const fields = blocks.flatMap(({ node }) => getMembers(node))
  const fieldNodes = [...groupBy(fields, ({ name }) => name.value).values()]
    .filter((copies) => copies.some(isCanonicalCopy))
    .flat()
    .flatMap((field) => [field.name, ...(field.directives ?? EMPTY), ...(field.arguments ?? EMPTY)])
  if (blocks.length === 1 || canonicalBlocks.size === 0) return fieldNodes
  const headNodes = [...blocks, ...heads].flatMap(({ node }) => [
    node,
    ...(node.directives ?? EMPTY),
  ])
  return [...fieldNodes, ...headNodes]
}
