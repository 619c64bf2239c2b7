// Reads a revision by running git. Nothing here changes the repository or the working tree.

import { spawnSync } from 'node:child_process'
import { getErrorCode } from '../../files/read/problems'
import { quote } from '../../util/text'
import { CommandError } from '../exit-status'

/** A file, symbolic link or submodule in a revision. */
export interface TreeEntry {
  readonly kind: 'file' | 'link' | 'submodule'
  readonly objectId: string
  readonly isExecutable: boolean
  /** In bytes. It is zero for a submodule, and for content that the clone does not have. */
  readonly size: number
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

/** Limits how much of a large repository is in memory at once. */
const MAX_BATCH_BYTES = 64 * 1024 * 1024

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
  const listing = runGitOrThrow([
    'ls-tree',
    '-r',
    '-z',
    '--long',
    '--full-tree',
    resolveTreeId(revision),
  ])
  return listing
    .toString()
    .split('\0')
    .flatMap((line) => {
      // Each line is `<mode> <type> <object id> <size>\t<path>`.
      const [, mode = '', objectId = '', size, path] =
        /^(\d+) \w+ (\w+) +(\S+)\t(.+)$/s.exec(line) ?? []
      if (path === undefined) return []
      const kind = ENTRY_KINDS_BY_MODE[mode] ?? 'file'
      return { kind, objectId, isExecutable: mode === '100755', size: Number(size) || 0, path }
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

/** Returns the paths that git's own ignore files, such as `.gitignore`, match. */
export function findGitIgnoredPaths(paths: readonly string[]): string[] {
  if (paths.length === 0) return []
  const { stdout = '' } = runGit(['check-ignore', '--stdin', '-z'], paths.join('\0'))
  return stdout.toString().split('\0').filter(Boolean)
}

/** Yields the content of every entry. One git process reads many entries. */
export function* readTreeEntries(entries: readonly TreeEntry[]): Generator<[TreeEntry, Buffer]> {
  let batch: TreeEntry[] = []
  let batchBytes = 0
  for (const entry of entries) {
    batch.push(entry)
    batchBytes += entry.size
    if (batchBytes < MAX_BATCH_BYTES && entry !== entries.at(-1)) continue
    yield* readBatch(batch)
    batch = []
    batchBytes = 0
  }
}

function readBatch(entries: readonly TreeEntry[]): Map<TreeEntry, Buffer> {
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
