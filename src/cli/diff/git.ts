import { spawnSync } from 'node:child_process'
import { codeOf } from '../../files/paths'
import { quote } from '../../util/text'
import { CommandError } from '../status'

/** A file, link or submodule of a revision. Its path starts at the top of the repository. */
export interface Entry {
  readonly kind: 'file' | 'link' | 'submodule'
  readonly id: string
  readonly path: string
}

const KINDS: Readonly<Record<string, Entry['kind']>> = { 120000: 'link', 160000: 'submodule' }

/** Nothing, if git fails. Its arguments never meet a shell. */
function git(args: readonly string[], input?: string): { output?: Buffer; complaint: string } {
  const { status, stdout, stderr, error } = spawnSync('git', args, { input, maxBuffer: Infinity })
  if (error) {
    const reason = codeOf(error) === 'ENOENT' ? 'it is not installed' : error.message
    throw new CommandError(`git cannot be run: ${reason}.`)
  }
  const complaint = stderr.toString().split('\n')[0] ?? ''
  return status === 0 ? { output: stdout, complaint } : { complaint }
}

function outputOf(args: readonly string[], input?: string): Buffer {
  const { output, complaint } = git(args, input)
  if (!output) throw new CommandError(`git failed. It says: ${complaint}`)
  return output
}

/** The way from the top of the repository to the working directory. */
export function prefixInRepository(): string {
  const { output, complaint } = git(['rev-parse', '--show-prefix'])
  if (!output)
    throw new CommandError(
      `This folder is in no git repository that can be read. git says: ${complaint}`,
    )
  return output.toString().replace(/\r?\n$/, '')
}

export function entriesOf(revision: string): Entry[] {
  // One that starts with a dash would be taken for an option.
  const found = revision.startsWith('-')
    ? undefined
    : git(['rev-parse', '--verify', '--quiet', `${revision}^{tree}`]).output
  const tree = found?.toString().trim() ?? ''
  if (!/^[\da-f]+$/.test(tree)) {
    throw new CommandError(
      `git knows no revision ${quote(revision)}. A shallow clone may lack it: fetch it first, or try origin/ before a branch.`,
    )
  }
  return outputOf(['ls-tree', '-r', '-z', '--full-tree', tree])
    .toString()
    .split('\0')
    .flatMap((line) => {
      const [, mode = '', id = '', path] = /^(\d+) \w+ (\w+)\t(.+)$/s.exec(line) ?? []
      return path === undefined ? [] : { kind: KINDS[mode] ?? 'file', id, path }
    })
}

/** The content of each entry, from one run of git. */
export function contentsOf(entries: readonly Entry[]): Map<Entry, Buffer> {
  const all = outputOf(['cat-file', '--batch'], entries.map(({ id }) => `${id}\n`).join(''))
  let at = 0
  return new Map(
    entries.map((entry) => {
      const start = all.indexOf('\n', at) + 1
      const size = Number(all.toString('latin1', at, start).split(' ')[2])
      if (Number.isNaN(size))
        throw new CommandError(`This clone lacks the content of ${entry.path}. Fetch it first.`)
      at = start + size + 1
      return [entry, all.subarray(start, start + size)]
    }),
  )
}
