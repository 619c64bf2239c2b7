import { createRequire } from 'node:module'
import { dirname, isAbsolute, join, resolve } from 'node:path'
import type { ImportLine } from '../../core/diagnostics/origin'
import { Report, type Problem } from '../../core/diagnostics/report'
import { hasSdlExtension, SDL_EXTENSIONS } from '../../core/read/sdl/import-lines'
import { formatList, quote } from '../../util/text'
import { filesOf, type Search } from '../find/find-files'
import { nameOf, realPathOf } from '../paths'

export type ImportSearch = Omit<Search, 'report'>

/** The paths that an import gives, less ignored files and outputs. Nothing if it names no file. */
export function resolveImport(
  path: string,
  importer: string,
  search: ImportSearch,
): string[] | undefined {
  if (!hasSdlExtension(path)) return undefined
  for (const [cwd, source] of placesOf(path, importer)) {
    const report = new Report()
    const found = filesOf(source, { cwd, isIgnored: search.isIgnored, report })
    if (!report.hasFailed() || cwd === dirname(importer)) search.onSearch?.(source, cwd, found)
    if (!report.hasFailed()) return found.filter((file) => !search.excluded?.has(realPathOf(file)))
  }
  return undefined
}

/** Beside the importing file, or its target if it is a link, and then in packages. */
function* placesOf(path: string, importer: string): Generator<[folder: string, source: string]> {
  yield [dirname(importer), path]
  const real = realPathOf(importer)
  if (real !== importer) yield [dirname(real), path]
  if (/^\.\.?[/\\]/.test(path) || isAbsolute(path)) return
  const exported = exportedFile(path, real)
  if (exported !== undefined) yield [dirname(exported), exported]
  for (let folder = dirname(real); ; folder = dirname(folder)) {
    yield [join(folder, 'node_modules'), path]
    if (folder === dirname(folder)) return
  }
}

/** Follows a package's `exports`, which loads nothing. */
function exportedFile(path: string, importer: string): string | undefined {
  try {
    const file = createRequire(importer).resolve(path)
    return hasSdlExtension(file) ? file : undefined
  } catch {
    return undefined
  }
}

export function fileNotFound({ path, at }: ImportLine, importer: string, cwd: string): Problem {
  const [message, hint] = hasSdlExtension(path)
    ? [
        `The import ${quote(path)} matches no file.`,
        `It is sought from the importing file, as ${nameOf(resolve(dirname(importer), path), cwd)}, and then in packages.`,
      ]
    : [
        `${quote(path)} is not imported, since it is no SDL file, and an import never runs code.`,
        `End the path in ${formatList(SDL_EXTENSIONS, 4, 'or')}, or name that file as a source.`,
      ]
  return { code: 'unresolved-import', message, at: [at], hint }
}
