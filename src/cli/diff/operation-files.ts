// Finds the files that `--operations` names, and reads each one in the way that suits its kind.

import { closeSync, openSync, readFileSync, readSync } from 'node:fs'
import { ProblemError, Report } from '../../core/diagnostics/report'
import { createLoadedFragment, type LoadedFragment } from '../../core/model/items'
import type { ClientCode, GuessedText } from '../../diff/operations/client-code'
import { isTestFile } from '../../files/code/code-files'
import {
  findExistingPath,
  findSourcePaths,
  partitionSources,
  type SearchContext,
} from '../../files/find/find-files'
import { createIgnoreMatcher } from '../../files/find/ignore'
import { FolderWalker } from '../../files/find/walk'
import { createFailedFragment } from '../../files/load-files'
import type { SourceFile } from '../../files/load-options'
import { findFiles } from '../../files/load-sources'
import { getFileKind, sortPaths, tryStat } from '../../files/paths'
import { readText } from '../../files/read/read-text'
import { toArray } from '../../util/collections'
import type { Job } from '../job/job'
import { findOperationsInCode, findOperationsInJson, findOperationsInText } from './find-operations'

const SNIFFED_BYTES = 4096

/**
 * Loads the clients' operations that `--operations` or the config names, or returns `undefined` if
 * neither names any. The `ignore` option does not apply, because it is for the schema's sources.
 */
export function loadOperations(
  job: Job,
  former: readonly GuessedText[] = [],
): ClientCode | undefined {
  const given = getOperationSources(job)
  if (!given) return undefined
  const { sources, cwd } = given
  const { wanted, unwanted } = partitionSources(sources, cwd)
  const search = {
    cwd,
    isIgnored: createIgnoreMatcher(unwanted, cwd),
    pluck: true,
    report: new Report(),
  }
  const files = findFiles({ sources: wanted, search, cwd: job.project.cwd }, findClientPaths)
  const contents = files.map(loadOperationFile)
  return {
    items: contents.flatMap(({ items }) => items),
    guesses: [...contents.flatMap(({ guesses = [] }) => guesses), ...former],
  }
}

/** `cwd` is the folder that the sources start from. */
export function getOperationSources({
  flags,
  project: { config, cwd },
}: Job): { sources: readonly string[]; cwd: string } | undefined {
  if (flags.operations) return { sources: flags.operations, cwd }
  const { operations } = config.values
  return operations === undefined ? undefined : { sources: toArray(operations), cwd: config.folder }
}

/** Unlike a source of the schema, this matches files of every kind, because any may hold an operation. */
export function findClientPaths(source: string, search: SearchContext): string[] {
  const { cwd, isIgnored, report } = search
  const existing = findExistingPath(source, cwd)
  if (existing && !tryStat(existing)?.isDirectory()) return findSourcePaths(source, search)
  const walker = new FolderWalker(cwd, isIgnored, report)
  const { files, folders } = existing
    ? { files: [], folders: [existing] }
    : walker.findMatches(source, () => true)
  const filesInFolders = folders.flatMap((folder) =>
    walker
      .listFiles(folder)
      .filter((path) => getFileKind(path) === 'sdl' || !isTestFile(path.slice(folder.length))),
  )
  const paths = [...files, ...filesInFolders]
  // The ordinary search explains why a source matches nothing.
  if (paths.length === 0) return findSourcePaths(source, search)
  // A broken link is only an error if its name suggests GraphQL or code.
  return sortPaths(paths.filter((path) => !isIgnored(path) && (getFileKind(path) ?? tryStat(path))))
}

export function loadOperationFile(file: SourceFile): ClientCode<LoadedFragment> {
  try {
    const kind = getFileKind(file.path)
    if (kind === 'sdl') return { items: [createLoadedFragment(file.name, [readText(file)])] }
    const text = readAnyText(file)
    if (file.isPlucked) return findOperationsInCode(file, text)
    const findOperations = kind === 'json' ? findOperationsInJson : findOperationsInText
    return { items: [], guesses: findOperations(file, text) }
  } catch (error) {
    return { items: [createFailedFragment(file.name, error)] }
  }
}

/** GraphQL's names are ASCII, so a file in an unknown encoding can still be searched. */
export function readAnyText(file: SourceFile): string {
  if (!file.isPlucked && isBinaryFile(file.path)) return ''
  try {
    return readText(file)
  } catch (error) {
    if (!(error instanceof ProblemError) || error.problem.code !== 'invalid-encoding') throw error
    return readFileSync(file.path, 'latin1').replaceAll('\0', '')
  }
}

/** Text in UTF-16 also has zero bytes, but rarely three in a row. */
function isBinaryFile(path: string): boolean {
  // A pipe can only be read once.
  if (!tryStat(path)?.isFile()) return false
  let descriptor: number | undefined
  try {
    descriptor = openSync(path, 'r')
    const bytes = Buffer.alloc(SNIFFED_BYTES)
    return bytes.subarray(0, readSync(descriptor, bytes)).includes('\0\0\0')
  } catch {
    // Reading the file as text reports the error.
    return false
  } finally {
    if (descriptor !== undefined) closeSync(descriptor)
  }
}
