import { Kind } from 'graphql/language/kinds'
import { sourceOf } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { concatenate, uniqueBy, uniqueByName } from '../../util/collections'
import type { Group, Merged } from '../model/block-group'
import {
  membersOf,
  NONE,
  setMembers,
  titleOf,
  type Definition,
  type NamedType,
} from '../model/nodes'
import { definersOf, type Parts } from '../model/block'
import type { Run } from '../run'
import { mergeDocs } from './docs'
import { mergeHeadDirectives } from './heads'
import { haveOneKind } from './kinds'
import { mergeArguments, mergeFields } from './members'
import { startMerging, type Merging } from './merging'
import { settleRoots } from './roots'

/** Makes one definition of each name. What disagrees is reported. */
export function merge(groups: readonly Group[], run: Run): Merged[] {
  const merging = startMerging(groups, run)
  const merged: Merged[] = []
  for (const group of groups) {
    if (haveOneKind(group.parts, run.report)) merged.push(mergeGroup(group, merging))
  }
  return settleRoots(merged, run.report)
}

function mergeGroup(group: Group, merging: Merging): Merged {
  const { parts, heads, ruling, prevailing } = group
  const directives = mergeHeadDirectives(group, merging)
  const interfaces = concatenate(heads, ({ node }) => node.interfaces)
  const parents = concatenate(heads, ({ node }) => node.parents)
  const node = mergeBodies(parts, merging)
  node.directives = directives ?? NONE
  if (node.interfaces ?? interfaces[0]) node.interfaces = withoutRepeats(interfaces)
  if (parents.length > 0) node.parents = withoutRepeats(parents)
  return { parts, heads, ruling, prevailing, node, headsConflict: !directives }
}

function withoutRepeats(types: readonly NamedType[]): readonly NamedType[] {
  return types.length < 2 ? types : uniqueByName(types)
}

function mergeBodies(parts: Parts, merging: Merging): Definition {
  const title = titleOf(parts[0].node)
  const nodes = parts.map(({ node }) => node)
  const merged = parts.length === 1 ? parts[0].node : { ...definersOf(parts)[0].node }
  const gather = <T>(listOf: (node: Definition) => readonly T[] | undefined): readonly T[] => {
    return parts.length === 1 ? (listOf(merged) ?? NONE) : concatenate(nodes, listOf)
  }

  if (parts.length > 1) mergeDocs(merged, nodes, title, merging.report)
  setMembers(merged, mergeFields(gather(membersOf), title, merging))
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
    message: `${titleOf(single)} is repeatable in ${sourceOf(repeatable)}, but not in ${sourceOf(single)}.`,
    at: nodes.filter((node) => node === repeatable || node === single),
    hint: 'Write "repeatable" in both, or in neither.',
  })
}
