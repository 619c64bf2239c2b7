import { editDistance } from '../../../util/suggest'
import type { Report } from '../../diagnostics/report'
import { isRenamed } from '../../model/block'
import { getMembers, isObjectType, type Definition } from '../../model/nodes'
import { DEFAULT_ROOTS } from '../../model/roots'
import { forEachTypeReference } from '../../model/walk'
import type { SchemaIndex } from '../schema-index'

const ROOTS = [...DEFAULT_ROOTS.values()]

/** Warns of a type that nothing leads to, and that is one edit from a root's name. */
export function checkMisspeltRoots({ definitions }: SchemaIndex, report: Report): void {
  const suspects = new Map<string, [type: Definition, root: string]>()
  for (const node of definitions) {
    const name = node.name.value
    const root = ROOTS.find((candidate) => isOneEditFrom(candidate, name))
    if (
      root &&
      isObjectType(node) &&
      !node.extension &&
      !node.interfaces?.length &&
      !wasRenamed(node)
    )
      suspects.set(name, [node, root])
  }
  if (suspects.size === 0) return
  for (const node of definitions)
    forEachTypeReference(node, ({ name }) => suspects.delete(name.value))
  for (const [name, [type, root]] of suspects) {
    report.warn({
      code: 'misspelt-root',
      message: `No client can reach ${name}: it is no root, and nothing refers to it.`,
      at: [type],
      hint: `Did you mean "${root}"?`,
    })
  }
}

/** A name that a rule or a directive gave is meant. */
function wasRenamed(node: Definition): boolean {
  return getMembers(node).some(({ written }) => written && isRenamed(written.block))
}

function isOneEditFrom(root: string, name: string): boolean {
  // One edit leaves an end in place, which spares nearly every name the table.
  const isNear =
    Math.abs(root.length - name.length) <= 1 && (root[0] === name[0] || root.at(-1) === name.at(-1))
  return isNear && editDistance(root, name, 1) === 1
}
