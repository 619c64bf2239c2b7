// Builds the result of `loadDocument`: a plain graphql-js document that the user can inspect, or
// pass to Schemax later. Comments, origins and warnings do not fit in a plain document, so they are
// remembered separately (see core/read/document).

import type { DefinitionNode, DocumentNode, Location } from 'graphql'
import type { Settings } from '../compose/options'
import { getSourceName } from '../core/diagnostics/origin'
import { Report, type Problem } from '../core/diagnostics/report'
import { isInlineWithoutDirectives } from '../core/model/block'
import type { Fragment } from '../core/model/items'
import { LimitTracker } from '../core/model/limits'
import { getDefinitionKey, type Block } from '../core/model/nodes'
import { toDocumentNode } from '../core/print/document'
import { printDefinitions } from '../core/print/print'
import { rememberNodeMetadata, rememberWarnings } from '../core/read/document/node-metadata'
import { readBlocks } from '../core/read/read'
import { nameInlineTypes } from '../core/rules/name-inline-types'
import { groupBy, isArray, uniqueBy } from '../util/collections'

/**
 * Saves warnings instead of reporting them. The run that later composes the document reports them,
 * because its options decide whether a warning is ignored or becomes an error.
 */
class DeferringReport extends Report {
  readonly deferred: Problem[] = []

  override warn(problem: Problem): void {
    // The document uses the current syntax, so a warning about legacy syntax no longer applies.
    if (problem.code !== 'legacy-syntax') this.deferred.push(problem)
  }
}

/** Puts the definitions of all fragments in one document, without merging or validating them. */
export function joinIntoDocument(fragments: readonly Fragment[], settings: Settings): DocumentNode {
  const report = new DeferringReport()
  const operations: DefinitionNode[] = []
  const blocks = report.runOrThrow(() =>
    readBlocks([fragments], {
      report,
      limits: new LimitTracker(),
      namesAreLocal: false,
      keepLocations: true,
      operations,
    }),
  )
  report.runOrThrow(() => {
    nameInlineTypes(blocks, settings, report)
  })
  const warningsByFile = groupBy(report.deferred, ({ at }) => getSourceName(at[0] ?? {}))
  const { kind, definitions } = toDocumentNode(
    expandInlineTypes(blocks).map(({ node }) => node),
    (copy, original) => {
      rememberNodeMetadata(copy, original)
      const warnings = warningsByFile.get(getSourceName(original))
      if (warnings) rememberWarnings(copy, warnings)
      const { loc } = original as { loc?: Location }
      if (loc) Object.assign(copy, { loc })
    },
  )
  const document = {
    kind,
    definitions: [...definitions, ...(toPlainCopy(operations) as DefinitionNode[])],
  }
  rememberWarnings(document, report.deferred)
  return document
}

/**
 * Makes inline types valid as ordinary SDL. Identical inline types are kept once. An inline type
 * without directives becomes an extension if another block defines the head of that type.
 */
function expandInlineTypes(blocks: readonly Block[]): Block[] {
  const keysWithHead = new Set(
    blocks
      .filter((block) => !block.node.extension && !isInlineWithoutDirectives(block))
      .map(({ node }) => getDefinitionKey(node)),
  )
  for (const block of blocks) {
    if (isInlineWithoutDirectives(block) && keysWithHead.has(getDefinitionKey(block.node)))
      block.node.extension = true
  }
  return uniqueBy(blocks, (block) => (block.inline ? printDefinitions([block.node]) : block))
}

/**
 * Makes a deep copy without Schemax's own properties. The user may change the result, so it must
 * not share a node or an array (even an empty one) with the parser or with a cached module.
 */
function toPlainCopy(value: unknown): unknown {
  if (isArray(value)) return value.map(toPlainCopy)
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => key !== 'origin' && key !== 'offset')
      .map(([key, child]) => [key, key === 'loc' ? child : toPlainCopy(child)]),
  )
}
