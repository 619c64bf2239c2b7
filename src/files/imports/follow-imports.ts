import { isAbsolute } from 'node:path'
import type { Problem } from '../../core/diagnostics/report'
import type { LoadedFragment } from '../../core/model/items'
import { formatList, quote } from '../../util/text'
import type { LoadedFile } from '../read/load-files'
import { ImportGraph } from './import-graph'
import { ImportedFile } from './imported-file'
import type { ImportSearch } from './resolve-import'
import { selectByName, type InPart } from './select-by-name'

const SHOWN_PLACES = 3

/** The sources, and after them each file that their import lines bring in, whole or in part. */
export function followImports(sources: readonly LoadedFile[], search: ImportSearch): LoadedFile[] {
  const files = sources.map((source) => new ImportedFile(source))
  const importers = files.filter((file) => file.mayImport && isOnDisk(file))
  if (importers.length === 0) return [...sources]

  const graph = new ImportGraph(files, search)
  const importedWhole = new Set<ImportedFile>()
  const conflictHints = new Map<ImportedFile, string>()
  const whole = graph.spread(importers, (target, { names, path }, importer) => {
    importedWhole.add(target)
    const inherited = graph.sources.has(target) ? undefined : conflictHints.get(importer)
    const hint = names ? hintToImportByName(path, graph.sources.has(target)) : inherited
    if (hint !== undefined && !conflictHints.has(target)) conflictHints.set(target, hint)
  })
  const inPart = selectByName(whole, graph)

  return graph.files.map((file): LoadedFile => {
    const part = inPart.get(file)
    const isWhole = whole.has(file) || graph.sources.has(file)
    const { fragment } = file.loaded
    const warnings = [
      ...(fragment.warnings ?? []),
      ...(graph.warnings.get(file) ?? []),
      ...(part && isWhole && !importedWhole.has(file) ? usedWhole(file, part) : []),
    ]
    const followed: LoadedFragment = {
      ...(file.mayImport && isOnDisk(file) ? withoutImportWarnings(fragment) : fragment),
      warnings,
      conflictHint: conflictHints.get(file),
      select: isWhole ? undefined : (part?.selection.select ?? (() => false)),
    }
    return { ...file.loaded, fragment: followed }
  })
}

/** For a reader that has followed a fragment's import lines, or has no use for them. */
export function withoutImportWarnings(fragment: LoadedFragment): LoadedFragment {
  return { ...fragment, onImport: () => undefined }
}

/** Standard input is not. */
function isOnDisk({ loaded }: ImportedFile): boolean {
  return isAbsolute(loaded.path)
}

function hintToImportByName(path: string, isSource: boolean): string {
  const andSources = isSource ? ', and take that file out of the sources' : ''
  return `"import *" brings in all of ${quote(path)}, its roots too. Import what you need by name, as in # import User, Query.me from ${quote(path)}${andSources}.`
}

function usedWhole({ loaded, definitions }: ImportedFile, { selection, lines }: InPart): Problem[] {
  const leftOut = selection.leftOutOf(definitions)
  if (leftOut.length === 0) return []
  const at = [...lines].slice(0, SHOWN_PLACES).map((line) => line.at)
  return [
    {
      code: 'imported-in-part',
      message: `${loaded.name} is imported in part, but it is also a source, so it is used whole. That adds ${formatList(leftOut, 20)}.`,
      at: at.length > 0 ? at : definitions.slice(0, 1),
      hint: 'To publish only what is imported, name only the importing files as sources. To publish it all, import the whole file.',
    },
  ]
}
