// Follows the import lines of the loaded sources, before composing starts. There are two kinds:
//
//   #import posts.graphql                          imports the whole file
//   # import Post, Query.top from "posts.graphql"  imports by name
//
// Each imported file becomes a fragment of its own. If a file is only imported by name, its
// fragment gets a `select` function, with which the reader drops everything else.

import { isAbsolute } from 'node:path'
import type { Problem } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import { formatList, quote } from '../../util/text'
import type { LoadedFile } from '../load-files'
import { ImportGraph } from './import-graph'
import type { ImportSearch } from './resolve-import'
import { SchemaFile } from './schema-file'
import { selectByName } from './select-by-name'
import type { PartialImport } from './selection'

/** Returns the sources, followed by every file that they import directly or indirectly. */
export function followImports(sources: readonly LoadedFile[], search: ImportSearch): LoadedFile[] {
  const files = sources.map((source) => new SchemaFile(source))
  const importers = files.filter(canImport)
  if (importers.length === 0) return [...sources]

  const graph = new ImportGraph(files, search)
  const importedWhole = new Set<SchemaFile>()
  const conflictHints = new Map<SchemaFile, string>()
  const wholeFiles = graph.followWholeImports(importers, (target, line, importer) => {
    importedWhole.add(target)
    // If a file that `import *` brought in causes a conflict, the hint suggests importing by name.
    // The same hint applies to the files that this file imports with a plain `#import`.
    const isSource = graph.sources.has(target)
    const isStarImport = line.names !== undefined
    const inheritedHint = isSource ? undefined : conflictHints.get(importer)
    const hint = isStarImport ? createImportByNameHint(line.path, isSource) : inheritedHint
    if (hint !== undefined && !conflictHints.has(target)) conflictHints.set(target, hint)
  })
  const partialImports = selectByName(wholeFiles, graph)

  return graph.files.map((file): LoadedFile => {
    const { fragment } = file.loaded
    const partialImport = partialImports.get(file)
    const isUsedWhole = wholeFiles.has(file) || graph.sources.has(file)
    const isWholeOnlyAsSource = isUsedWhole && !importedWhole.has(file)
    const warnings = [
      ...(fragment.warnings ?? []),
      ...(graph.warnings.get(file) ?? []),
      ...(partialImport && isWholeOnlyAsSource ? checkImportedSource(file, partialImport) : []),
    ]
    return {
      ...file.loaded,
      fragment: {
        ...(canImport(file) ? suppressImportWarnings(fragment) : fragment),
        warnings,
        conflictHint: conflictHints.get(file),
        select: isUsedWhole
          ? undefined
          : (block) => partialImport?.selection.trimBlock(block) ?? false,
      },
    }
  })
}

/**
 * The reader warns about each import line that nothing follows. Use this for a fragment whose
 * imports have been followed, or are skipped on purpose.
 */
export function suppressImportWarnings(fragment: LoadedFragment): LoadedFragment {
  return { ...fragment, onImport: () => undefined }
}

/** Standard input cannot import, because it has no absolute path to resolve imports against. */
function canImport(file: SchemaFile): boolean {
  return file.mayHaveImports && isAbsolute(file.loaded.path)
}

function createImportByNameHint(path: string, isSource: boolean): string {
  const removeSource = isSource ? ', and remove that file from the sources' : ''
  return `"import *" imports everything in ${quote(path)}, including its root types. Import what you need by name, as in # import User, Query.me from ${quote(path)}${removeSource}.`
}

/**
 * A source is always used whole. If it is also imported by name, the author probably expected the
 * rest of it to stay out of the schema, so this returns a warning that lists the rest.
 */
function checkImportedSource(
  { loaded, definitions }: SchemaFile,
  { selection, lines }: PartialImport,
): Problem[] {
  const unselected = selection.findUnselected(definitions)
  if (unselected.length === 0) return []
  const locations = lines.map((line) => line.at)
  return [
    {
      code: 'imported-in-part',
      message: `${loaded.name} is imported in part, but it is also a source, so it is used whole. That adds ${formatList(unselected, 20)}.`,
      at: locations.length > 0 ? locations : definitions.slice(0, 1),
      hint: 'To publish only what is imported, list only the importing files as sources. To publish everything, import the whole file.',
    },
  ]
}
