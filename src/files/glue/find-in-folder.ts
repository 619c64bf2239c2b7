import { resolve } from 'node:path'
import { Report } from '../../core/diagnostics/report'
import { toArray } from '../../util/collections'
import { existingPath, inPathOrder, toFiles, type Search } from '../find/find-files'
import { ignoring, type IsIgnored } from '../find/ignore'
import { Walker } from '../find/walk'
import type { SourceFile } from '../paths'
import { extensionOf, kindOf, unreadable } from '../paths'

export interface FolderOptions {
  /** Which modules are loaded: `'js'`, the default, `'ts'`, or a glob within the folder. */
  mode?: 'js' | 'ts' | (string & {}) | undefined
  /** schemaglue's spelling of `mode`. */
  js?: FolderOptions['mode']
  /** Globs to leave out, relative to the folder. */
  ignore?: string | readonly string[] | undefined
  cwd?: string | undefined
}

const NOT_A_SERVICE = /\.(?:test|spec)\.[^/\\]*$|\.d\.[cm]?ts$/i

/** All SDL files of a folder, and the modules that the mode picks. */
export function findInFolder(
  folder: string,
  { js = 'js', mode = js, ignore, ...options }: FolderOptions,
  report: Report,
): { files: SourceFile[]; search: Search } {
  const cwd = resolve(options.cwd ?? '')
  const base = existingPath(folder, cwd)
  if (!base)
    throw unreadable(folder, `The folder "${folder}" does not exist.`, `Paths start from ${cwd}.`)
  const isIgnored = ignoring(toArray(ignore), base)
  const isLanguage = mode === 'js' || mode === 'ts'
  const search = (skips: IsIgnored, problems: Report): { paths: string[]; isEmpty: boolean } => {
    const all = new Walker(cwd, skips, problems).filesUnder(base)
    const modules = isLanguage
      ? all.filter(
          (path) =>
            kindOf(path) === 'module' &&
            extensionOf(path).endsWith(mode) &&
            !NOT_A_SERVICE.test(path),
        )
      : new Walker(base, skips, problems).filesMatching(mode)
    const paths = [...all.filter((path) => kindOf(path) === 'sdl'), ...modules]
    return { paths, isEmpty: (isLanguage ? paths : modules).length === 0 }
  }
  const { paths, isEmpty } = search(isIgnored, report)
  if (!report.hasFailed() && isEmpty && search(() => false, new Report()).isEmpty) {
    throw unreadable(
      folder,
      `The folder "${folder}" has no ${isLanguage ? 'SDL file, and no ' : ''}module for the mode "${mode}".`,
    )
  }
  const files = toFiles(inPathOrder(paths.filter((path) => !isIgnored(path))), cwd)
  return { files, search: { cwd, isIgnored, report } }
}
