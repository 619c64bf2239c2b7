// The merge stage turns each group of blocks with the same name into one definition. It merges the
// heads and the bodies separately, and then decides which types are the roots.

import { Kind } from 'graphql/language/kinds'
import { flatMapFast, uniqueBy, uniqueByName } from '../../util/collections'
import { getSourceName } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { getDefiningBlocks } from '../model/block'
import type { BlockGroup, MergedGroup } from '../model/block-group'
import {
  EMPTY,
  getDisplayName,
  getMembers,
  setMembers,
  type Blocks,
  type Definition,
  type NamedType,
} from '../model/nodes'
import type { Run } from '../run'
import { createMergeContext, type MergeContext } from './context'
import { mergeDescriptionsAndComments } from './descriptions'
import { mergeHeadDirectives } from './heads'
import { checkKinds } from './kinds'
import { mergeArguments, mergeFields } from './members'
import { resolveRoots } from './roots'

/**
 * Merges each group into one definition, and reports every conflict. A group whose blocks are of
 * different kinds cannot be merged, so it is missing from the result.
 */
export function merge(groups: readonly BlockGroup[], run: Run): MergedGroup[] {
  const context = createMergeContext(groups, run)
  const merged: MergedGroup[] = []
  for (const group of groups) {
    if (checkKinds(group.blocks, run.report)) merged.push(mergeGroup(group, context))
  }
  return resolveRoots(merged, run.report)
}

function mergeGroup(group: BlockGroup, context: MergeContext): MergedGroup {
  const { blocks, heads, matchedRules, preferredBlocks } = group
  const directives = mergeHeadDirectives(group, context)
  const interfaces = flatMapFast(heads, ({ node }) => node.interfaces)
  const parents = flatMapFast(heads, ({ node }) => node.parents)

  const node = mergeBodies(blocks, context)
  node.directives = directives ?? EMPTY
  if (node.interfaces || interfaces.length > 0) node.interfaces = removeDuplicates(interfaces)
  if (parents.length > 0) node.parents = removeDuplicates(parents)
  return { blocks, heads, matchedRules, preferredBlocks, node, headsConflict: !directives }
}

function removeDuplicates(types: readonly NamedType[]): readonly NamedType[] {
  return types.length < 2 ? types : uniqueByName(types)
}

/** Most groups have a single block. For speed, that block's node and lists are not copied. */
function mergeBodies(blocks: Blocks, context: MergeContext): Definition {
  const coordinate = getDisplayName(blocks[0].node)
  const nodes = blocks.map(({ node }) => node)
  const isSingleBlock = blocks.length === 1
  const merged = isSingleBlock ? blocks[0].node : { ...getDefiningBlocks(blocks)[0].node }
  const collect = <T>(getList: (node: Definition) => readonly T[] | undefined): readonly T[] =>
    isSingleBlock ? (getList(merged) ?? EMPTY) : flatMapFast(nodes, getList)

  if (!isSingleBlock) mergeDescriptionsAndComments(merged, nodes, coordinate, context.report)
  setMembers(merged, mergeFields(collect(getMembers), coordinate, context))

  if (merged.kind === Kind.UNION_TYPE_DEFINITION) {
    merged.types = removeDuplicates(collect((node) => node.types))
  } else if (merged.kind === Kind.SCHEMA_DEFINITION) {
    // Duplicates stay for now. `resolveRoots` chooses one type for each operation.
    merged.operationTypes = collect((node) => node.operationTypes)
  } else if (merged.kind === Kind.DIRECTIVE_DEFINITION) {
    checkRepeatableAgrees(nodes, context.report)
    const args = collect((node) => node.arguments)
    const locations = collect((node) => node.locations)
    merged.arguments = mergeArguments(args, coordinate, context)
    merged.locations = uniqueBy(locations, ({ value }) => value)
  }
  return merged
}

function checkRepeatableAgrees(definitions: readonly Definition[], report: Report): void {
  const repeatable = definitions.find((node) => node.repeatable)
  const nonRepeatable = definitions.find((node) => !node.repeatable && !node.extension)
  if (!repeatable || !nonRepeatable) return
  report.error({
    code: 'directive-conflict',
    message: `${getDisplayName(nonRepeatable)} is repeatable in ${getSourceName(repeatable, [nonRepeatable])}, but not in ${getSourceName(nonRepeatable, [repeatable])}.`,
    at: definitions.filter((node) => node === repeatable || node === nonRepeatable),
    hint: 'Write "repeatable" in both definitions, or in neither.',
  })
}
