// Builds the type resolutions that a hint suggests when a type needs another name.

import { uniqueBy } from '../../util/collections'
import { toListParts } from '../../util/text'
import { createHint, typeResolution, type Hint } from '../diagnostics/hint'
import { createName, KEYWORD_BY_KIND, type Block, type Definition } from '../model/nodes'
import { printHead } from '../print/print'

/**
 * Returns the heads that a rule must match to rename these blocks, as their author wrote them.
 * Extensions are left out if there is a definition, because they are renamed along with it.
 */
export function getWrittenHeads(blocks: readonly Block[]): Definition[] {
  const heads = blocks.map(({ node, written: { name, extension, directives } }) => ({
    ...node,
    name,
    extension,
    directives,
  }))
  const definitions = heads.filter(({ extension }) => !extension)
  return definitions.length > 0 ? definitions : heads
}

/**
 * Returns a phrase for a hint, with one type resolution for each different head.
 *
 * A rule's `to` replaces the whole head, so it repeats the head's interfaces and directives.
 * Otherwise a user who followed the hint would lose them, including any auth directives.
 *
 * @example
 * // For `type Item @aws_iam` and the new name `Item2`:
 * // the type resolution { def: /^type Item\b/, to: 'type Item2 @aws_iam' }
 */
export function suggestRenameRules(
  heads: readonly Definition[],
  newName: string,
  fragmentName?: string,
): Hint {
  const distinctHeads = uniqueBy(heads, (head) => printHead(head))
  const rules = distinctHeads.map((head) => {
    const prefix = `${head.extension ? 'extend ' : ''}${KEYWORD_BY_KIND[head.kind]} ${head.name.value}`
    const def = distinctHeads.length === 1 ? new RegExp(`^${prefix}\\b`) : printHead(head)
    const to = printHead({ ...head, name: createName(newName) })
    return typeResolution({ def, to, in: fragmentName })
  })
  return createHint`the type resolution${rules.length > 1 ? 's' : ''} ${toListParts(rules)}`
}
