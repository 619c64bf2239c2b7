import { list, literal } from '../../util/text'
import { uniqueBy } from '../../util/collections'
import { KEYWORDS, nameNode, type Definition } from '../model/nodes'
import type { Part } from '../model/block'
import { printHead } from '../print/print'

/** The heads that a rule must match. Extensions follow their definition's new name. */
export function writtenHeadsOf(parts: readonly Part[]): Definition[] {
  const heads = parts.map(({ node, written: { name, extension, directives } }) => ({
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
export function rulesToRename(heads: readonly Definition[], name: string, scope?: string): string {
  const distinct = uniqueBy(heads, (head) => printHead(head))
  const rules = distinct.map((head) => {
    const start = `${head.extension ? 'extend ' : ''}${KEYWORDS[head.kind]} ${head.name.value}`
    const def = distinct.length === 1 ? `/^${start}\\b/` : literal(printHead(head))
    const to = literal(printHead({ ...head, name: nameNode(name) }))
    return `{ def: ${def}, to: ${to}${scope === undefined ? '' : `, in: ${literal(scope)}`} }`
  })
  return `the type resolution${rules.length > 1 ? 's' : ''} ${list(rules)}`
}
