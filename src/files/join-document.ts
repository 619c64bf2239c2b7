import type { DefinitionNode, DocumentNode, Location } from 'graphql'
import { visit } from 'graphql/language/visitor'
import type { Placed } from '../core/diagnostics/origin'
import { Report } from '../core/diagnostics/report'
import { uniqueBy } from '../core/model/collections'
import type { Fragment } from '../core/model/items'
import { Budget } from '../core/model/limits'
import { keyOf } from '../core/model/nodes'
import { isHeadless, type Part } from '../core/model/part'
import { toDocumentNode } from '../core/print/document'
import { printDefinitions } from '../core/print/print'
import { read } from '../core/read/read'
import { rememberExported } from '../core/read/sdl/exported'
import { nameInlineTypes } from '../core/rules/name-inline-types'
import type { Settings } from '../options'

/** Puts the definitions of some fragments in one document, and merges and validates nothing. */
export function joinDocument(fragments: readonly Fragment[], settings: Settings): DocumentNode {
  const report = new Report()
  const operations: DefinitionNode[] = []
  const parts = report.runOrThrow(() =>
    read([fragments], {
      report,
      budget: new Budget(),
      namesAreLocal: false,
      keepLocations: true,
      operations,
    }),
  )
  report.runOrThrow(() => {
    nameInlineTypes(parts, settings, report)
  })
  const document = toDocumentNode(
    spellOutInlineTypes(parts).map(({ node }) => node),
    (copy, original) => {
      rememberExported(copy, original)
      const { loc } = original as { loc?: Location }
      if (loc) Object.assign(copy, { loc })
    },
  )
  return { ...document, definitions: [...document.definitions, ...operations.map(withoutOrigins)] }
}

/** Equal inline types are one, and one that takes another's head is what SDL calls an extension. */
function spellOutInlineTypes(parts: readonly Part[]): Part[] {
  const headed = new Set(
    parts
      .filter((part) => !part.node.extension && !isHeadless(part))
      .map(({ node }) => keyOf(node)),
  )
  for (const part of parts) {
    if (isHeadless(part) && headed.has(keyOf(part.node))) part.node.extension = true
  }
  return uniqueBy(parts, (part) => (part.inline ? printDefinitions([part.node]) : part))
}

function withoutOrigins(operation: DefinitionNode): DefinitionNode {
  return visit(operation, {
    leave(node) {
      const copy: Placed = { ...node } as Placed
      delete copy.origin
      delete copy.offset
      return copy
    },
  })
}
