// A document that Schemax produces, in a loader or for a nested `Schemax`, can be read again as an
// item. The document has only standard graphql-js nodes, so that other tools can use it too. This
// file keeps what those nodes cannot hold (origins, comments, `extends` and warnings) in weak maps
// on the side.

import { Kind } from 'graphql/language/kinds'
import type { Problem } from '../../diagnostics/report'
import { createName, removeDirective, type Definition, type Directive } from '../../model/nodes'

type NodeMetadata = Pick<Definition, 'origin' | 'offset' | 'comments' | 'parents'> &
  Pick<Directive, 'fromHead'>

/**
 * Marks a type whose head has `extends`, which a standard node cannot express. Other tools then
 * reject the unknown directive. Without it, they would silently use the type without its inherited
 * fields.
 */
const EXTENDS_DIRECTIVE = 'schemax_extends'

const METADATA = Symbol.for('schemax.nodeMetadata')

interface NodeWithMetadata {
  [METADATA]?: NodeMetadata
}

/** The map is global, because another installed copy of Schemax may read the document. */
const metadataByNode = ((globalThis as { [METADATA]?: WeakMap<object, NodeMetadata> })[METADATA] ??=
  new WeakMap())

/**
 * The warnings from loading a document. They are stored for the document and also for its
 * definitions, because a program may move the definitions into another document.
 */
const warningsByNode = new WeakMap<object, readonly Problem[]>()

/** Stores warnings to report when the document or definition is read as an item. */
export function rememberWarnings(exported: object, problems: readonly Problem[]): void {
  warningsByNode.set(exported, problems)
}

/** Returns the stored warnings of a document and of its definitions, without duplicates. */
export function getRememberedWarnings(document: { definitions: readonly object[] }): Set<Problem> {
  const lists = new Set(
    [document, ...document.definitions].map((exported) => warningsByNode.get(exported)),
  )
  return new Set([...lists].flatMap((problems) => problems ?? []))
}

/**
 * Stores the metadata of one of our nodes for its exported copy, and marks the copy if it has
 * `extends`.
 */
export function rememberNodeMetadata(exported: object, original: object): void {
  const { origin, offset, comments, parents } = original as NodeMetadata
  metadataByNode.set(exported, { origin, offset, comments, parents })
  if (!parents) return
  const { directives } = exported as { directives: unknown[] }
  directives.push({ kind: Kind.DIRECTIVE, name: createName(EXTENDS_DIRECTIVE), arguments: [] })
}

/**
 * Like `rememberNodeMetadata`, for a document that no user sees. A property is several times faster
 * than an entry in a large weak map.
 */
export function attachNodeMetadata(exported: object, metadata: NodeMetadata): void {
  ;(exported as NodeWithMetadata)[METADATA] = metadata
}

/**
 * Puts the stored metadata of an exported node, if there is any, on the copy that is being read.
 */
export function restoreNodeMetadata(exported: object, copy: object): void {
  const metadata = (exported as NodeWithMetadata)[METADATA] ?? metadataByNode.get(exported)
  if (!metadata) return
  Object.assign(copy, metadata, { parents: metadata.parents?.map((parent) => ({ ...parent })) })
  if (metadata.parents) removeDirective(copy as Definition, EXTENDS_DIRECTIVE)
}
