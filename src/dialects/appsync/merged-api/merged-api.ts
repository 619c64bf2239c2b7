// With `mergedApi`, Schemax applies `@hidden`, `@renamed` and `@canonical` as a Merged API does.
// The first two are applied here, straight after reading. `@canonical` chooses between copies with
// the same name, so it waits until the type resolutions have settled every name (see canonical.ts).

import { Kind } from 'graphql/language/kinds'
import { removeDirective, type Block } from '../../../core/model/nodes'
import { forEachDeclaration } from '../../../core/model/walk'
import type { Run } from '../../../core/run'
import { removeHidden } from './hidden'
import { applyRenamed } from './renamed'
import { createTypeNameMap } from './scoped-names'

export const MERGED_API_DIRECTIVES = ['canonical', 'hidden', 'renamed']

/**
 * Applies `@hidden` and `@renamed`, and returns the blocks that remain. It then removes all three
 * Merged API directives. Later stages can still find `@canonical` in what was written.
 */
export function applyHiddenAndRenamed(writtenBlocks: readonly Block[], run: Run): Block[] {
  const { visibleBlocks, removals } = removeHidden(writtenBlocks)
  const blocks = visibleBlocks.filter((block) => !declaresMergedApiDirective(block))
  // The map is built from the hidden types too. A fragment that hides its own `Item` must not have
  // its references to `Item` renamed along with another fragment's `Item`.
  const typeRenames = createTypeNameMap<string>(writtenBlocks)
  run.removals.writtenMemberNames = applyRenamed(blocks, typeRenames, run.report)

  // The earlier removals come from nested instances. They follow a renamed type too.
  run.removals.list = [...run.removals.list, ...removals].map((removal) => ({
    ...removal,
    typeName: typeRenames.get(removal.source, removal.typeName) ?? removal.typeName,
  }))

  for (const { node } of blocks) {
    forEachDeclaration(node, (declaration) => {
      for (const name of MERGED_API_DIRECTIVES) removeDirective(declaration, name)
    })
  }
  return blocks
}

function declaresMergedApiDirective({ node }: Block): boolean {
  return node.kind === Kind.DIRECTIVE_DEFINITION && MERGED_API_DIRECTIVES.includes(node.name.value)
}
