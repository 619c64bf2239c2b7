import { uniqueBy } from '../../util/collections'
import { toListParts } from '../../util/text'
import { createHint, typeResolution, type Hint } from '../diagnostics/hint'
import type { Block } from '../model/nodes'
import { KEYWORD_BY_KIND, createName, type Definition } from '../model/nodes'
import { printHead } from '../print/print'

/** The heads that a rule must match. Extensions follow their definition's new name. */
export function writtenHeadsOf(blocks: readonly Block[]): Definition[] {
  const heads = blocks.map(({ node, written: { name, extension, directives } }) => ({
    ...node,
    name,
    extension,
    directives,
  }))
  const defining = heads.filter(({ extension }) => !extension)
  return defining.length > 0 ? defining : heads
}

/**
 * The type resolutions that rename a type, for a hint. A rule's `to` is a whole head, so each one
 * repeats all else that its head says: a bare name would drop auth directives and interfaces.
 */
export function rulesToRename(heads: readonly Definition[], name: string, scope?: string): Hint {
  const distinct = uniqueBy(heads, (head) => printHead(head))
  const rules = distinct.map((head) => {
    const start = `${head.extension ? 'extend ' : ''}${KEYWORD_BY_KIND[head.kind]} ${head.name.value}`
    const def = distinct.length === 1 ? new RegExp(`^${start}\\b`) : printHead(head)
    const to = printHead({ ...head, name: createName(name) })
    return typeResolution({ def, to, in: scope })
  })
  return createHint`the type resolution${rules.length > 1 ? 's' : ''} ${toListParts(rules)}`
}
