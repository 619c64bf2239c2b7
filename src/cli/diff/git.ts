// Reads a revision by running git. Nothing here changes the repository or the working tree.

import { spawnSync } from 'node:child_process'
import { getErrorCode } from '../../files/read/problems'
import { quote } from '../../util/text'
import { CommandError } from '../exit-status'

/** A file, symbolic link or submodule in a revision. */
export interface TreeEntry {
  readonly kind: 'file' | 'link' | 'submodule'
  readonly objectId: string
  /** Relative to the root of the repository. */
  readonly path: string
}

interface GitResult {
  /** Absent if git failed. */
  readonly stdout?: Buffer
  /** The first line of standard error. */
  readonly errorMessage: string
}

const ENTRY_KINDS_BY_MODE: Readonly<Record<string, TreeEntry['kind']>> = {
  120000: 'link',
  160000: 'submodule',
}

/** Runs git without a shell, so the arguments need no quoting. */
function runGit(args: readonly string[], input?: string): GitResult {
  const { status, stdout, stderr, error } = spawnSync('git', args, { input, maxBuffer: Infinity })
  if (error) {
    const reason = getErrorCode(error) === 'ENOENT' ? 'it is not installed' : error.message
    throw new CommandError(`git cannot be run: ${reason}.`)
  }
  const errorMessage = stderr.toString().split('\n')[0] ?? ''
  return status === 0 ? { stdout, errorMessage } : { errorMessage }
}

function runGitOrThrow(args: readonly string[], input?: string): Buffer {
  const { stdout, errorMessage } = runGit(args, input)
  if (!stdout) throw new CommandError(`git failed: ${errorMessage}`)
  return stdout
}

/** Returns the path from the root of the repository to the working directory, such as `api/`. */
export function getRepositoryPrefix(): string {
  const { stdout, errorMessage } = runGit(['rev-parse', '--show-prefix'])
  if (!stdout)
    throw new CommandError(
      `The current folder is not in a git repository, or the repository cannot be read. git says: ${errorMessage}`,
    )
  return stdout.toString().replace(/\r?\n$/, '')
}

/** Lists everything in a revision, in all folders of the repository. */
export function listTreeEntries(revision: string): TreeEntry[] {
  const listing = runGitOrThrow(['ls-tree', '-r', '-z', '--full-tree', resolveTreeId(revision)])
  return listing
    .toString()
    .split('\0')
    .flatMap((line) => {
      // Each line is `<mode> <type> <object id>\t<path>`.
      const [, mode = '', objectId = '', path] = /^(\d+) \w+ (\w+)\t(.+)$/s.exec(line) ?? []
      return path === undefined ? [] : { kind: ENTRY_KINDS_BY_MODE[mode] ?? 'file', objectId, path }
    })
}

function resolveTreeId(revision: string): string {
  // git would read a revision that starts with a dash as an option.
  const stdout = revision.startsWith('-')
    ? undefined
    : runGit(['rev-parse', '--verify', '--quiet', `${revision}^{tree}`]).stdout
  const treeId = stdout?.toString().trim() ?? ''
  if (/^[\da-f]+$/.test(treeId)) return treeId
  throw new CommandError(
    `The git repository has no revision ${quote(revision)}. In a shallow clone, fetch the revision first. For a remote branch, put "origin/" before its name.`,
  )
}

/** Reads the content of every entry with a single git process. */
export function readTreeEntries(entries: readonly TreeEntry[]): Map<TreeEntry, Buffer> {
  const request = entries.map(({ objectId }) => `${objectId}\n`).join('')
  const response = runGitOrThrow(['cat-file', '--batch'], request)
  const contents = new Map<TreeEntry, Buffer>()
  let headerStart = 0
  for (const entry of entries) {
    // git prints `<object id> <type> <size>\n<content>\n`, or `<object id> missing\n`.
    const contentStart = response.indexOf('\n', headerStart) + 1
    const size = Number(response.toString('latin1', headerStart, contentStart).split(' ')[2])
    if (Number.isNaN(size))
      throw new CommandError(
        `This clone does not have the content of ${entry.path}. Fetch it first.`,
      )
    contents.set(entry, response.subarray(contentStart, contentStart + size))
    headerStart = contentStart + size + 1
  }
  return contents
}
