// Turns the path in an import line into the paths of files.

import { createRequire } from 'node:module'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import type { ImportLine } from '../../core/diagnostics/origin'
import { Report, type Problem } from '../../core/diagnostics/report'
import { hasSdlExtension, SDL_EXTENSIONS } from '../../core/read/sdl/import-lines'
import { formatList, quote } from '../../util/text'
import { findSourcePaths, type SearchContext } from '../find/find-files'
import { getDisplayPath, getRealPath } from '../paths'

export type ImportSearch = Omit<SearchContext, 'report'>

const RELATIVE_PATH = /^\.\.?[/\\]/

/**
 * Returns the files that an import's path or glob matches, or undefined if it matches no SDL file.
 * Ignored files and outputs are then removed, so a successful result may be empty.
 */
export function resolveImport(
  path: string,
  importerPath: string,
  search: ImportSearch,
): string[] | undefined {
  if (!hasSdlExtension(path)) return undefined
  for (const [cwd, source] of getCandidates(path, importerPath)) {
    const report = new Report()
    const found = findSourcePaths(source, { cwd, isIgnored: search.isIgnored, report })
    const isMatch = !report.hasFailed()
    // Watch mode must also hear of a failed search next to the importer, as the file may appear.
    if (isMatch || cwd === dirname(importerPath)) search.onSearch?.(source, cwd, found)
    if (isMatch) return found.filter((file) => !search.excluded?.has(getRealPath(file)))
  }
  return undefined
}

/**
 * Yields the searches to try, in order: next to the importing file, next to its target if it is a
 * symbolic link, in a package's `exports`, and in each enclosing `node_modules` folder.
 */
function* getCandidates(
  path: string,
  importerPath: string,
): Generator<[folder: string, source: string]> {
  yield [dirname(importerPath), path]
  const realPath = getRealPath(importerPath)
  if (realPath !== importerPath) yield [dirname(realPath), path]
  if (RELATIVE_PATH.test(path) || isAbsolute(path)) return
  const exportedFile = resolvePackageExport(path, realPath)
  if (exportedFile !== undefined) yield [dirname(exportedFile), exportedFile]
  for (let folder = dirname(realPath); ; folder = dirname(folder)) {
    yield [join(folder, 'node_modules'), path]
    if (folder === dirname(folder)) return
  }
}

/** `require.resolve` follows a package's `exports` without running any of its code. */
function resolvePackageExport(path: string, importerPath: string): string | undefined {
  try {
    const file = createRequire(importerPath).resolve(path)
    return hasSdlExtension(file) ? file : undefined
  } catch {
    return undefined
  }
}

/** Explains why `resolveImport` returned undefined for a line. */
export function createUnresolvedImportWarning(
  line: ImportLine,
  importerPath: string,
  cwd: string,
): Problem {
  const { path } = line
  if (!hasSdlExtension(path)) {
    return {
      code: 'unresolved-import',
      message: `${quote(path)} is not imported, since it is no SDL file, and an import never runs code.`,
      at: [line.at],
      hint: `Import a file whose name ends in ${formatList(SDL_EXTENSIONS, 4, 'or')}, or add this file to the sources.`,
    }
  }
  const expectedFile = getDisplayPath(resolve(dirname(importerPath), path), cwd)
  return {
    code: 'unresolved-import',
    message: `The import ${quote(path)} matches no file.`,
    at: [line.at],
    hint: `Check the path, which is relative to the importing file, so Schemax looked for ${expectedFile}. A path can also name a file in a package.`,
  }
}
