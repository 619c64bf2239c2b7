import { Kind } from 'graphql'
import type { Report } from '../../diagnostics/report'
import { findDirective, membersOf, removeDirective, type Declaration } from '../../model/nodes'
import type { Part } from '../../model/part'
import { forEachDeclaration } from '../../model/walk'
import { removeHidden } from './hidden'
import { applyRenamed } from './renamed'

const DIRECTIVES = ['canonical', 'hidden', 'renamed']

/** Applies `@hidden` and `@renamed`. `@canonical` waits until the rules have settled all names. */
export function applyMergedApi(written: readonly Part[], report: Report): Part[] {
  const parts = removeHidden(written).filter(({ node }) => {
    return node.kind !== Kind.DIRECTIVE_DEFINITION || !DIRECTIVES.includes(node.name.value)
  })
  applyRenamed(parts, report)
  for (const part of parts) {
    const { node } = part
    part.canonical = findDirective(node, 'canonical') !== undefined
    // Rules must see the head as it now is.
    if (part.canonical || part.formerName) part.head = undefined
    const members = new Set<Declaration>(membersOf(node))
    forEachDeclaration(node, (declaration) => {
      if (!declaration.directives?.length) return
      for (const name of DIRECTIVES) {
        if (name !== 'canonical' || !members.has(declaration)) removeDirective(declaration, name)
      }
    })
  }
  return parts
}
