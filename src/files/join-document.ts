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
import { rememberExported, rememberWarnings } from '../core/read/document/exported'
import { read } from '../core/read/read'
import { nameInlineTypes } from '../core/rules/name-inline-types'
import { groupBy, isArray, uniqueBy } from '../util/collections'

/** Keeps warnings for the run that composes the document, since its options decide what they become. */
class DeferringReport extends Report {
  readonly deferred: Problem[] = []

  override warn(problem: Problem): void {
    // An old spelling is mended in the document, and nothing of it is lost.
    if (problem.code !== 'legacy-syntax') this.deferred.push(problem)
  }
}

/** Puts the definitions of some fragments in one document, and merges and validates nothing. */
export function joinDocument(fragments: readonly Fragment[], settings: Settings): DocumentNode {
  const report = new DeferringReport()
  const operations: DefinitionNode[] = []
  const parts = report.runOrThrow(() =>
    read([fragments], {
      report,
      limits: new LimitTracker(),
      namesAreLocal: false,
      keepLocations: true,
      operations,
    }),
  )
  report.runOrThrow(() => {
    nameInlineTypes(parts, settings, report)
  })
  const byFile = groupBy(report.deferred, ({ at }) => getSourceName(at[0] ?? {}))
  const { kind, definitions } = toDocumentNode(
    spellOutInlineTypes(parts).map(({ node }) => node),
    (copy, original) => {
      rememberExported(copy, original)
      const warnings = byFile.get(getSourceName(original))
      if (warnings) rememberWarnings(copy, warnings)
      const { loc } = original as { loc?: Location }
      if (loc) Object.assign(copy, { loc })
    },
  )
  const document = {
    kind,
    definitions: [...definitions, ...(plainCopy(operations) as DefinitionNode[])],
  }
  rememberWarnings(document, report.deferred)
  return document
}

/** Equal inline types are one, and one that takes another's head is what SDL calls an extension. */
function spellOutInlineTypes(parts: readonly Block[]): Block[] {
  const headed = new Set(
    parts
      .filter((part) => !part.node.extension && !isInlineWithoutDirectives(part))
      .map(({ node }) => getDefinitionKey(node)),
  )
  for (const part of parts) {
    if (isInlineWithoutDirectives(part) && headed.has(getDefinitionKey(part.node)))
      part.node.extension = true
  }
  return uniqueBy(parts, (part) => (part.inline ? printDefinitions([part.node]) : part))
}

/** Shares no node or list, not even an empty one, with the parser or with a module that stays loaded. */
function plainCopy(value: unknown): unknown {
  if (isArray(value)) return value.map(plainCopy)
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => key !== 'origin' && key !== 'offset')
      .map(([key, inner]) => [key, key === 'loc' ? inner : plainCopy(inner)]),
  )
}
