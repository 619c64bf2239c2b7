// Reads a `Schemax` that is an item of another. The instance is composed by its own options first,
// and each of its merged types then becomes one block. compose/nested-result.ts is the other half.

import { getOrAdd } from '../../util/collections'
import { toDiagnosticLocations, type Origin } from '../diagnostics/origin'
import type { Problem, Report } from '../diagnostics/report'
import { checkDepth } from '../model/limits'
import { COMPOSE_AS_ITEM, type Composable, type NestedResult, type Nesting } from '../model/nesting'
import type { Block, NestedType } from '../model/nodes'
import type { ReadContext } from './context'
import { readDocument } from './document/read-document'

export function readNestedInstance(
  instance: Composable,
  origin: Origin,
  nesting: Nesting,
  context: ReadContext,
): void {
  checkDepth(nesting.depth + 1, { origin })
  const result = nesting.composeItem
    ? nesting.composeItem(instance, origin)
    : getOrAdd(nesting.composed, instance, () => composeInstance(instance, origin, nesting))
  if (!result) return
  const isNew = createDuplicateFilter(context.report)
  for (const problem of result.errors.filter(isNew)) context.report.error(problem)
  for (const problem of result.warnings.filter(isNew)) context.report.warn(problem)

  const firstIndex = context.blocks.length
  readDocument(result.document, origin, context)
  for (const [index, type] of (result.types ?? []).entries()) {
    const block = context.blocks[firstIndex + index]
    if (block) block.nested = attachInnerBlocks(type, block)
  }
}

/** `nesting` is that of the run in which the instance is an item. */
export function composeInstance(
  instance: Composable,
  origin: Origin,
  nesting: Nesting,
): NestedResult {
  return instance[COMPOSE_AS_ITEM]({
    ...nesting,
    depth: nesting.depth + 1,
    onBuiltSchema: (schema) => nesting.onBuiltSchema?.(schema, origin),
  })
}

const reportedKeysByReport = new WeakMap<Report, Set<string>>()

/** One instance can be reached along several paths, but its problems should be reported once. */
function createDuplicateFilter(report: Report): (problem: Problem) => boolean {
  const keys = reportedKeysByReport.get(report) ?? new Set()
  reportedKeysByReport.set(report, keys)
  return ({ code, message, at }) => {
    const key = JSON.stringify([code, message, toDiagnosticLocations(at)])
    return !keys.has(key) && Boolean(keys.add(key))
  }
}

/** One result may be read several times, so each read gets its own copy of what the rules change. */
function attachInnerBlocks(type: NestedType, outerBlock: Block): NestedType {
  if (type.innerBlocks.length === 0) return type
  const interfacesByName = new Map(
    outerBlock.node.interfaces?.map((clause) => [clause.name.value, clause]),
  )
  const innerBlocks = type.innerBlocks.map(({ node, written, text, inner }): Block => ({
    // The clauses are shared with the outer block, so that renaming an interface changes both.
    node: {
      ...node,
      interfaces: node.interfaces?.flatMap(({ name }) => interfacesByName.get(name.value) ?? []),
    },
    source: outerBlock.source,
    written,
    text,
    inner: inner && { ...inner, outerBlock, moves: inner.moves.map((move) => ({ ...move })) },
  }))
  return { ...type, innerBlocks }
}
