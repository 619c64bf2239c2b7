import { readFileSync } from 'node:fs'
import { getDisplayPath, tryStat } from '../../files/paths'
import { describeFileError } from '../../files/read/problems'
import { formatList } from '../../util/text'
import { CommandError, EXIT_FAILURE, EXIT_SUCCESS, type ExitStatus } from '../exit-status'
import type { Flags } from '../flags'
import { printResult } from '../terminal/streams'
import { renderFirstDifference } from './first-difference'
import { isWrittenDirectly, writeFilesAtomically, type FileWrite } from './write-files'

export interface CommandResult {
  readonly text: string
  /** `undefined` means standard output. */
  readonly path: string | undefined
}

/**
 * Prints each result or writes it to its file. A file that is already up to date is not touched.
 * With `--check`, nothing is printed or written, and a file that is not up to date is an error.
 */
export function emitResults(
  results: readonly CommandResult[],
  { check = false }: Flags,
): ExitStatus {
  if (check && results.every(({ path }) => path === undefined))
    throw new CommandError('--check needs a file to compare with. Name it with -o.')
  const writes = results.flatMap(({ text, path }): FileWrite[] => {
    if (path === undefined) return []
    const oldContent = readExistingOutput(path, check)
    return oldContent?.equals(Buffer.from(text)) ? [] : [{ path, text, oldContent }]
  })
  if (check) {
    if (writes.length > 0) throw createOutOfDateError(writes)
    return EXIT_SUCCESS
  }
  writeFilesAtomically(writes, (path, error) => createFileError('written', path, error))
  for (const { text, path } of results) if (path === undefined) printResult(text)
  return EXIT_SUCCESS
}

/** Returns `undefined` if the path is not a regular file. */
export function readExistingOutput(path: string, isCheck = false): Buffer | undefined {
  try {
    return tryStat(path) && !isWrittenDirectly(path) ? readFileSync(path) : undefined
  } catch (error) {
    throw createFileError(isCheck ? 'read' : 'written', path, error)
  }
}

function createFileError(verb: 'read' | 'written', path: string, error: unknown): CommandError {
  return new CommandError(
    `The output ${getDisplayPath(path, process.cwd())} cannot be ${verb}: ${describeFileError(error)}.`,
  )
}

function createOutOfDateError(writes: readonly FileWrite[]): CommandError {
  const clauses = writes.map(
    ({ path }) =>
      `${getDisplayPath(path, process.cwd())} is ${tryStat(path) ? 'out of date' : 'missing'}`,
  )
  const existingFile = writes.find(({ oldContent }) => oldContent)
  return new CommandError(
    `${formatList(clauses, Infinity)}. Run the same command without --check.`,
    EXIT_FAILURE,
    existingFile && renderFirstDifference(String(existingFile.oldContent), existingFile.text),
  )
}
