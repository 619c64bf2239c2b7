import type { DefinitionNode, DocumentNode } from 'graphql'
import { Kind } from 'graphql/language/kinds'
import { SCALAR_PROPERTIES, SLOTS, toExtensionKind } from '../model/node-children'
import type { Definition } from '../model/nodes'
import { isPrintableAsBlockString } from './strings'

type Node = Record<string, unknown>

/** Called for each copied node, so that the caller can keep more of the original, such as `loc`. */
type CopyListener = (copy: object, original: object) => void

/**
 * Copies definitions into a standard graphql-js document. The copies have none of the properties
 * that Schemax adds to nodes, such as `origin` and `comments`.
 */
export function toDocumentNode(
  definitions: readonly Definition[],
  onCopy?: CopyListener,
): DocumentNode {
  const copyDefinition = (definition: Definition): DefinitionNode => {
    const copy = copyNode(definition as unknown as Node, '', onCopy)
    if (definition.extension) {
      copy.kind = toExtensionKind(definition.kind)
      delete copy.description
    }
    return copy as unknown as DefinitionNode
  }
  return { kind: Kind.DOCUMENT, definitions: definitions.map(copyDefinition) }
}

/** `parentKey` is the property of the parent node that holds this node, such as `description`. */
function copyNode(node: Node, parentKey: string, onCopy: CopyListener | undefined): Node {
  const copy: Node = { kind: node.kind }
  for (const key of SCALAR_PROPERTIES) if (node[key] !== undefined) copy[key] = node[key]
  if (node.kind === Kind.STRING) {
    // Match the printer, so that the document equals the result of parsing the printed SDL.
    copy.block =
      parentKey === 'description' && !!node.block && isPrintableAsBlockString(node.value as string)
  }
  for (const [key, { count }] of SLOTS.get(node.kind as string) ?? []) {
    const child = node[key]
    if (count === 'many') {
      copy[key] = ((child ?? []) as Node[]).map((item) => copyNode(item, key, onCopy))
    } else {
      copy[key] = child && copyNode(child as Node, key, onCopy)
    }
  }
  onCopy?.(copy, node)
  return copy
}
