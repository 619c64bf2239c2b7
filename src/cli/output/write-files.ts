import {
  chmodSync,
  lstatSync,
  mkdirSync,
  readlinkSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { getRealPath, tryStat } from '../../files/paths'
import { findDescriptor, STDERR_DESCRIPTOR } from './descriptors'

export interface FileWrite {
  readonly path: string
  readonly text: string
  /** The current content, if the file exists. It is restored if another write fails. */
  readonly oldContent: Buffer | undefined
}

type UndoStep = () => void

let tempFileCount = 0

/**
 * Writes all the files, or none of them. Each text goes to a temporary file next to its target, and
 * then the temporary files are renamed. Renaming is atomic, so even a killed process leaves no
 * half-written output. If a step fails, the earlier steps are undone.
 */
export function writeFilesAtomically(
  writes: readonly FileWrite[],
  createError: (path: string, cause: unknown) => Error,
): void {
  const undoSteps: UndoStep[] = []
  const runStep = <T>(path: string, step: () => T): T => {
    try {
      return step()
    } catch (error) {
      rollBack(undoSteps)
      throw createError(path, error)
    }
  }

  const directWrites = writes.filter(({ path }) => isWrittenDirectly(path))
  const renames = writes
    .filter((write) => !directWrites.includes(write))
    .map(({ path, text, oldContent }) =>
      runStep(path, () => {
        const target = resolveLinkTarget(path)
        return { path, oldContent, target, tempFile: writeTempFile(target, text, undoSteps) }
      }),
    )
  for (const { path, text } of directWrites) {
    runStep(path, () => {
      writeDirectly(path, text)
    })
  }
  for (const { path, oldContent, target, tempFile } of renames) {
    runStep(path, () => {
      renameSync(tempFile, target)
    })
    undoSteps.push(() => {
      if (oldContent) renameSync(writeTempFile(target, oldContent, []), target)
      else rmSync(target)
    })
  }
}

/** Renaming would replace a device, a pipe or the file behind an open stream with a new file. */
export function isWrittenDirectly(path: string): boolean {
  return tryStat(path)?.isFile() === false || findDescriptor(path) !== undefined
}

function writeDirectly(path: string, text: string): void {
  const descriptor = findDescriptor(path)
  if (descriptor === STDERR_DESCRIPTOR) process.stderr.write(text)
  // Opening a regular file again would erase what has already been written to the stream.
  else writeFileSync(descriptor !== undefined && tryStat(path)?.isFile() ? descriptor : path, text)
}

function rollBack(undoSteps: readonly UndoStep[]): void {
  for (const undo of undoSteps.toReversed()) {
    try {
      undo()
    } catch {
      // The error that caused the rollback is the one to report.
    }
  }
}

/** Follows a symbolic link, even if its target does not exist yet. */
function resolveLinkTarget(path: string): string {
  const realPath = getRealPath(path)
  return lstatSync(realPath, { throwIfNoEntry: false })?.isSymbolicLink()
    ? resolve(dirname(realPath), readlinkSync(realPath))
    : realPath
}

/** Returns the path of the new file, which has the same folder and permissions as `target`. */
function writeTempFile(target: string, content: string | Buffer, undoSteps: UndoStep[]): string {
  const folder = dirname(target)
  const createdFolder = mkdirSync(folder, { recursive: true })
  const tempFile = join(folder, `.schemax-${process.pid}-${Date.now()}-${tempFileCount++}.tmp`)
  undoSteps.push(() => {
    rmSync(createdFolder ?? tempFile, { recursive: true, force: true })
  })
  writeFileSync(tempFile, content, { flag: 'wx', flush: true })
  const mode = tryStat(target)?.mode
  if (mode !== undefined) chmodSync(tempFile, mode)
  return tempFile
}
