import { Kind } from 'graphql'
import { sourceOf } from '../diagnostics/origin'
import type { Report } from '../diagnostics/report'
import { list } from '../diagnostics/wording'
import { concatenate, uniqueBy, uniqueByName } from '../model/collections'
import { KEYWORDS, membersOf, NONE, setMembers, titleOf, type Definition } from '../model/nodes'
import { definersOf, type Group, type Merged } from '../model/part'
import type { Settings } from '../options/settings'
import { mergeContext, type MergeContext } from './context'
import { mergeDocs } from './docs'
import { mergeHeadDirectives } from './heads'
import { mergeArguments, mergeFields } from './members'
import { settleRoots } from './roots'

const TYPE_LISTS = ['parents', 'interfaces', 'types'] as const

/** Makes one definition of each name. What disagrees is reported. */
export function merge(groups: readonly Group[], settings: Settings, report: Report): Merged[] {
  const context = mergeContext(groups, settings, report)
  const merged: Merged[] = []
  for (const parts of groups) {
    if (haveOneKind(parts, report)) merged.push({ node: mergeDefinition(parts, context), parts })
  }
  return settleRoots(merged, report)
}

function haveOneKind(group: Group, report: Report): boolean {
  const [{ node: first }] = group
  if (group.every(({ node }) => node.kind === first.kind)) return true
  const sides = uniqueBy(
    group.map(({ node }) => node),
    ({ kind }) => kind,
  )
  const other = sides[1] ?? first
  const head = `${KEYWORDS[other.kind]} ${other.name.value}`
  report.error({
    code: 'kind-conflict',
    message: `${first.name.value} is of different kinds: ${list(sides.map((node) => `"${KEYWORDS[node.kind]}" in ${sourceOf(node)}`))}.`,
    at: sides,
    hint:
      sourceOf(other) === sourceOf(first)
        ? 'Rename one of them.'
        : `Rename one, at its source or with a type resolution such as { def: /^${head}\\b/, to: '${head}2', in: '${sourceOf(other)}' }.`,
  })
  return false
}

function mergeDefinition(group: Group, context: MergeContext): Definition {
  const title = titleOf(group[0].node)
  const nodes = group.map(({ node }) => node)
  const merged = group.length === 1 ? group[0].node : { ...definersOf(group)[0].node }
  const gather = <T>(listOf: (node: Definition) => readonly T[] | undefined): readonly T[] => {
    return group.length === 1 ? (listOf(merged) ?? NONE) : concatenate(nodes, listOf)
  }

  if (group.length > 1) mergeDocs(merged, nodes, title, context.report)
  merged.directives = mergeHeadDirectives(group, context)
  setMembers(merged, mergeFields(gather(membersOf), title, context))
  for (const key of TYPE_LISTS) {
    const types = gather((node) => node[key])
    if (types.length > 0) merged[key] = types.length === 1 ? types : uniqueByName(types)
  }
  if (merged.kind === Kind.SCHEMA_DEFINITION)
    merged.operationTypes = gather((node) => node.operationTypes)
  if (merged.kind === Kind.DIRECTIVE_DEFINITION) {
    checkRepeatable(nodes, context.report)
    merged.arguments = mergeArguments(
      gather((node) => node.arguments),
      title,
      context,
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
