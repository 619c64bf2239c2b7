import { Kind } from 'graphql/language/kinds'
import { flatMapFast, uniqueBy, uniqueByName } from '../../util/collections'
import { getSourceName } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { getDefiningBlocks } from '../model/block'
import type { BlockGroup, MergedGroup } from '../model/block-group'
import type { Blocks } from '../model/nodes'
import {
  EMPTY,
  getDisplayName,
  getMembers,
  setMembers,
  type Definition,
  type NamedType,
} from '../model/nodes'
import type { Run } from '../run'
import { mergeDocs } from './docs'
import { mergeHeadDirectives } from './heads'
import { haveOneKind } from './kinds'
import { mergeArguments, mergeFields } from './members'
import { startMerging, type Merging } from './merging'
import { settleRoots } from './roots'

/** Makes one definition of each name. What disagrees is reported. */
export function merge(groups: readonly BlockGroup[], run: Run): MergedGroup[] {
  const merging = startMerging(groups, run)
  const merged: MergedGroup[] = []
  for (const group of groups) {
    if (haveOneKind(group.blocks, run.report)) merged.push(mergeGroup(group, merging))
  }
  return settleRoots(merged, run.report)
}

function mergeGroup(group: BlockGroup, merging: Merging): MergedGroup {
  const { blocks, heads, matchedRules, preferredBlocks: prevailing } = group
  const directives = mergeHeadDirectives(group, merging)
  const interfaces = flatMapFast(heads, ({ node }) => node.interfaces)
  const parents = flatMapFast(heads, ({ node }) => node.parents)
  const node = mergeBodies(blocks, merging)
  node.directives = directives ?? EMPTY
  if (node.interfaces ?? interfaces[0]) node.interfaces = withoutRepeats(interfaces)
  if (parents.length > 0) node.parents = withoutRepeats(parents)
  return {
    blocks,
    heads,
    matchedRules,
    preferredBlocks: prevailing,
    node,
    headsConflict: !directives,
  }
}

function withoutRepeats(types: readonly NamedType[]): readonly NamedType[] {
  return types.length < 2 ? types : uniqueByName(types)
}

function mergeBodies(blocks: Blocks, merging: Merging): Definition {
  const title = getDisplayName(blocks[0].node)
  const nodes = blocks.map(({ node }) => node)
  const merged = blocks.length === 1 ? blocks[0].node : { ...getDefiningBlocks(blocks)[0].node }
  const gather = <T>(listOf: (node: Definition) => readonly T[] | undefined): readonly T[] => {
    return blocks.length === 1 ? (listOf(merged) ?? EMPTY) : flatMapFast(nodes, listOf)
  }

  if (blocks.length > 1) mergeDocs(merged, nodes, title, merging.report)
  setMembers(merged, mergeFields(gather(getMembers), title, merging))
  if (merged.kind === Kind.UNION_TYPE_DEFINITION)
    merged.types = withoutRepeats(gather((node) => node.types))
  if (merged.kind === Kind.SCHEMA_DEFINITION)
    merged.operationTypes = gather((node) => node.operationTypes)
  if (merged.kind === Kind.DIRECTIVE_DEFINITION) {
    checkRepeatable(nodes, merging.report)
    merged.arguments = mergeArguments(
      gather((node) => node.arguments),
      title,
      merging,
    )
    merged.locations = uniqueBy(
      gather((node) => node.locations),
      ({ value }) => value,
    )
  }
  return merged
}

function checkRepeatable(nodes: readonly Definition[], report: Report): void {
  const repeatable = nodes.find((node) => node.repeatable)
  const single = nodes.find((node) => !node.repeatable && !node.extension)
  if (!repeatable || !single) return
  report.error({
    code: 'directive-conflict',
    message: `${getDisplayName(single)} is repeatable in ${getSourceName(repeatable)}, but not in ${getSourceName(single)}.`,
    at: nodes.filter((node) => node === repeatable || node === single),
    hint: 'Write "repeatable" in both, or in neither.',
  })
}
