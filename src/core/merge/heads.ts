import { flatMapFast } from '../../util/collections'
import { createHint } from '../diagnostics/hint'
import { isScopedDirective } from '../directives/categories'
import type { Directives } from '../directives/scope'
import type { BlockGroup } from '../model/block-group'
import { EMPTY, getDisplayName, hasOutputFields } from '../model/nodes'
import type { MergeContext } from './context'
import { createDirectiveProblem, DirectiveMerger, type DirectiveConflict } from './directive-merger'
import { findConflictingHeads, getDefiningHeads } from './head-agreement'
import { reportHeadConflict, suggestScopedDirective } from './head-conflicts'

/**
 * Returns the directives of the merged head: first those of the definitions, and then those that
 * the extensions add. If the heads conflict, reports the conflict and returns `undefined`.
 */
export function mergeHeadDirectives(
  group: BlockGroup,
  context: MergeContext,
): Directives | undefined {
  if (group.heads.every(({ node }) => !node.directives?.length)) return EMPTY

  const conflictingHeads = findConflictingHeads(group, context)
  if (conflictingHeads.length > 1) {
    reportHeadConflict(conflictingHeads, group, context)
    return undefined
  }

  const merger = new DirectiveMerger(context)
  const definitionsFirst = [...new Set([...getDefiningHeads(group), ...group.heads])]
  const conflicts = flatMapFast(definitionsFirst, ({ node }) =>
    merger.add(node.directives ?? EMPTY),
  )
  for (const conflict of conflicts) reportDirectiveConflict(conflict, group, context)
  return conflicts.length === 0 ? merger.directives : undefined
}

function reportDirectiveConflict(
  conflict: DirectiveConflict,
  { blocks: [{ node }], heads }: BlockGroup,
  context: MergeContext,
): void {
  const name = conflict.first.name.value
  const couldBeScoped =
    heads.length > 1 &&
    hasOutputFields(node) &&
    !context.dialect.getDirectiveTraits(name) &&
    !isScopedDirective(name, context)
  const otherFix = couldBeScoped ? createHint`. ${suggestScopedDirective(name, context)}` : ''
  context.report.error(createDirectiveProblem(getDisplayName(node), conflict, context, otherFix))
}
