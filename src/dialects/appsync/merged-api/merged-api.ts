import { Kind } from 'graphql/language/kinds'
import type { Report } from '../../../core/diagnostics/report'
import type { Block } from '../../../core/model/nodes'
import { removeDirective } from '../../../core/model/nodes'
import { forEachDeclaration } from '../../../core/model/walk'
import { removeHidden } from './hidden'
import { marksForTypes } from './marks'
import { applyRenamed } from './renamed'

const DIRECTIVES = ['canonical', 'hidden', 'renamed']

/** Applies `@hidden` and `@renamed`. `@canonical` waits until the rules have settled all names. */
export function applyMergedApi(written: readonly Block[], report: Report): Block[] {
  const blocks = removeHidden(written).filter(({ node }) => {
    return node.kind !== Kind.DIRECTIVE_DEFINITION || !DIRECTIVES.includes(node.name.value)
  })
  // A fragment that hides its type of some name still does not mean another's by it.
  applyRenamed(blocks, marksForTypes(written), report)
  for (const { node } of blocks) {
    forEachDeclaration(node, (declaration) => {
      for (const name of DIRECTIVES) removeDirective(declaration, name)
    })
  }
  return blocks
}
