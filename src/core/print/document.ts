import type { DefinitionNode, DocumentNode } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import type { Definition } from '../model/nodes'
import { extensionKindOf, SCALAR_PROPERTIES, SLOTS } from '../model/slots'
import { survivesAsBlock } from './strings'

type Node = Record<string, unknown>

/** Lets a caller carry more of a node over to its copy. */
export type Annotate = (copy: object, original: object) => void

/** Copies definitions into a plain document, with nothing of ours on its nodes. */
export function toDocumentNode(
  definitions: readonly Definition[],
  annotate?: Annotate,
): DocumentNode {
  const copyDefinition = (definition: Definition): DefinitionNode => {
    const copy = copyNode(definition as unknown as Node, '', annotate)
    if (definition.extension) {
      copy.kind = extensionKindOf(definition.kind)
      delete copy.description
    }
    return copy as unknown as DefinitionNode
  }
  return { kind: Kind.DOCUMENT, definitions: definitions.map(copyDefinition) }
}

function copyNode(node: Node, role: string, annotate: Annotate | undefined): Node {
  const copy: Node = { kind: node.kind }
  for (const key of SCALAR_PROPERTIES) if (node[key] !== undefined) copy[key] = node[key]
  if (node.kind === Kind.STRING) {
    // As the printer spells it.
    copy.block = role === 'description' && !!node.block && survivesAsBlock(node.value as string)
  }
  for (const [key, { count }] of SLOTS.get(node.kind as string) ?? []) {
    const child = node[key]
    if (count === 'many') {
      copy[key] = ((child ?? []) as Node[]).map((item) => copyNode(item, key, annotate))
    } else {
      copy[key] = child && copyNode(child as Node, key, annotate)
    }
  }
  annotate?.(copy, node)
  return copy
}
