// The audit holds the promise that composing never silently changes what a directive on a head
// applies to. It runs once, after the last stage that can move a field or a directive, and compares
// the merged types with what the fragments wrote. So the earlier stages need no checks of their own.
//
// The core checks the directives that it knows nothing special about. A dialect adds a check for
// the directives that it understands better, such as those that decide who may read a field.

import { flatMapFast, once } from '../../util/collections'
import { sortDependenciesFirst } from '../../util/topological-sort'
import type { MergedGroup } from '../model/block-group'
import { EMPTY, getCopies, getMembers, hasCopiedFields } from '../model/nodes'
import type { AuditCheck, DirectiveContext } from './context'
import { HeadDirectiveCheck } from './head-directive-check'
import { reportMisspeltDirectives } from './misspelt-directives'

export function audit(
  types: readonly MergedGroup[],
  dialectChecks: readonly AuditCheck[],
  context: DirectiveContext,
): void {
  reportMisspeltDirectives(types, context)

  // Here a parent is any type that fields were copied from, including an interface under `fill`.
  const getTypesByNode = once(() => new Map(types.map((type) => [type.node, type])))
  const allParents = new Set<MergedGroup>()
  const collectParents = ({ node }: MergedGroup): readonly MergedGroup[] => {
    if (!hasCopiedFields(node)) return EMPTY
    const copies = flatMapFast(getMembers(node), getCopies)
    const parentNodes = new Set(copies.map(({ written }) => written?.copied?.from))
    const parents = [...parentNodes].flatMap(
      (from) => (from && getTypesByNode().get(from)) ?? EMPTY,
    )
    for (const parent of parents) allParents.add(parent)
    return parents
  }

  for (const check of [...dialectChecks, new HeadDirectiveCheck(context)]) {
    const relevantTypes = new Set(types.filter((type) => check.isRelevant(type)))
    if (relevantTypes.size === 0) continue
    const typesToCheck = types.filter(
      (type) => relevantTypes.has(type) || hasCopiedFields(type.node),
    )
    for (const type of sortDependenciesFirst(typesToCheck, collectParents)) {
      if (!type.headsConflict) check.checkType(type, allParents.has(type))
    }
  }
}
