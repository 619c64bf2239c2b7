// Works out which files an import by name can take definitions from.

import { EMPTY, getDefinitionKey } from '../../core/model/nodes'
import { memoize } from '../../util/collections'
import { groupCycles } from '../../util/topological-sort'
import { ExportIndex, FileSet, FileTable, getNamedImports, type ExportTables } from './export-index'
import { isWholeImport, type ImportGraph } from './import-graph'
import type { SchemaFile } from './schema-file'

/** A file, or the list of files that an import line matches. */
type GraphNode = SchemaFile | readonly SchemaFile[]

/**
 * Creates the index for each import line. Many files may import the same files whole, so the
 * indexes must not copy those files' contents. Each file is entered once in shared tables, and an
 * index only records which files it can see. Files in a cycle see the same files and share an index.
 */
export class ExportCatalog {
  /** A file always gets the same objects, so that a caller can use them as keys. */
  readonly getNamedImports = memoize(getNamedImports)
  readonly #tables: ExportTables = {
    blocks: new FileTable(),
    implementations: new FileTable(),
    reExports: new FileTable(),
  }
  readonly #fileIds = new Map<GraphNode, number>()
  readonly #indexes = new Map<GraphNode, ExportIndex>()

  constructor(private readonly graph: ImportGraph) {}

  /** Returns the index of the targets of a line, and of the files that the targets import whole. */
  getIndex(targets: readonly SchemaFile[]): ExportIndex {
    const known = this.#indexes.get(targets)
    if (known) return known
    const edges = this.#addNewNodes(targets)
    for (const group of groupCycles(edges)) {
      const fileIds = group.flatMap((node) => this.#fileIds.get(node) ?? [])
      const imported = group.flatMap((node) => edges.get(node) ?? EMPTY)
      const children = [...new Set(imported.flatMap((node) => this.#indexes.get(node) ?? []))]
      const isSameAsChild = fileIds.length === 0 && children.length === 1
      const subsets = children.map(({ files }) => files)
      const index =
        (isSameAsChild ? children[0] : undefined) ??
        new ExportIndex(this.#tables, new FileSet(this.#fileIds.size, fileIds, subsets))
      for (const node of group) this.#indexes.set(node, index)
    }
    return this.getIndex(targets)
  }

  /** Follows whole-file imports, and returns the edges of each node that has no index yet. */
  #addNewNodes(start: readonly SchemaFile[]): Map<GraphNode, readonly GraphNode[]> {
    const edges = new Map<GraphNode, readonly GraphNode[]>()
    const newFiles = new Set<SchemaFile>()
    const addTargets = (targets: readonly SchemaFile[]): void => {
      if (this.#indexes.has(targets) || edges.has(targets)) return
      edges.set(targets, targets)
      for (const file of targets) if (!this.#indexes.has(file)) newFiles.add(file)
    }
    addTargets(start)
    // The loop also visits the files that it adds to the set.
    for (const file of newFiles) {
      const imported = file.importLines
        .filter(isWholeImport)
        .map((line) => this.graph.getTargets(line, file))
      edges.set(file, imported)
      imported.forEach(addTargets)
      this.#addToTables(file)
    }
    return edges
  }

  #addToTables(file: SchemaFile): void {
    const { blocks, implementations, reExports } = this.#tables
    const fileId = this.#fileIds.size
    this.#fileIds.set(file, fileId)
    for (const node of file.definitions) {
      const key = getDefinitionKey(node)
      blocks.add(key, fileId, { file, node })
      for (const { name } of node.interfaces ?? EMPTY) implementations.add(name.value, fileId, key)
    }
    for (const namedImport of this.getNamedImports(file))
      reExports.add(namedImport.key, fileId, namedImport)
  }
}
