import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { getRealPath } from '../../files/paths'
import { describeFileError } from '../../files/read/problems'
import { CommandError } from '../exit-status'

const REMOVE_OPTIONS = { recursive: true, force: true, maxRetries: 3 }

/** Standard input is a pipe from the command, so it closes when the command ends in any way. */
const CLEANUP_SCRIPT = `process.stdin.resume().on('close', () => fs.rmSync(process.argv[1], ${JSON.stringify(REMOVE_OPTIONS)}))`

/**
 * Calls `callback` with the real path of an empty folder. The folder is deleted afterwards, even if
 * a user's module ends the process or the command is interrupted.
 *
 * A second process deletes the folder after an interruption. A signal handler could do that too,
 * but Ctrl+C would then be unable to stop a module that is in an endless loop.
 */
export async function withTemporaryFolder<T>(callback: (folder: string) => Promise<T>): Promise<T> {
  const folder = createFolder()
  const cleaner = spawn(process.execPath, ['-e', CLEANUP_SCRIPT, folder], {
    detached: true,
    env: { ...process.env, NODE_OPTIONS: '' },
    stdio: ['pipe', 'ignore', 'ignore'],
    windowsHide: true,
  })
  // The comparison does not depend on that process, so a failure to start it is not an error.
  cleaner.on('error', () => undefined).unref()

  const removeFolder = (): void => {
    try {
      rmSync(folder, REMOVE_OPTIONS)
      cleaner.kill()
    } catch {
      // On Windows, a module may hold a file open. The second process then deletes the folder.
    }
  }
  process.once('exit', removeFolder)
  try {
    return await callback(folder)
  } finally {
    process.off('exit', removeFolder)
    removeFolder()
  }
}

function createFolder(): string {
  try {
    return getRealPath(mkdtempSync(join(tmpdir(), 'schemax-')))
  } catch (error) {
    throw new CommandError(
      `A temporary folder cannot be created in ${tmpdir()}: ${describeFileError(error)}.`,
    )
  }
}
